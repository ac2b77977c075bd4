package org.phasefix.gnss.site;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;

/** A site's response to the 11 main ocean tides, as a BLQ file gives it. Immutable. */
public final class OceanLoading {
    /** The tides, in the order M2, S2, N2, K2, K1, O1, P1, Q1, Mf, Mm, Ssa. */
    public static final int TIDES = 11;

    private static final long J2000 = GpsTime.of(2000, 1, 1, 12, 0, 0);
    private static final double TT_MINUS_GPS = 51.184; // s

    /**
     * Each tide's argument, as multiples of the solar day's angle, of the mean longitudes of the Sun, the Moon and its
     * perigee, and of a quarter turn (Schwiderski's convention).
     */
    private static final int[][] ARGUMENTS = {
        {2, 2, -2, 0, 0},
        {2, 0, 0, 0, 0},
        {2, 2, -3, 1, 0},
        {2, 2, 0, 0, 0},
        {1, 1, 0, 0, 1},
        {1, 1, -2, 0, -1},
        {1, -1, 0, 0, -1},
        {1, 1, -3, 1, -1},
        {0, 0, 2, 0, 0},
        {0, 0, 1, -1, 0},
        {0, 2, 0, 0, 0}
    };

    private final double[] table;

    /**
     * Takes a BLQ record row by row: the amplitudes in metres up, west and south, then their phase lags in degrees.
     *
     * @throws IllegalArgumentException unless there are six rows of {@link #TIDES} values
     */
    public OceanLoading(double[] rows) {
        if (rows.length != 6 * TIDES) {
            throw new IllegalArgumentException("ocean loading takes " + 6 * TIDES + " values, not " + rows.length);
        }
        table = rows.clone();
    }

    /** Adds the displacement at a GPS time to an east, north, up vector in metres. */
    public void addTo(long time, Vector3 local) {
        long utc = GpsTime.toUtc(time);
        double centuries = (GpsTime.seconds(time - J2000) + TT_MINUS_GPS) / (86_400.0 * 36_525);
        double day = 360.0 * Math.floorMod(utc, GpsTime.DAY) / GpsTime.DAY;
        double sun = 280.46646 + 36_000.76983 * centuries;
        double moon = 218.31645 + 481_267.88123 * centuries;
        double perigee = 83.35325 + 4069.01373 * centuries;
        for (int tide = 0; tide < TIDES; tide++) {
            int[] k = ARGUMENTS[tide];
            double argument = k[0] * day + k[1] * sun + k[2] * moon + k[3] * perigee + k[4] * 90;
            local.z += term(0, tide, argument);
            local.x -= term(1, tide, argument);
            local.y -= term(2, tide, argument);
        }
    }

    private double term(int row, int tide, double argument) {
        return table[row * TIDES + tide] * Math.cos(Math.toRadians(argument - table[(row + 3) * TIDES + tide]));
    }
}
