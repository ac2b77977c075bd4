package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Baseline;

/** Where the data or a model fall short, the position goes on and its sigma says how well. */
class HonestyTest {
    private static final Baseline DRIVE = Baseline.simulated(scenario -> {});

    @Test
    void shouldCarryOnThroughEpochsWithoutCode() {
        DRIVE.withRover(row -> row.code = row.epoch >= 60 && row.epoch < 65 ? 0 : row.code)
                .solve("")
                .assertFixedBut(0);
    }

    @Test
    void shouldCarryOnWithCodeFromTooFewSatellites() {
        List<Satellite> left = DRIVE.strongest(Constellation.GPS, 3);
        DRIVE.withRover(row -> row.code = row.epoch >= 60 && row.epoch < 65 && !row.isOf(left) ? 0 : row.code)
                .solve("")
                .assertFixedBut(0);
    }

    @Test
    void shouldWidenItsSigmaAsTheBaseAges() {
        Baseline.Outcome outcome = Baseline.simulated(scenario -> scenario.rover = Trajectory.figureOfEight(300, 200))
                .withBase(row -> row.kept = row.epoch <= 90)
                .solve("");
        assertThat(outcome.sigma(115)).isGreaterThan(2 * outcome.sigma(90));
        assertThat(IntStream.range(90, 120)).allMatch(i -> outcome.errors()[i] < 3 * outcome.sigma(i));
    }

    /** A phone's delay on L5 may differ from that on L1 by kilometres. */
    @Test
    void shouldNotMistakeADelayBetweenBandsForPosition() {
        Baseline data = DRIVE.withRover(row -> {
            boolean first = row.signal.band() == Band.L1;
            row.kept = first != (row.satellite.number() % 3 == 0);
            row.code += first ? 0 : 2400;
        });
        Baseline.Outcome outcome = data.solve("pos1-posmode=single pos1-navsys=8");
        assertThat(IntStream.range(0, 120)).allMatch(i -> outcome.errors()[i] < Math.min(20, 3 * outcome.sigma(i)));
    }

    @Test
    void shouldWidenASinglePointsSigmaWithTheNoiseThatItSees() {
        Baseline.Outcome outcome =
                Baseline.simulated(scenario -> scenario.codeSigma = 8).solve("pos1-posmode=single");
        assertThat(outcome.medianError()).isGreaterThan(5);
        assertThat(IntStream.range(0, 120).filter(i -> outcome.errors()[i] > 3 * outcome.sigma(i)))
                .hasSizeLessThan(4);
    }

    @Test
    void shouldGiveAFailureProbabilityOnlyForAFix() {
        Solution fixed = DRIVE.solve("").solutions().getLast();
        Solution floating = DRIVE.solve("pos2-armode=off").solutions().getLast();
        assertThat(fixed.failureProbability()).isBetween(0.0, 0.002);
        assertThat(floating.failureProbability()).isNaN();
        assertThat(fixed.horizontalProtection()).isBetween(0.005, 0.1);
        assertThat(floating.horizontalProtection()).isGreaterThan(5 * fixed.horizontalProtection());
    }

    /** Two passes share their multipath, so a solution combined with itself has learnt nothing. */
    @Test
    void shouldNotCountTheSameErrorsTwice() {
        Solution one = DRIVE.solve("pos2-armode=off").solutions().getLast();
        assertThat(new SolutionCombiner().combine(one, one).covariance(2, 2))
                .isCloseTo(one.covariance(2, 2), withinPercentage(1e-6));
    }

    @Test
    void shouldFollowTheBroadcastIonosphereThroughDuskWithoutAStep() {
        Klobuchar model = new Klobuchar(4e-8, 0, 0, 0, 90_000, 0, 0, 0);
        LocalFrame place = new LocalFrame().moveTo(DRIVE.basePosition());
        Vector3 zenith = new Vector3(0, 0, 1);
        double[] largest = new double[2];
        long start = GpsTime.of(2025, 3, 12, 0, 0, 0);
        for (long time = start; time < start + 86_400 * GpsTime.SECOND; time += GpsTime.SECOND) {
            long next = time + GpsTime.SECOND;
            largest[0] =
                    Math.max(largest[0], Math.abs(model.delay(next, place, zenith) - model.delay(time, place, zenith)));
            largest[1] = Math.max(
                    largest[1],
                    Math.abs(model.continuousDelay(next, place, zenith) - model.continuousDelay(time, place, zenith)));
        }
        assertThat(largest[0]).isGreaterThan(0.2);
        assertThat(largest[1]).isLessThan(0.001);
    }
}
