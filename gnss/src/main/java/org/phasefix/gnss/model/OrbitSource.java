package org.phasefix.gnss.model;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.PreciseOrbits;
import org.phasefix.gnss.orbit.SatelliteState;

/** Finds where a satellite was when it sent a signal, from precise orbits where wanted and there, else broadcast. */
public final class OrbitSource {
    /** No signal from orbit is shorter or longer, even with a receiver clock that is 30 ms off. */
    private static final double SHORTEST_RANGE = 1e7;

    private static final double LONGEST_RANGE = 1e8;

    /** Bounds of a navigation satellite's orbit and clock, which a garbled ephemeris breaks. */
    private static final double LOWEST_ORBIT = 2e7;

    private static final double HIGHEST_ORBIT = 5e7;
    private static final double LARGEST_CLOCK_BIAS = 0.1;

    /** What a satellite in good order predicts at worst, in metres: URA 2 or 2.8, and SISA 3.12. */
    private static final double USUAL_ACCURACY = 3.2;

    private final Navigation navigation;
    private final boolean precise;
    private final OrbitArc[] arcs = new OrbitArc[Satellite.COUNT];
    private @Nullable Ephemeris used;
    private long usedAt;

    public OrbitSource(Navigation navigation, boolean precise) {
        this.navigation = navigation;
        this.precise = precise;
        for (int i = 0; i < arcs.length; i++) {
            arcs[i] = new OrbitArc();
        }
    }

    public static boolean isPlausible(double pseudorange) {
        return pseudorange > SHORTEST_RANGE && pseudorange < LONGEST_RANGE;
    }

    /** Returns the ephemeris that the last satellite was located by; null for precise orbits. */
    public @Nullable Ephemeris lastEphemeris() {
        return used;
    }

    /** Returns what the satellite's own prediction of its accuracy adds to a range's usual variance. */
    public double excessVariance(Satellite satellite, long time) {
        Ephemeris ephemeris = select(satellite, time);
        return ephemeris == null ? 0 : excessVariance(ephemeris);
    }

    public static double excessVariance(Ephemeris ephemeris) {
        return Math.max(0, ephemeris.accuracy() * ephemeris.accuracy() - USUAL_ACCURACY * USUAL_ACCURACY);
    }

    public Navigation navigation() {
        return navigation;
    }

    /**
     * Computes the state at transmission; false if the satellite has no valid orbit or is unhealthy. The time tag less
     * the pseudorange is what the satellite's clock read, whatever the receiver's clock error.
     *
     * @param choiceTime chooses the ephemeris; both receivers of a baseline must use the same
     */
    public boolean locate(
            Satellite satellite, long choiceTime, long timeTag, double pseudorange, SatelliteState state) {
        long sent = timeTag - GpsTime.nanos(pseudorange / Physics.SPEED_OF_LIGHT);
        Ephemeris ephemeris = navigation.select(satellite, choiceTime);
        if (ephemeris != null && !ephemeris.isHealthy()) {
            return false;
        }
        PreciseOrbits tables = navigation.precise();
        boolean tabulated = precise && tables.evaluate(satellite, choiceTime, state);
        used = tabulated ? null : ephemeris;
        usedAt = choiceTime;
        if (tabulated) {
            if (!tables.evaluate(satellite, sent - GpsTime.nanos(state.clockBias), state)) {
                return false;
            }
        } else if (ephemeris != null) {
            ClockPolynomial clock = ephemeris.clock();
            double bias = clock.bias() + clock.drift() * GpsTime.seconds(sent - clock.referenceTime());
            if (!(Math.abs(bias) < LARGEST_CLOCK_BIAS)) {
                return false;
            }
            arcs[satellite.index()].evaluate(ephemeris, sent - GpsTime.nanos(bias), state);
        } else {
            return false;
        }
        double radius = state.position.norm();
        return radius > LOWEST_ORBIT && radius < HIGHEST_ORBIT && Math.abs(state.clockBias) < LARGEST_CLOCK_BIAS;
    }

    /** Returns the band's group delay in metres, or zero without an ephemeris. */
    public double groupDelay(Satellite satellite, long time, Band band) {
        Ephemeris ephemeris = select(satellite, time);
        return ephemeris == null ? 0 : Physics.SPEED_OF_LIGHT * ephemeris.groupDelay(band);
    }

    /** Most questions are about the satellite that was just located. */
    private @Nullable Ephemeris select(Satellite satellite, long time) {
        return used != null && usedAt == time && used.satellite().index() == satellite.index()
                ? used
                : navigation.select(satellite, time);
    }
}
