package org.phasefix.gnss.model;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;

/** The Sun and the Moon in ECEF, from the short series of the Astronomical Almanac: good to 0.01 and 0.3 degrees. */
public final class SunMoon {
    private static final long J2000 = GpsTime.of(2000, 1, 1, 12, 0, 0);
    private static final double ASTRONOMICAL_UNIT = 1.495978707e11;
    private static final double EARTH_RADIUS = 6_378_140;

    /** Periodic terms: amplitude and phase in degrees, and rate in degrees a century. */
    private static final double[][] MOON_LONGITUDE = {
        {6.29, 135.0, 477_198.87}, {-1.27, 259.3, -413_335.36}, {0.66, 235.7, 890_534.22},
        {0.21, 269.9, 954_397.74}, {-0.19, 357.5, 35_999.05}, {-0.11, 186.5, 966_404.03}
    };

    private static final double[][] MOON_LATITUDE = {
        {5.13, 93.3, 483_202.02}, {0.28, 228.2, 960_400.89}, {-0.28, 318.3, 6003.15}, {-0.17, 217.6, -407_332.21}
    };

    /** Cosine terms, written as sines 90 degrees on. */
    private static final double[][] MOON_PARALLAX = {
        {0.0518, 225.0, 477_198.87}, {0.0095, 349.3, -413_335.36},
        {0.0078, 325.7, 890_534.22}, {0.0028, 359.9, 954_397.74}
    };

    private SunMoon() {}

    /** Returns the Julian centuries since J2000, with UTC standing in for UT1 and, a minute off, for TT. */
    static double centuries(long time) {
        return GpsTime.seconds(GpsTime.toUtc(time) - J2000) / (86_400.0 * 36_525);
    }

    /** Returns Greenwich mean sidereal time in radians. */
    static double siderealAngle(double centuries) {
        return Math.toRadians(280.46061837 + 360.98564736629 * 36_525 * centuries);
    }

    public static Vector3 sun(long time, Vector3 position) {
        double t = centuries(time);
        double anomaly = Math.toRadians(357.528 + 35_999.050 * t);
        double longitude = 280.460 + 36_000.771 * t + 1.915 * Math.sin(anomaly) + 0.020 * Math.sin(2 * anomaly);
        double distance = 1.00014 - 0.01671 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
        return fromEcliptic(t, longitude, 0, distance * ASTRONOMICAL_UNIT, position);
    }

    public static Vector3 moon(long time, Vector3 position) {
        double t = centuries(time);
        double longitude = 218.32 + 481_267.881 * t + sum(MOON_LONGITUDE, t);
        double parallax = Math.toRadians(0.9508 + sum(MOON_PARALLAX, t));
        return fromEcliptic(t, longitude, sum(MOON_LATITUDE, t), EARTH_RADIUS / Math.sin(parallax), position);
    }

    private static double sum(double[][] terms, double t) {
        double sum = 0;
        for (double[] term : terms) {
            sum += term[0] * Math.sin(Math.toRadians(term[1] + term[2] * t));
        }
        return sum;
    }

    private static Vector3 fromEcliptic(double t, double longitude, double latitude, double distance, Vector3 out) {
        double obliquity = Math.toRadians(23.439291 - 0.0130042 * t);
        double inPlane = distance * Math.cos(Math.toRadians(latitude));
        double x = inPlane * Math.cos(Math.toRadians(longitude));
        double across = inPlane * Math.sin(Math.toRadians(longitude));
        double above = distance * Math.sin(Math.toRadians(latitude));
        double y = Math.cos(obliquity) * across - Math.sin(obliquity) * above;
        double z = Math.sin(obliquity) * across + Math.cos(obliquity) * above;
        double angle = siderealAngle(t);
        return out.set(Math.cos(angle) * x + Math.sin(angle) * y, Math.cos(angle) * y - Math.sin(angle) * x, z);
    }
}
