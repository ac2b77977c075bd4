package org.phasefix.gnss.model;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.SatelliteState;

/**
 * Stands in for one satellite's ephemeris over a short span, by the cubic through its states at both ends (Hermite).
 * The spans lie on a fixed grid, so a state does not depend on what was asked before.
 */
final class OrbitArc {
    /** The cubic errs by span^4 / 384 times the fourth derivative: under 0.2 mm, which both receivers share. */
    private static final long SPAN = 32 * GpsTime.SECOND;

    private static final double SECONDS = GpsTime.seconds(SPAN);

    /** An end holds x, y, z and the clock, each followed by its rate. */
    private static final int END = 8;

    private final double[] ends = new double[2 * END];
    private @Nullable Ephemeris ephemeris;
    private long start;

    @SuppressWarnings("ReferenceEquality") // a navigation gives the same instance for as long as it is in use
    void evaluate(Ephemeris source, long time, SatelliteState state) {
        if (source != ephemeris || time < start || time >= start + SPAN) {
            move(source, time - Math.floorMod(time, SPAN), source == ephemeris, state);
        }
        double s = (time - start) * (1.0 / SPAN);
        double rise = s * s * (3 - 2 * s);
        double early = SECONDS * s * (1 - s) * (1 - s);
        double late = SECONDS * s * s * (s - 1);
        state.position.set(
                blend(0, rise, early, late) + ends[0],
                blend(2, rise, early, late) + ends[2],
                blend(4, rise, early, late) + ends[4]);
        state.clockBias = blend(6, rise, early, late) + ends[6];

        rise = (6 / SECONDS) * s * (1 - s);
        early = (1 - s) * (1 - 3 * s);
        late = s * (3 * s - 2);
        state.velocity.set(blend(0, rise, early, late), blend(2, rise, early, late), blend(4, rise, early, late));
        state.clockDrift = blend(6, rise, early, late);
    }

    /** Weighs a coordinate's change over the span, and its rates at the two ends. */
    private double blend(int at, double change, double early, double late) {
        return change * (ends[END + at] - ends[at]) + early * ends[at + 1] + late * ends[END + at + 1];
    }

    /** A neighbouring span of the same ephemeris shares an end. */
    private void move(Ephemeris source, long to, boolean same, SatelliteState scratch) {
        boolean next = same && to == start + SPAN;
        boolean previous = same && to == start - SPAN;
        System.arraycopy(ends, next ? END : 0, ends, next ? 0 : END, END);
        if (!next) {
            load(source, to, scratch, 0);
        }
        if (!previous) {
            load(source, to + SPAN, scratch, END);
        }
        ephemeris = source;
        start = to;
    }

    private void load(Ephemeris source, long time, SatelliteState scratch, int at) {
        source.evaluate(time, scratch);
        for (int axis = 0; axis < 3; axis++) {
            ends[at + 2 * axis] = scratch.position.get(axis);
            ends[at + 2 * axis + 1] = scratch.velocity.get(axis);
        }
        ends[at + 6] = scratch.clockBias;
        ends[at + 7] = scratch.clockDrift;
    }
}
