package org.phasefix.gnss.orbit;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;

/**
 * Tabulated orbits and clocks, as in SP3 and RINEX clock files. Positions are those of the centre of mass. The metre or
 * two to the antenna is not applied, since it cancels between the receivers of a baseline.
 */
public final class PreciseOrbits {
    /** Samples in the interpolating polynomial: millimetres at the usual 15 minutes. */
    private static final int POINTS = 10;

    /** How much further a signal's travel time may reach. */
    private static final long TRAVEL = GpsTime.SECOND;

    private static final long LONGEST_CLOCK_GAP = 1800 * GpsTime.SECOND;
    private static final long LONGEST_ORBIT_STEP = 2400 * GpsTime.SECOND;

    /** A day's file ends a step before midnight, so a table holds for one more step at each end, up to this. */
    private static final long LONGEST_OVERHANG = 900 * GpsTime.SECOND;

    private final Series[] positions = new Series[Satellite.COUNT];
    private final Series[] clocks = new Series[Satellite.COUNT];
    private boolean empty = true;

    PreciseOrbits() {
        Arrays.setAll(positions, i -> new Series(3));
        Arrays.setAll(clocks, i -> new Series(1));
    }

    /** Adds an ECEF position in metres. NaN marks a manoeuvre, across which nothing is interpolated. */
    public void addPosition(Satellite satellite, long time, double x, double y, double z) {
        positions[satellite.index()].put(time, x, y, z);
        empty = false;
    }

    /** Adds a clock bias in seconds, without the relativistic term. It replaces one given for the same time. */
    public void addClock(Satellite satellite, long time, double bias) {
        clocks[satellite.index()].put(time, bias);
    }

    /** Says whether a clock bias is tabulated for just this time. */
    public boolean hasClock(Satellite satellite, long time) {
        Series series = clocks[satellite.index()];
        int at = series.floor(time);
        return at >= 0 && series.time(at) == time;
    }

    /** Says whether no position has been added. */
    public boolean isEmpty() {
        return empty;
    }

    /** Interpolates the state at a GPS time; false if the tables do not cover it. */
    public boolean evaluate(Satellite satellite, long time, SatelliteState state) {
        if (!interpolateClock(clocks[satellite.index()], time, state)
                || !interpolateOrbit(positions[satellite.index()], time, state)) {
            return false;
        }
        state.clockBias -= 2 * state.position.dot(state.velocity) / (Physics.SPEED_OF_LIGHT * Physics.SPEED_OF_LIGHT);
        return true;
    }

    private static boolean covers(Series series, long time, int points) {
        int last = series.size() - 1;
        return series.size() >= points
                && time >= series.time(0) - overhang(series, 0)
                && time <= series.time(last) + overhang(series, last - 1);
    }

    private static long overhang(Series series, int sample) {
        return Math.min(series.time(sample + 1) - series.time(sample), LONGEST_OVERHANG) + TRAVEL;
    }

    /** Single samples may be missing, but a longer gap would be bridged with errors of metres. */
    private static boolean isDense(Series series, int first) {
        long step = LONGEST_ORBIT_STEP;
        long longest = 0;
        for (int i = first + 1; i < first + POINTS; i++) {
            step = Math.min(step, series.time(i) - series.time(i - 1));
            longest = Math.max(longest, series.time(i) - series.time(i - 1));
        }
        return longest <= Math.max(2 * step, LONGEST_OVERHANG);
    }

    private static boolean interpolateClock(Series series, long time, SatelliteState state) {
        if (!covers(series, time, 2)) {
            return false;
        }
        int first = Math.clamp(series.floor(time), 0, series.size() - 2);
        long gap = series.time(first + 1) - series.time(first);
        state.clockDrift = (series.value(first + 1, 0) - series.value(first, 0)) / GpsTime.seconds(gap);
        state.clockBias = series.value(first, 0) + state.clockDrift * GpsTime.seconds(time - series.time(first));
        return gap <= LONGEST_CLOCK_GAP;
    }

    /** Lagrange's polynomial and its derivative, on samples turned into the Earth's frame at {@code time}. */
    private static boolean interpolateOrbit(Series series, long time, SatelliteState state) {
        if (!covers(series, time, POINTS)) {
            return false;
        }
        int first = Math.clamp(series.floor(time) - POINTS / 2 + 1L, 0, series.size() - POINTS);
        Vector3 r = state.position.set(0, 0, 0);
        Vector3 v = state.velocity.set(0, 0, 0);
        for (int i = first; i < first + POINTS; i++) {
            double weight = 1;
            double slope = 0;
            for (int j = first; j < first + POINTS; j++) {
                if (j != i) {
                    double scale = 1 / GpsTime.seconds(series.time(i) - series.time(j));
                    double factor = GpsTime.seconds(time - series.time(j)) * scale;
                    slope = slope * factor + weight * scale;
                    weight *= factor;
                }
            }
            double angle = Physics.EARTH_ROTATION * GpsTime.seconds(series.time(i) - time);
            double sin = Math.sin(angle);
            double cos = Math.cos(angle);
            double x = cos * series.value(i, 0) - sin * series.value(i, 1);
            double y = sin * series.value(i, 0) + cos * series.value(i, 1);
            double z = series.value(i, 2);
            r.set(r.x + weight * x, r.y + weight * y, r.z + weight * z);
            v.set(v.x + slope * x, v.y + slope * y, v.z + slope * z);
        }
        v.set(v.x + Physics.EARTH_ROTATION * r.y, v.y - Physics.EARTH_ROTATION * r.x, v.z);
        return isDense(series, first) && !Double.isNaN(r.x);
    }
}
