package org.phasefix.lambda.internal;

/**
 * How likely the floats are, given an integer vector. Their covariance is itself an estimate, so they follow Student's
 * t and not the normal distribution (Teunissen 2020, doi:10.1007/s00190-020-01407-2).
 *
 * <p>The density is per cycle to the n. Floats that say nothing of any integers have the density 1, whatever their
 * number, so densities of different subsets can be compared.
 */
public final class StudentT {
    /** How well the scale of the covariance is known. It must be even. */
    public static final int DEGREES = 10;

    private static final double LOG_GAMMA_OF_HALF_DEGREES = logGamma(0.5 * DEGREES);

    private StudentT() {}

    /** Returns the logarithm of the density of n floats at a squared norm. The ADOP is det(Q)^(1 / 2n). */
    public static double logDensity(int n, double adop, double norm) {
        double half = 0.5 * (DEGREES + n);
        return logGamma(half)
                - LOG_GAMMA_OF_HALF_DEGREES
                - n * Math.log(Math.sqrt(DEGREES * Math.PI) * adop)
                - half * Math.log1p(norm / DEGREES);
    }

    /** Returns the density at one norm over that at another. */
    public static double odds(int n, double norm, double against) {
        return Math.pow((DEGREES + against) / (DEGREES + norm), 0.5 * (DEGREES + n));
    }

    /** Returns the norm that has the given odds against another. */
    public static double normWithOdds(int n, double odds, double against) {
        return (DEGREES + against) * Math.pow(odds, -2.0 / (DEGREES + n)) - DEGREES;
    }

    /**
     * Returns the chance of a norm beyond the given one. With one integer vector to each unit of volume, that is also
     * the summed density to be expected of all the vectors out there.
     */
    public static double beyond(int n, double norm) {
        double x = DEGREES / (DEGREES + norm);
        double term = 1;
        double sum = 1;
        for (int j = 1; j < DEGREES / 2; j++) {
            term *= x * (0.5 * n + j - 1) / j;
            sum += term;
        }
        return Math.max(0, 1 - Math.pow(1 - x, 0.5 * n) * sum);
    }

    /** Stirling's series, which from x = 5 is within 1e-10. */
    private static double logGamma(double x) {
        double r = 1 / (x * x);
        double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / x;
        return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series;
    }
}
