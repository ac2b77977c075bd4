package org.phasefix.lambda;

/** The gamma function and the chi-square distribution. */
final class Gamma {
    private static final int MAX_TERMS = 100_000;
    private static final double PRECISION = 1e-16;

    private Gamma() {}

    /** Returns the logarithm of Gamma(degrees / 2), by Gamma(a + 1) = a Gamma(a). */
    static double logOfHalf(int degrees) {
        double sum = degrees % 2 == 0 ? 0 : 0.5 * Math.log(Math.PI);
        for (int k = degrees - 2; k > 0; k -= 2) {
            sum += Math.log(k / 2.0);
        }
        return sum;
    }

    /** Returns P(chi-square &lt;= value), by the power series of the incomplete gamma function. */
    static double chiSquare(int degrees, double value) {
        double a = degrees / 2.0;
        double x = value / 2;
        if (x > a + 40 + 10 * Math.sqrt(a)) { // the tail is below the precision of a double
            return 1;
        }
        double term = 1 / a;
        double sum = term;
        for (int k = 1; k < MAX_TERMS && term > PRECISION * sum; k++) {
            term *= x / (a + k);
            sum += term;
        }
        return Math.min(1, sum * Math.exp(a * Math.log(x) - x - logOfHalf(degrees)));
    }

    /** Returns the chance that a normal error of this variance lies within a half. */
    static double withinHalf(double variance) {
        return chiSquare(1, 0.25 / variance);
    }
}
