package org.phasefix.gnss.model;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;

/**
 * The neutral atmosphere over one site: Saastamoinen's zenith delays in a standard atmosphere, and the mapping
 * functions of Niell (1996, J. Geophys. Res. 101, 3227). Reusable.
 */
public final class Troposphere {
    private static final double RELATIVE_HUMIDITY = 0.7;

    /** Pressure falls by 1/e over this height in metres, near the ground. */
    private static final double SCALE_HEIGHT = 8400;

    /** The mapping functions hold down to 3 degrees. */
    private static final double LEAST_SINE = Math.sin(Math.toRadians(3));

    /** Niell's a, b and c, each at the latitudes 15, 30, 45, 60 and 75 degrees. */
    private static final double[][] DRY_MEAN = {
        {1.2769934e-3, 1.2683230e-3, 1.2465397e-3, 1.2196049e-3, 1.2045996e-3},
        {2.9153695e-3, 2.9152299e-3, 2.9288445e-3, 2.9022565e-3, 2.9024912e-3},
        {62.610505e-3, 62.837393e-3, 63.721774e-3, 63.824265e-3, 64.258455e-3}
    };

    private static final double[][] DRY_SEASONAL = {
        {0, 1.2709626e-5, 2.6523662e-5, 3.4000452e-5, 4.1202191e-5},
        {0, 2.1414979e-5, 3.0160779e-5, 7.2562722e-5, 11.723375e-5},
        {0, 9.0128400e-5, 4.3497037e-5, 84.795348e-5, 170.37206e-5}
    };

    private static final double[][] WET = {
        {5.8021897e-4, 5.6794847e-4, 5.8118019e-4, 5.9727542e-4, 6.1641693e-4},
        {1.4275268e-3, 1.5138625e-3, 1.4572752e-3, 1.5007428e-3, 1.7599082e-3},
        {4.3472961e-2, 4.6729510e-2, 4.3908931e-2, 4.4626982e-2, 5.4736038e-2}
    };

    private static final double[] PER_KILOMETRE = {2.53e-5, 5.49e-3, 1.14e-3};

    /** The seasonal term peaks on 28 January. */
    private static final long MIDWINTER = GpsTime.of(2000, 1, 28, 0, 0, 0);

    private final double[] dry = new double[3];
    private final double[] wet = new double[3];
    private double height;
    private double zenithDry;
    private double zenithWet;

    /** Sets the site and the season. The ellipsoidal height stands in for that above sea level. */
    public void moveTo(long time, LocalFrame site) {
        height = Math.clamp(site.height(), -1000, 44_000);
        double pressure = 1013.25 * Math.pow(1 - 2.2557e-5 * height, 5.2568); // hPa
        double kelvin = 288.15 - 6.5e-3 * Math.min(height, 20_000);
        double vapour = 6.108 * RELATIVE_HUMIDITY * Math.exp((17.15 * kelvin - 4684) / (kelvin - 38.45)); // hPa
        zenithDry = 0.0022768 * pressure / (1 - 0.00266 * Math.cos(2 * site.latitude()) - 0.28e-6 * height);
        zenithWet = 0.002277 * (1255 / kelvin + 0.05) * vapour;

        double years = GpsTime.seconds(time - MIDWINTER) / (365.25 * 86_400);
        double winter = Math.cos(2 * Math.PI * years) * (site.latitude() < 0 ? -1 : 1);
        double place = Math.clamp(Math.abs(Math.toDegrees(site.latitude())) / 15 - 1, 0, 4);
        for (int i = 0; i < 3; i++) {
            dry[i] = interpolate(DRY_MEAN[i], place) - interpolate(DRY_SEASONAL[i], place) * winter;
            wet[i] = interpolate(WET[i], place);
        }
    }

    /** Returns the hydrostatic zenith delay in metres. */
    public double zenithDry() {
        return zenithDry;
    }

    /** Returns the wet zenith delay in metres. */
    public double zenithWet() {
        return zenithWet;
    }

    /** Returns about how many metres of zenith delay a metre of height takes off. */
    public double zenithLapse() {
        return (zenithDry + 4 * zenithWet) / SCALE_HEIGHT; // vapour thins about four times as fast as air
    }

    public double dryMapping(double sinElevation) {
        double sine = Math.max(sinElevation, LEAST_SINE);
        return continuedFraction(sine, dry) + (1 / sine - continuedFraction(sine, PER_KILOMETRE)) * (height * 1e-3);
    }

    public double wetMapping(double sinElevation) {
        return continuedFraction(Math.max(sinElevation, LEAST_SINE), wet);
    }

    /** Returns the slant delay in metres. */
    public double delay(double sinElevation) {
        return zenithDry * dryMapping(sinElevation) + zenithWet * wetMapping(sinElevation);
    }

    /** f(1) / f(sine) with f(s) = s + a / (s + b / (s + c)), over one denominator. */
    private static double continuedFraction(double sine, double[] c) {
        double inner = sine * (sine + c[2]) + c[1];
        double zenithInner = 1 + c[2] + c[1];
        return (zenithInner + c[0] * (1 + c[2])) * inner / (zenithInner * (sine * inner + c[0] * (sine + c[2])));
    }

    private static double interpolate(double[] table, double place) {
        int below = Math.min((int) place, table.length - 2);
        return table[below] + (place - below) * (table[below + 1] - table[below]);
    }
}
