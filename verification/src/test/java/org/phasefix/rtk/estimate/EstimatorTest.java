package org.phasefix.rtk.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Aids;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Stages;

class EstimatorTest {
    private static final Baseline CALM = Stages.calm();

    @Test
    void shouldGrowSurerOfThePositionAsEpochsPass() {
        Stages stages = new Stages(CALM, "");
        double first = stages.estimate(0).positionVariance();
        IntStream.range(1, 60).forEach(stages::estimate);
        Estimate last = stages.estimator.last();
        assertThat(last.positionVariance()).isLessThan(first / 2);
        assertThat(Stages.position(last.x()).distance(CALM.truth().getLast())).isLessThan(0.3);
    }

    @Test
    void shouldForgetAnAmbiguityAfterTheOutageLimit() {
        List<Satellite> one = CALM.strongest(Constellation.GPS, 1);
        Stages stages =
                new Stages(CALM.withRover(row -> row.kept = !row.isOf(one) || row.epoch == 0), "pos2-aroutcnt=2");
        Channel lost = Stages.channels(stages.estimate(0).signals()).stream()
                .filter(channel -> one.contains(channel.link().satellite()))
                .findFirst()
                .orElseThrow();
        assertThat(IntStream.range(1, 4)
                        .mapToObj(epoch -> stages.estimate(epoch).hasAmbiguity(lost)))
                .containsExactly(true, true, false);
    }

    @Test
    void shouldPassOnAnObstacleAndKeepItsState() {
        Stages stages = new Stages(CALM, "");
        double[] before = stages.estimate(0).x().clone();
        Estimate again = stages.estimator.update(stages.screen(0), new Aids());
        assertThat(again.obstacle()).isEqualTo(Obstacle.OUT_OF_ORDER);
        assertThat(again.x()).isEqualTo(before);
    }
}
