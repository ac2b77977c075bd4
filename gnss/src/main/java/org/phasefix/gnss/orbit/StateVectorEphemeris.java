package org.phasefix.gnss.orbit;

import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;

/**
 * The orbit and clock that GLONASS and SBAS broadcast: position, velocity and acceleration at the clock's reference
 * time. GLONASS's PZ-90.11 frame is within centimetres of WGS 84 and is taken as equal to it.
 *
 * @param health zero if the satellite may be used
 * @param channel GLONASS's frequency number, -7 to 6
 * @param clock for GLONASS, the bias is -TauN and the drift GammaN
 */
public record StateVectorEphemeris(
        Satellite satellite, int health, int channel, ClockPolynomial clock, Axis x, Axis y, Axis z)
        implements Ephemeris {

    private static final double GRAVITY = 3.9860044e14;
    private static final double EQUATORIAL_RADIUS = 6_378_136.0;
    private static final double J2 = 1.0826257e-3;
    private static final double EARTH_ROTATION = 7.292115e-5;

    /** In seconds; over a quarter of an hour the integration then errs by about a millimetre. */
    private static final double STEP = 60;

    /** One ECEF axis, in m, m/s and m/s^2. GLONASS's acceleration is only that by the Sun and the Moon. */
    public record Axis(double position, double velocity, double acceleration) {}

    @Override
    public long referenceTime() {
        return clock.referenceTime();
    }

    @Override
    public boolean isHealthy() {
        return health == 0;
    }

    @Override
    public double groupDelay(Band band) {
        return 0;
    }

    @Override
    public void evaluate(long time, SatelliteState state) {
        double t = GpsTime.seconds(time - referenceTime());
        clock.evaluate(time, state);
        Vector3 r = state.position.set(x.position, y.position, z.position);
        Vector3 v = state.velocity.set(x.velocity, y.velocity, z.velocity);
        if (satellite.constellation() == Constellation.SBAS) {
            r.addScaled(t / 2, v);
            v.set(v.x + x.acceleration * t, v.y + y.acceleration * t, v.z + z.acceleration * t);
            r.addScaled(t / 2, v);
            return;
        }
        int steps = (int) (t / STEP);
        if (!state.waypoint.recall(this, steps, r, v)) {
            for (int step = 0; step < Math.abs(steps); step++) {
                rungeKuttaStep(r, v, Math.copySign(STEP, t));
            }
            state.waypoint.keep(this, steps, r, v);
        }
        rungeKuttaStep(r, v, t - steps * STEP);
    }

    /** The classical fourth-order step, on gravity with J2 in the rotating frame (GLONASS ICD 5.1, A.3.1.2). */
    private void rungeKuttaStep(Vector3 r, Vector3 v, double h) {
        double x0 = r.x;
        double y0 = r.y;
        double z0 = r.z;
        double vx0 = v.x;
        double vy0 = v.y;
        double vz0 = v.z;
        double px = x0;
        double py = y0;
        double pz = z0;
        double vx = vx0;
        double vy = vy0;
        double vz = vz0;
        for (int stage = 0; stage < 4; stage++) {
            double inverseSquare = 1 / (px * px + py * py + pz * pz);
            double central = GRAVITY * inverseSquare * Math.sqrt(inverseSquare);
            double oblate = 1.5 * J2 * central * EQUATORIAL_RADIUS * EQUATORIAL_RADIUS * inverseSquare;
            double radial = -central - oblate * (1 - 5 * pz * pz * inverseSquare);
            double spin = EARTH_ROTATION * EARTH_ROTATION;
            double ax = (radial + spin) * px + 2 * EARTH_ROTATION * vy + x.acceleration;
            double ay = (radial + spin) * py - 2 * EARTH_ROTATION * vx + y.acceleration;
            double az = (radial - 2 * oblate) * pz + z.acceleration;

            double weight = stage == 0 || stage == 3 ? h / 6 : h / 3;
            r.set(r.x + weight * vx, r.y + weight * vy, r.z + weight * vz);
            v.set(v.x + weight * ax, v.y + weight * ay, v.z + weight * az);

            double ahead = stage < 2 ? h / 2 : h;
            px = x0 + ahead * vx;
            py = y0 + ahead * vy;
            pz = z0 + ahead * vz;
            vx = vx0 + ahead * ax;
            vy = vy0 + ahead * ay;
            vz = vz0 + ahead * az;
        }
    }
}
