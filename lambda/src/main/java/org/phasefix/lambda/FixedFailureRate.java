package org.phasefix.lambda;

import org.phasefix.kernel.spi.Checks;

/**
 * Thresholds with which the {@link RatioTest} accepts a wrong vector no more often than is tolerated (Teunissen and
 * Verhagen 2009), if the errors are normal and without bias. They know only the size and the search's failure rate, so
 * they are those of the worst covariance with these two. {@link BatchSolver#ratioThreshold} is tighter for a given one.
 *
 * <p>The bound is derived for each wrong vector by itself. Further rivals take from a vector's wins and from its passes
 * alike; that they never raise the share that passes is shown by simulation, and is not proven.
 */
public enum FixedFailureRate {
    ONE_IN_100(0.01),
    ONE_IN_1000(0.001);

    /** Quadrature puts the exact rate for one rival up to 8% above the formula's. */
    private static final double MARGIN = 1.25;

    private static final double CONVERGED = 1e-12;

    private final double tolerance;

    FixedFailureRate(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Returns the tolerated share of all cases in which a wrong vector is accepted. */
    public double tolerance() {
        return tolerance;
    }

    /**
     * Returns the threshold: 1 if the search alone is safe enough, and infinity if it fails more than half the time.
     *
     * @param n the number of ambiguities
     * @param searchFailureRate how often integer least squares is wrong, or a bound such as 1 less the bootstrapped
     *     success rate
     */
    public double threshold(int n, double searchFailureRate) {
        Checks.size("n", n, 1, Integer.MAX_VALUE);
        if (!(searchFailureRate >= 0 && searchFailureRate <= 1)) {
            throw new IllegalArgumentException("a failure rate is from 0 to 1, not " + searchFailureRate);
        }
        if (searchFailureRate <= tolerance) {
            return 1;
        }
        return searchFailureRate <= 0.5 ? solve(n, searchFailureRate) : Double.POSITIVE_INFINITY;
    }

    /**
     * A wrong z passes the threshold c only if |x|^2 &gt;= c |x - z|^2, for the whitened error x. With 2a = |z|,
     * Chernoff's bound on that is ((1 + c) / 2)^(-n / 2) exp(-a^2 c / (1 + c)). Over its value at c = 1, that leaves
     *
     * <pre>
     * share of z's wins that pass = ((1 + c) / 2)^(-n / 2) exp(-(a^2 / 2) (c - 1) / (c + 1)).
     * </pre>
     *
     * It is greatest for the nearest z. None can be so near that z and -z alone win more often than the search fails,
     * with the rate f, so Polya's inequality for erf gives a^2 / 2 &gt;= -(pi / 4) log(f (2 - f)). The share times the
     * odds f / (1 - f) is set to the tolerance, by Newton's method in u = log((1 + c) / 2).
     */
    private double solve(int n, double rate) {
        double exponent = -Math.PI / 4 * Math.log(rate * (2 - rate));
        double goal = Math.log(MARGIN * rate / (1 - rate) / tolerance);
        double u = 0;
        for (double step = 1; step > CONVERGED * u; u += step) { // the function is concave, so every step is upward
            double rest = exponent * Math.exp(-u);
            step = (goal - 0.5 * n * u - exponent + rest) / (0.5 * n + rest);
        }
        return 2 * Math.exp(u) - 1;
    }
}
