package org.phasefix.gnss.orbit;

import org.phasefix.gnss.GpsTime;

/**
 * A broadcast clock: bias + drift t + driftRate t^2, with t in seconds since the reference time.
 *
 * @param referenceTime in GPS time
 * @param bias in s
 * @param drift in s/s
 * @param driftRate in s/s^2
 */
public record ClockPolynomial(long referenceTime, double bias, double drift, double driftRate) {
    double biasAt(long time) {
        double t = GpsTime.seconds(time - referenceTime);
        return bias + (drift + driftRate * t) * t;
    }

    void evaluate(long time, SatelliteState state) {
        state.clockBias = biasAt(time);
        state.clockDrift = drift + 2 * driftRate * GpsTime.seconds(time - referenceTime);
    }
}
