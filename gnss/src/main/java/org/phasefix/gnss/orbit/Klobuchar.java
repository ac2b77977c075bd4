package org.phasefix.gnss.orbit;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;

/**
 * The broadcast ionosphere model (IS-GPS-200, 20.3.3.5.2.5), with its coefficients in seconds and semicircles. It
 * removes about half of the delay.
 */
public record Klobuchar(
        double alpha0,
        double alpha1,
        double alpha2,
        double alpha3,
        double beta0,
        double beta1,
        double beta2,
        double beta3) {

    /** The model's night-time floor alone, for when no coefficients are known. */
    public static final Klobuchar NIGHT = new Klobuchar(0, 0, 0, 0, 0, 0, 0, 0);

    /** Per radian. The model is one long chain of dependent steps, so it multiplies where it could divide. */
    private static final double SEMICIRCLES = 1 / Math.PI;

    /** The first root of 1 - x^2 / 2 + x^4 / 24. */
    private static final double CURVE_ENDS = Math.sqrt(6 - Math.sqrt(12));

    /** A sum with this is rounded to a whole number. The quick compiler would call a library for {@link Math#rint}. */
    private static final double ROUNDER = 0x1.8p52;

    /** Returns the delay on L1 in metres, along a unit vector given as east, north, up. */
    public double delay(long time, LocalFrame receiver, Vector3 direction) {
        return delay(time, receiver, direction, 1.57);
    }

    /**
     * Returns the same without the model's step at dawn and dusk, by following the day's curve down to zero. The step
     * is up to a metre, and two receivers of a baseline would not take it at the same time.
     */
    public double continuousDelay(long time, LocalFrame receiver, Vector3 direction) {
        return delay(time, receiver, direction, CURVE_ENDS);
    }

    private double delay(long time, LocalFrame receiver, Vector3 direction, double dayEnds) {
        double up = arcsine(within(direction.z, 0, 1));
        double earthAngle = 0.0137 / (up + 0.11) - 0.022;
        double level = Math.sqrt(direction.x * direction.x + direction.y * direction.y);
        double north = level > 0 ? earthAngle * (direction.y / level) : earthAngle;
        double east = level > 0 ? earthAngle * (direction.x / level) : 0;
        double latitude = within(SEMICIRCLES * receiver.latitude() + north, -0.416, 0.416);
        double longitude = SEMICIRCLES * receiver.longitude() + east / cosine(latitude);
        double magnetic = latitude + 0.064 * cosine(longitude - 1.617);
        double localTime = 43_200 * longitude + GpsTime.secondOfWeek(time);
        localTime -= 86_400 * Math.floor(localTime * (1.0 / 86_400));

        double amplitude = alpha0 + magnetic * (alpha1 + magnetic * (alpha2 + magnetic * alpha3));
        double period = beta0 + magnetic * (beta1 + magnetic * (beta2 + magnetic * beta3));
        double phase = 2 * Math.PI * (localTime - 50_400) / (period < 72_000 ? 72_000 : period);
        double square = phase * phase;
        double daytime = amplitude > 0 && Math.abs(phase) < dayEnds
                ? amplitude * (1 - square / 2 + square * square * (1.0 / 24))
                : 0;
        double low = 0.53 - up;
        return Physics.SPEED_OF_LIGHT * (1 + 16 * low * low * low) * (5e-9 + daytime);
    }

    /** Unlike {@link Math#clamp}, a predicted branch adds nothing to the chain. */
    private static double within(double value, double least, double greatest) {
        return value < least ? least : value > greatest ? greatest : value;
    }

    /** In semicircles, within 1e-9. The polynomial interpolates acos(z) / (pi sqrt(1 - z)) at Chebyshev's nodes. */
    private static double arcsine(double z) {
        double z2 = z * z;
        double z4 = z2 * z2;
        double early = 0.4999999998 - 0.06830984699 * z + z2 * (0.02834373625 - 0.01615026834 * z);
        double middle = 0.01059926422 - 0.00725685152 * z + z2 * (0.00461486236 - 0.00234576797 * z);
        double late = 0.00078889074 - 0.00012586058 * z;
        return 0.5 - Math.sqrt(1 - z) * (early + z4 * (middle + z4 * late));
    }

    /** The cosine of an angle in semicircles, within 1e-11: the sine series of its complement, with no library call. */
    private static double cosine(double semicircles) {
        double turns = semicircles / 2 + ROUNDER - ROUNDER;
        double x = Math.PI * (0.5 - Math.abs(semicircles - 2 * turns));
        double x2 = x * x;
        double x4 = x2 * x2;
        double early = 1 - x2 * (1.0 / 6) + x4 * (1.0 / 120 - x2 * (1.0 / 5040));
        double late = 1.0 / 362_880 - x2 * (1.0 / 39_916_800) + x4 * (1 / 6_227_020_800.0 - x2 * (1 / 1_307_674_368e3));
        return x * (early + x4 * x4 * late);
    }
}
