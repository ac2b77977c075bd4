package org.phasefix.gnss.orbit;

import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;

/**
 * The orbit and clock that GPS, Galileo, BeiDou, QZSS and NavIC broadcast (IS-GPS-200, table 20-IV).
 *
 * @param referenceTime toe, in GPS time
 * @param issue the issue of data
 * @param health the health word as RINEX gives it
 * @param firstGroupDelay in s: TGD; for Galileo the BGD that belongs to this clock; for BeiDou TGD1
 * @param secondGroupDelay in s: BeiDou's TGD2, otherwise unused
 * @param accuracy URA or SISA in metres: zero if not given, and infinite for "no accuracy prediction"
 * @param statedHealth the bits of the health word that the message gives; -1 for all
 */
public record KeplerEphemeris(
        Satellite satellite,
        long referenceTime,
        int issue,
        int health,
        ClockPolynomial clock,
        Elements elements,
        Perturbations perturbations,
        double firstGroupDelay,
        double secondGroupDelay,
        double accuracy,
        int statedHealth)
        implements Ephemeris {
    /** The bits of Galileo's health word that I/NAV gives, for E1 and E5b, and that F/NAV gives, for E5a. */
    public static final int INAV_HEALTH = 0b111_000_111;

    public static final int FNAV_HEALTH = 0b000_111_000;

    private static final double GPS_GRAVITY = 3.986005e14;
    private static final double GALILEO_BEIDOU_GRAVITY = 3.986004418e14;
    private static final double BEIDOU_EARTH_ROTATION = 7.2921150e-5;

    /** Convergence is quadratic, so what is left after a step this small, in radians, is micrometres. */
    private static final double LAST_KEPLER_STEP = 1e-6;

    private static final int MAX_KEPLER_PASSES = 30;

    /** BeiDou gives geostationary orbits in a frame tilted by this angle, to keep their node defined. */
    private static final double GEOSTATIONARY_TILT = Math.toRadians(5);

    /** A bit for each of BeiDou's numbers 1 to 5, and from 59 on. */
    private static final long GEOSTATIONARY_NUMBERS = 0b11111L | -1L << 58;

    /** A QZSS satellite sends either L1 C/A or L1 C/B and marks the other unhealthy, so those two bits are ignored. */
    private static final int QZSS_HEALTH_BITS = 0b101110;

    /**
     * The elements at the reference time; angles in radians.
     *
     * @param sqrtA the root of the semi-major axis in metres
     * @param node the longitude of the ascending node at the start of the system's week
     */
    public record Elements(
            double sqrtA, double eccentricity, double inclination, double node, double perigee, double meanAnomaly) {}

    /** The rates in rad/s, and the harmonic corrections of latitude (rad), radius (m) and inclination (rad). */
    public record Perturbations(
            double meanMotion,
            double nodeRate,
            double inclinationRate,
            double cuc,
            double cus,
            double crc,
            double crs,
            double cic,
            double cis) {}

    /** Makes an ephemeris that states no accuracy. */
    public KeplerEphemeris(
            Satellite satellite,
            long referenceTime,
            int issue,
            int health,
            ClockPolynomial clock,
            Elements elements,
            Perturbations perturbations,
            double firstGroupDelay,
            double secondGroupDelay) {
        this(
                satellite,
                referenceTime,
                issue,
                health,
                clock,
                elements,
                perturbations,
                firstGroupDelay,
                secondGroupDelay,
                0,
                -1);
    }

    @Override
    public boolean isHealthy() {
        return (satellite.constellation() == Constellation.QZSS ? health & QZSS_HEALTH_BITS : health) == 0
                && !Double.isInfinite(accuracy);
    }

    KeplerEphemeris withHealth(int word, int stated) {
        return word == health && stated == statedHealth
                ? this
                : new KeplerEphemeris(
                        satellite,
                        referenceTime,
                        issue,
                        word,
                        clock,
                        elements,
                        perturbations,
                        firstGroupDelay,
                        secondGroupDelay,
                        accuracy,
                        stated);
    }

    @Override
    public double groupDelay(Band band) {
        if (satellite.constellation() == Constellation.BEIDOU) { // the clock belongs to B3
            return band == Band.B3 ? 0 : band == Band.B1I || band == Band.L1 ? firstGroupDelay : secondGroupDelay;
        }
        Band own = satellite.constellation() == Constellation.NAVIC ? Band.S : Band.L1;
        double ratio = own.frequency(0) / band.frequency(0);
        return ratio * ratio * firstGroupDelay;
    }

    /** Returns the reference time in seconds of the system's own week, as it is broadcast. */
    public double referenceSecondOfWeek() {
        return GpsTime.secondOfWeek(referenceTime - (isBeidou() ? GpsTime.BEIDOU_OFFSET : 0));
    }

    @Override
    public void evaluate(long time, SatelliteState state) {
        Perturbations p = perturbations;
        double gravity =
                isBeidou() || satellite.constellation() == Constellation.GALILEO ? GALILEO_BEIDOU_GRAVITY : GPS_GRAVITY;
        double t = GpsTime.seconds(time - referenceTime);
        double e = elements.eccentricity;
        double a = elements.sqrtA * elements.sqrtA;
        double motion = Math.sqrt(gravity) / (a * elements.sqrtA) + p.meanMotion;
        double meanAnomaly = elements.meanAnomaly + motion * t;

        // Newton's method on M = E - e sin E. The last step is so small that a series turns the sine and cosine by it.
        double anomaly = meanAnomaly;
        double sin;
        double cos;
        double step;
        int passes = 0;
        do {
            sin = Math.sin(anomaly);
            cos = Math.cos(anomaly);
            step = (meanAnomaly - anomaly + e * sin) / (1 - e * cos);
            anomaly += step;
        } while (Math.abs(step) > LAST_KEPLER_STEP && ++passes < MAX_KEPLER_PASSES);
        double sinE = nudge(sin, cos, step);
        double cosE = nudge(cos, -sin, step);
        double radiusShare = 1 - e * cosE;
        double minorShare = Math.sqrt(1 - e * e);
        double anomalyRate = motion / radiusShare;

        // The argument of latitude is the true anomaly plus that of the perigee.
        double sinPerigee = Math.sin(elements.perigee);
        double cosPerigee = Math.cos(elements.perigee);
        double sinLatitude = (minorShare * sinE * cosPerigee + (cosE - e) * sinPerigee) / radiusShare;
        double cosLatitude = ((cosE - e) * cosPerigee - minorShare * sinE * sinPerigee) / radiusShare;
        double latitudeRate = anomalyRate * minorShare / radiusShare;
        double sin2 = 2 * sinLatitude * cosLatitude;
        double cos2 = cosLatitude * cosLatitude - sinLatitude * sinLatitude;
        double latitudeCorrection = p.cus * sin2 + p.cuc * cos2;
        double r = a * radiusShare + p.crs * sin2 + p.crc * cos2;
        double i = elements.inclination + p.inclinationRate * t + p.cis * sin2 + p.cic * cos2;
        double uRate = latitudeRate * (1 + 2 * (p.cus * cos2 - p.cuc * sin2));
        double rRate = a * e * sinE * anomalyRate + 2 * latitudeRate * (p.crs * cos2 - p.crc * sin2);
        double iRate = p.inclinationRate + 2 * latitudeRate * (p.cis * cos2 - p.cic * sin2);

        double sinU = nudge(sinLatitude, cosLatitude, latitudeCorrection);
        double cosU = nudge(cosLatitude, -sinLatitude, latitudeCorrection);
        state.position.set(r * cosU, r * sinU, 0);
        state.velocity.set(rRate * cosU - r * sinU * uRate, rRate * sinU + r * cosU * uRate, 0);
        turnAboutX(state, i, iRate);
        turnIntoEarthFrame(state, t);

        clock.evaluate(time, state);
        double relativity =
                -2 * Math.sqrt(gravity) * e * elements.sqrtA / (Physics.SPEED_OF_LIGHT * Physics.SPEED_OF_LIGHT);
        state.clockBias += relativity * sinE;
        state.clockDrift += relativity * cosE * anomalyRate;
    }

    private void turnIntoEarthFrame(SatelliteState state, double t) {
        double earthRate = isBeidou() ? BEIDOU_EARTH_ROTATION : Physics.EARTH_ROTATION;
        double node = elements.node + perturbations.nodeRate * t - earthRate * referenceSecondOfWeek();
        if (isBeidou() && (GEOSTATIONARY_NUMBERS >>> (satellite.number() - 1) & 1) != 0) {
            turnAboutZ(state, node, perturbations.nodeRate);
            turnAboutX(state, GEOSTATIONARY_TILT, 0);
            turnAboutZ(state, -earthRate * t, -earthRate);
        } else {
            turnAboutZ(state, node - earthRate * t, perturbations.nodeRate - earthRate);
        }
    }

    private boolean isBeidou() {
        return satellite.constellation() == Constellation.BEIDOU;
    }

    /** A sine or cosine after a small step in its angle. Broadcast corrections stay under 2e-4, worth 0.05 mm here. */
    private static double nudge(double value, double derivative, double step) {
        return value + step * (derivative - step * value / 2);
    }

    private static void turnAboutX(SatelliteState state, double angle, double rate) {
        double sin = Math.sin(angle);
        double cos = Math.cos(angle);
        Vector3 r = state.position;
        Vector3 v = state.velocity;
        r.set(r.x, cos * r.y - sin * r.z, sin * r.y + cos * r.z);
        v.set(v.x, cos * v.y - sin * v.z - rate * r.z, sin * v.y + cos * v.z + rate * r.y);
    }

    private static void turnAboutZ(SatelliteState state, double angle, double rate) {
        double sin = Math.sin(angle);
        double cos = Math.cos(angle);
        Vector3 r = state.position;
        Vector3 v = state.velocity;
        r.set(cos * r.x - sin * r.y, sin * r.x + cos * r.y, r.z);
        v.set(cos * v.x - sin * v.y - rate * r.y, sin * v.x + cos * v.y + rate * r.x, v.z);
    }
}
