package org.phasefix.rtk.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.fix.Fixer;
import org.phasefix.verification.support.Stages;

class MonitorTest {
    private final Stages stages = new Stages(Stages.calm(), "pos2-arminfix=3");
    private final Fixer fixer = new Fixer(stages.setup, stages.estimator.last());
    private final Monitor monitor = new Monitor(stages.setup, stages.estimator.last(), fixer.last());

    @Test
    void shouldHoldAFixOnceItIsSteady() {
        assertThat(IntStream.range(0, 4).mapToObj(epoch -> judge(epoch).heldCount() > 0))
                .containsExactly(false, false, true, true);
    }

    @Test
    void shouldCheckAHoldWithoutWritingTheFiltersState() {
        IntStream.range(0, 5).forEach(epoch -> stages.estimator.follow(judge(epoch)));
        Estimate floating = stages.estimate(5);
        double[] x = floating.x().clone();
        double[] p = floating.p().clone();
        assertThat(IntStream.range(0, 10)
                        .mapToLong(check -> monitor.audit(floating).nodesLeft())
                        .min()
                        .orElseThrow())
                .as("a search was made")
                .isLessThan(stages.setup.get(Option.NODE_BUDGET));
        assertThat(floating.x()).isEqualTo(x);
        assertThat(floating.p()).isEqualTo(p);
    }

    private Verdict judge(int epoch) {
        Estimate floating = stages.estimate(epoch);
        return monitor.judge(fixer.fix(floating, monitor.audit(floating).nodesLeft()), floating);
    }
}
