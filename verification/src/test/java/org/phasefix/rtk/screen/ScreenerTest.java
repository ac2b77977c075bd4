package org.phasefix.rtk.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Stages;

class ScreenerTest {
    private static final Baseline CALM = Stages.calm();
    private static final List<Satellite> ONE = CALM.strongest(Constellation.GPS, 1);

    @Test
    void shouldRejectJustTheCodesThatAreFarOff() {
        Differences differences = new Stages(CALM.withRover(row -> row.code += row.isOf(ONE) ? 25 : 0), "").screen(0);
        assertThat(Stages.channels(differences.signals()))
                .filteredOn(channel -> !differences.has(channel, Observable.CODE))
                .extracting(channel -> channel.link().satellite())
                .hasSize(3)
                .containsOnly(ONE.getFirst());
    }

    @Test
    void shouldMarkAnUnflaggedSlipOnOneBand() {
        Stages stages = new Stages(
                CALM.withRover(row -> row.phase += row.isOf(ONE) && row.epoch >= 5 ? 1 : 0), "pos1-frequency=l1");
        IntStream.range(0, 5).forEach(stages::estimate);
        Differences differences = stages.screen(5);
        assertThat(Stages.channels(differences.signals()))
                .filteredOn(differences::hasSlipped)
                .extracting(channel -> channel.link().satellite())
                .isEqualTo(ONE);
    }

    @Test
    void shouldTrustASignalLessWhereOnlyTheRoverHasItWeak() {
        Baseline shaded = CALM.withRover(row -> row.snr -= row.isOf(ONE) ? 12 : 0);
        assertThat(phaseVariance(shaded)).isGreaterThan(3 * phaseVariance(CALM));
    }

    private static double phaseVariance(Baseline data) {
        Differences differences = new Stages(data, "pos1-frequency=l1").screen(0);
        return Stages.channels(differences.signals()).stream()
                .filter(channel -> ONE.contains(channel.link().satellite()))
                .mapToDouble(channel -> differences.variance(channel, Observable.PHASE))
                .sum();
    }
}
