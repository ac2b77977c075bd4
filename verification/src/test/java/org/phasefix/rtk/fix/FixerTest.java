package org.phasefix.rtk.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.monitor.Monitor;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Stages;

class FixerTest {
    private static final Baseline CALM = Stages.calm();

    @Test
    void shouldFixToCentimetresAndLeaveTheEstimateAsItIs() {
        Stages stages = new Stages(CALM, "");
        Estimate floating = stages.estimate(0);
        double[] x = floating.x().clone();
        double[] p = floating.p().clone();
        Fix fix = fix(stages, floating);
        assertThat(fix.obstacle()).isEqualTo(Obstacle.NONE);
        assertThat(Stages.position(fix.x()).distance(CALM.truth().getFirst())).isLessThan(0.02);
        assertThat(floating.x()).isEqualTo(x);
        assertThat(floating.p()).isEqualTo(p);
    }

    @Test
    void shouldLeaveOutAPhaseThatIsHalfACycleOff() {
        List<Satellite> one = CALM.strongest(Constellation.GALILEO, 1);
        Stages stages = new Stages(CALM.withRover(row -> row.phase += row.isOf(one) ? 0.5 : 0), "pos1-navsys=41");
        Estimate floating = stages.estimate(0);
        Fix fix = fix(stages, floating);
        assertThat(Stages.channels(floating.signals()))
                .filteredOn(fix::isFixed)
                .hasSizeGreaterThan(30)
                .noneMatch(channel -> one.contains(channel.link().satellite()));
    }

    @Test
    void shouldSayThatItsBudgetIsSpent() {
        Stages stages = new Stages(CALM, "pos2-arnodes=3");
        Estimate floating = stages.estimate(0);
        assertThat(fix(stages, floating).obstacle()).isEqualTo(Obstacle.BUDGET_SPENT);
    }

    private static Fix fix(Stages stages, Estimate floating) {
        return new Fixer(stages.setup, floating, new Monitor(stages.setup, floating).held()).fix(floating);
    }
}
