package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/** Accepts the best integer vector when the second best fits worse by a given amount. It needs a realistic Q. */
public final class DifferenceTest {
    private DifferenceTest() {}

    /** Returns the second squared norm less the first. */
    public static double difference(double[] squaredNorms) {
        Checks.length("squaredNorms", squaredNorms, 2);
        return squaredNorms[1] - squaredNorms[0];
    }

    /**
     * Says whether a search that ended with {@link Status#OK} gave a validated fix.
     *
     * @param threshold the least difference to accept; at 15, the best vector is about 1800 times as likely
     */
    public static boolean accepts(Status status, double[] squaredNorms, double threshold) {
        check(threshold);
        return difference(squaredNorms) >= threshold && status == Status.OK;
    }

    /** Returns the test of {@link #accepts}, for {@link LambdaSolver#decide}. Keep it: this call allocates. */
    public static AcceptanceTest of(double threshold) {
        check(threshold);
        return (n, adop, best, second) -> second - best >= threshold;
    }

    private static void check(double threshold) {
        if (!(threshold >= 0)) {
            throw new IllegalArgumentException("the threshold must not be negative, but is " + threshold);
        }
    }
}
