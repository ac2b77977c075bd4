package org.phasefix.gnss.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.verification.support.Baseline;

class OrbitArcTest {
    private static final List<Ephemeris> ORBITS =
            Baseline.simulated(scenario -> scenario.epochs = 1).navigation().ephemerides();

    @Test
    void shouldFollowEveryKindOfOrbit() {
        assertThat(ORBITS.stream().map(Object::getClass).distinct()).hasSize(2);
        SatelliteState exact = new SatelliteState();
        SatelliteState state = new SatelliteState();
        OrbitArc arc = new OrbitArc();
        for (Ephemeris orbit : ORBITS) {
            for (double seconds = -900; seconds < 900; seconds += 13.7) {
                long time = orbit.referenceTime() + GpsTime.nanos(seconds);
                orbit.evaluate(time, exact);
                arc.evaluate(orbit, time, state);

                assertThat(state.position.distance(exact.position)).isLessThan(2e-4);
                assertThat(state.velocity.distance(exact.velocity)).isLessThan(1e-4);
                assertThat(state.clockBias).isCloseTo(exact.clockBias, within(1e-6 / Physics.SPEED_OF_LIGHT));
                assertThat(state.clockDrift).isCloseTo(exact.clockDrift, within(1e-6 / Physics.SPEED_OF_LIGHT));
            }
        }
    }

    @Test
    void shouldGiveTheSameBitsWhateverWasAskedBefore() {
        Random random = new Random(1);
        OrbitArc used = new OrbitArc();
        SatelliteState state = new SatelliteState();
        SatelliteState fresh = new SatelliteState();
        for (int i = 0; i < 2000; i++) {
            Ephemeris orbit = ORBITS.get(i / 7 % ORBITS.size());
            long time = orbit.referenceTime() + GpsTime.nanos(random.nextDouble(-70, 70));
            used.evaluate(orbit, time, state);
            new OrbitArc().evaluate(orbit, time, fresh);

            assertThat(state.position.distance(fresh.position)).isZero();
            assertThat(state.velocity.distance(fresh.velocity)).isZero();
            assertThat(state.clockBias).isEqualTo(fresh.clockBias);
        }
    }
}
