package org.phasefix.gnss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.PreciseOrbits;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Sample;

/** Orbits that are spoiled, poor, unhealthy in one message only, or at the ends of their table. */
class DoubtfulOrbitsTest {
    private static final Baseline DATA = Baseline.simulated(scenario -> scenario.epochs = Sample.EPOCHS);
    private static final long START = Sample.SCENARIO.start;
    private static final long STEP = 900 * GpsTime.SECOND;
    private static final Satellite SEEN = IntStream.range(0, 20)
            .boxed()
            .max(Comparator.comparingDouble(DATA.rover().getFirst()::snr))
            .map(DATA.rover().getFirst()::satellite)
            .orElseThrow();
    private static final KeplerEphemeris GOOD =
            (KeplerEphemeris) DATA.navigation().select(SEEN, START);

    /** The same orbit some seconds later, but for an error in its mean anomaly. */
    private static KeplerEphemeris variant(
            Satellite satellite, long seconds, double radians, int health, double accuracy, int stated) {
        KeplerEphemeris.Elements e = GOOD.elements();
        double motion = Math.sqrt(3.986005e14) / Math.pow(e.sqrtA(), 3);
        return new KeplerEphemeris(
                satellite,
                GOOD.referenceTime() + seconds * GpsTime.SECOND,
                1,
                health,
                GOOD.clock(),
                new KeplerEphemeris.Elements(
                        e.sqrtA(),
                        e.eccentricity(),
                        e.inclination(),
                        e.node(),
                        e.perigee(),
                        e.meanAnomaly() + motion * seconds + radians),
                GOOD.perturbations(),
                GOOD.firstGroupDelay(),
                0,
                accuracy,
                stated);
    }

    private static Navigation of(List<? extends Ephemeris> ephemerides) {
        Navigation navigation = new Navigation();
        ephemerides.forEach(navigation::add);
        return navigation;
    }

    private static Solution solve(String options, KeplerEphemeris replacement) {
        Navigation navigation = of(DATA.navigation().ephemerides().stream()
                .filter(orbit -> !orbit.satellite().equals(SEEN))
                .toList());
        navigation.setIonosphere(DATA.navigation().ionosphere());
        navigation.add(replacement);
        RtkEngine engine = new RtkEngine(Baseline.options(options), navigation);
        engine.setBasePosition(DATA.basePosition());
        engine.addBase(DATA.base().getFirst());
        return engine.process(DATA.rover().getFirst());
    }

    @Test
    void shouldLetANeighbourDecideBetweenTwoRecordsInAnyOrder() {
        List<KeplerEphemeris> records =
                new ArrayList<>(List.of(GOOD, variant(SEEN, 0, 1e-4, 0, 0, -1), variant(SEEN, 7200, 0, 0, 0, -1)));
        for (int order = 0; order < 6; order++) {
            Collections.swap(records, order % 2, 1 + order % 2);
            assertThat(of(records).select(SEEN, GOOD.referenceTime())).isEqualTo(GOOD);
        }
    }

    @Test
    void shouldUseNeitherOfTwoRecordsWithoutAWitness() {
        Navigation navigation = of(List.of(GOOD, variant(SEEN, 0, 1e-4, 0, 0, -1)));
        assertThat(navigation.select(SEEN, START)).isNull();
        assertThat(navigation.isDisputed(SEEN)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.01, 1e-3})
    void shouldFixWithoutASatelliteWhoseOnlyOrbitIsSpoiled(double radians) {
        Solution solution = solve("", variant(SEEN, 0, radians, 0, 0, -1));
        assertThat(solution.quality()).isEqualTo(Quality.FIXED);
        assertThat(solution.satellites()).isEqualTo(solve("", GOOD).satellites() - 1);
        assertThat(solution.position().distance(Sample.truth(0))).isLessThan(0.05);
    }

    @Test
    void shouldWeighByTheAccuracyAndLeaveOutWhatHasNone() {
        String single = "pos1-posmode=single pos1-navsys=1";
        Solution without = solve(single, variant(SEEN, 0, 0, 0, Double.POSITIVE_INFINITY, -1));
        assertThat(without.satellites()).isEqualTo(solve(single, GOOD).satellites() - 1);
        assertThat(solve(single, variant(SEEN, 0, 2e-6, 0, 256, -1)).position().distance(without.position()))
                .isLessThan(0.01);
        assertThat(solve(single, variant(SEEN, 0, 2e-6, 0, 2, -1)).position().distance(without.position()))
                .isGreaterThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 600})
    void shouldKeepINavsHealthBesideAnFNavRecord(long later) {
        Satellite galileo = Satellite.of(Constellation.GALILEO, 1);
        List<KeplerEphemeris> records = List.of(
                variant(galileo, 0, 0, 0b110, 0, KeplerEphemeris.INAV_HEALTH),
                variant(galileo, later, 0, 0, 0, KeplerEphemeris.FNAV_HEALTH));
        long time = GOOD.referenceTime() + STEP;
        for (Navigation navigation : List.of(of(records), of(records.reversed()))) {
            assertThat(navigation.select(galileo, time).isHealthy()).isFalse();
            navigation.add(variant(galileo, 800, 0, 0, 0, KeplerEphemeris.INAV_HEALTH));
            assertThat(navigation.select(galileo, time).isHealthy()).isTrue();
        }
    }

    @Test
    void shouldReachOneStepBeyondATableButNotAcrossAManoeuvre() {
        PreciseOrbits table = new Navigation().precise();
        SatelliteState truth = new SatelliteState();
        SatelliteState state = new SatelliteState();
        for (int i = 0; i < 30; i++) {
            GOOD.evaluate(START + i * STEP, truth);
            table.addPosition(
                    SEEN,
                    START + i * STEP,
                    i == 15 ? Double.NaN : truth.position.x,
                    truth.position.y,
                    truth.position.z);
            table.addClock(SEEN, START + i * STEP, 0);
        }
        for (long time : new long[] {START - STEP, START + 30 * STEP}) {
            GOOD.evaluate(time, truth);
            assertThat(table.evaluate(SEEN, time, state)).isTrue();
            assertThat(state.position.distance(truth.position)).isLessThan(0.5);
        }
        for (long time :
                new long[] {START - STEP - 2 * GpsTime.SECOND, START + 13 * STEP, START + 30 * STEP + 2 * GpsTime.SECOND
                }) {
            assertThat(table.evaluate(SEEN, time, state)).isFalse();
        }
    }
}
