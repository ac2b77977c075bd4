package org.phasefix.rtk.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.fix.Fixer;
import org.phasefix.verification.support.Stages;

class MonitorTest {
    private final Stages stages = new Stages(Stages.calm(), "pos2-arminfix=3");
    private final Monitor monitor = new Monitor(stages.setup, stages.estimator.last());
    private final Fixer fixer = new Fixer(stages.setup, stages.estimator.last(), monitor.held());

    @Test
    void shouldHoldAFixOnceItIsSteady() {
        assertThat(IntStream.range(0, 4)
                        .mapToObj(epoch ->
                                judge(epoch).isFixed() && monitor.held().isFirm()))
                .containsExactly(false, false, true, true);
    }

    /** Floats that had learnt the held integers would go on to confirm them. */
    @Test
    void shouldLeaveTheFloatsAsTheyWouldBeWithoutAHold() {
        Stages unheld = new Stages(Stages.calm(), "pos2-armode=off");
        for (int epoch = 0; epoch < 20; epoch++) {
            stages.estimator.follow(judge(epoch));
            unheld.estimate(epoch);
        }
        assertThat(monitor.held().isFirm()).isTrue();
        assertThat(stages.estimator.last().x())
                .isEqualTo(unheld.estimator.last().x());
        assertThat(stages.estimator.last().p())
                .isEqualTo(unheld.estimator.last().p());
    }

    private Verdict judge(int epoch) {
        Estimate floating = stages.estimate(epoch);
        return monitor.judge(fixer.fix(floating), floating);
    }
}
