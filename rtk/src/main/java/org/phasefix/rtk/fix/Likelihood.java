package org.phasefix.rtk.fix;

/**
 * How likely the floats are, given an integer vector. Their covariance is itself an estimate, so they follow Student's
 * t and not the normal distribution (Teunissen 2020, doi:10.1007/s00190-020-01407-2).
 *
 * <p>The density is per cycle to the n. Floats that say nothing of any integers have the density 1, whatever their
 * number, so densities of different subsets can be compared.
 */
final class Likelihood {
    /** How well the scale of the covariance is known. It must be even. */
    static final int DEGREES = 10;

    /** For each n: log(Gamma((v + n) / 2) / Gamma(v / 2) / (v pi)^(n / 2)). */
    private final double[] constants;

    Likelihood(int maxCount) {
        constants = new double[maxCount + 2];
        double halfStep = Math.sqrt(Math.PI) / 2; // Gamma(3 / 2) / Gamma(1)
        for (int k = 1; k < DEGREES / 2; k++) {
            halfStep *= (k + 0.5) / k;
        }
        constants[1] = Math.log(halfStep / Math.sqrt(DEGREES * Math.PI));
        for (int n = 2; n < constants.length; n++) {
            constants[n] = constants[n - 2] + Math.log((DEGREES + n - 2) / (2 * DEGREES * Math.PI));
        }
    }

    /** Returns the logarithm of the density of n floats at a squared norm. The ADOP is det(Q)^(1 / 2n). */
    double logDensity(int n, double adop, double norm) {
        return constants[n] - n * Math.log(adop) - 0.5 * (DEGREES + n) * Math.log1p(norm / DEGREES);
    }

    /** Returns the density at one norm over that at another. */
    static double odds(int n, double norm, double against) {
        return Math.pow((DEGREES + against) / (DEGREES + norm), 0.5 * (DEGREES + n));
    }

    /** Returns the norm that has the given odds against another. */
    static double normWithOdds(int n, double odds, double against) {
        return (DEGREES + against) * Math.pow(odds, -2.0 / (DEGREES + n)) - DEGREES;
    }

    /**
     * Returns the chance of a norm beyond the given one. With one integer vector to each unit of volume, that is also
     * the summed density to be expected of all the vectors out there.
     */
    static double beyond(int n, double norm) {
        double x = DEGREES / (DEGREES + norm);
        double term = 1;
        double sum = 1;
        for (int j = 1; j < DEGREES / 2; j++) {
            term *= x * (0.5 * n + j - 1) / j;
            sum += term;
        }
        return Math.max(0, 1 - Math.pow(1 - x, 0.5 * n) * sum);
    }
}
