package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/** Accepts the best integer vector when the second best fits worse by a given factor. */
public final class RatioTest {
    /** RTKLIB-EX's fit: three coefficients, each a quartic in the nominal ratio with its highest power first. */
    private static final double[][] ADAPTIVE_FIT = {
        {-1.94058448e-01, -7.79023476e+00, 1.24231120e+02, -4.03126050e+02, 3.50413202e+02},
        {6.42237302e-01, -8.39813962e+00, 2.92107285e+01, -2.37577308e+01, -1.14307128e+00},
        {-2.22600390e-02, 3.23169103e-01, -1.39837429e+00, 2.19282996e+00, -5.34583971e-02}
    };

    private static final int LARGEST_FITTED = 50;

    private RatioTest() {}

    /**
     * Returns RTKLIB-EX's threshold, which falls as the ambiguities grow in number.
     *
     * @param nominal the threshold at eight ambiguities; the fit holds from about 1.5 to 5
     * @param min the least threshold to return
     * @param max the greatest
     */
    public static double adaptiveThreshold(int n, double nominal, double min, double max) {
        Checks.size("n", n, 1, Integer.MAX_VALUE);
        double threshold = 0;
        for (double[] quartic : ADAPTIVE_FIT) {
            double coefficient = 0;
            for (double term : quartic) {
                coefficient = coefficient * nominal + term;
            }
            threshold = threshold / (Math.min(n, LARGEST_FITTED) + 1) + coefficient;
        }
        return Math.clamp(threshold, min, max);
    }

    /** Returns the second squared norm over the first: infinite if the floats are integers already. */
    public static double ratio(double[] squaredNorms) {
        Checks.length("squaredNorms", squaredNorms, 2);
        return squaredNorms[1] / squaredNorms[0];
    }

    /**
     * Says whether a search of two or more candidates gave a validated fix. A search that did not end with
     * {@link Status#OK} never did: a closer rival may lie in the part that it left out.
     *
     * @param threshold the least ratio to accept, 1 or more; 3 is customary
     */
    public static boolean accepts(Status status, double[] squaredNorms, double threshold) {
        check(threshold);
        return ratio(squaredNorms) >= threshold && status == Status.OK;
    }

    /** Returns the test of {@link #accepts}, for {@link LambdaSolver#decide}. Keep it: this call allocates. */
    public static AcceptanceTest of(double threshold) {
        check(threshold);
        return (n, adop, best, second) -> second / best >= threshold;
    }

    private static void check(double threshold) {
        if (!(threshold >= 1)) {
            throw new IllegalArgumentException("the threshold must be 1 or more, but is " + threshold);
        }
    }
}
