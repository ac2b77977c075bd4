package org.phasefix.rtk.fix;

import org.phasefix.lambda.FixedFailureRate;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.RatioTest;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Setup;

/** Chooses the ratio that a search must reach. */
final class Acceptance {
    /** The adaptive threshold at eight ambiguities, and the least threshold however many there are. */
    private static final double NOMINAL_RATIO = 3;

    private static final double LEAST_RATIO = 1.5;

    /** Beyond this failure rate of the search, too much rides on the covariance being right. */
    private static final double WORST_FAILURE_RATE = 0.2;

    /** The same for a set that was picked for fitting well, whose ratio and norm flatter it. */
    private static final double WORST_SELECTED_FAILURE_RATE = 0.001;

    private final double ratio;
    private final double min;
    private final double max;

    Acceptance(Setup setup) {
        ratio = setup.get(Option.RATIO);
        min = setup.get(Option.MIN_RATIO);
        max = setup.get(Option.MAX_RATIO);
        if (min > max) {
            throw new IllegalArgumentException(Option.MIN_RATIO + " is greater than " + Option.MAX_RATIO);
        }
        FixedFailureRate.ONE_IN_1000.threshold(1, WORST_FAILURE_RATE); // reads its table now, and not in an epoch
    }

    /**
     * Returns the threshold for the solver's last search, of n ambiguities; infinite if no ratio will do.
     *
     * @param overcounting the factor by which the filter is expected to understate the variances
     * @param selected whether the ambiguities are few and were picked for fitting well
     */
    double threshold(LambdaSolver solver, int n, double bestNorm, double overcounting, boolean selected) {
        double least = Double.isNaN(min) ? 1 : Math.max(min, 1);
        double most = Double.isNaN(max) ? Double.POSITIVE_INFINITY : Math.max(max, least);
        if (!Double.isNaN(ratio)) {
            boolean adapts = min != max && !(Double.isNaN(min) && Double.isNaN(max));
            return adapts ? RatioTest.adaptiveThreshold(n, ratio, least, most) : ratio;
        }
        // A filter takes errors as white, so it grows too sure of itself; a best norm above n shows that too. The
        // adaptive ratio, which ignores the scale of the covariance, is a floor under the result.
        double failureRate = 1 - solver.successRate(Math.max(overcounting, bestNorm / n));
        if (failureRate > (selected ? WORST_SELECTED_FAILURE_RATE : WORST_FAILURE_RATE)) {
            return most;
        }
        double floor = RatioTest.adaptiveThreshold(n, NOMINAL_RATIO, LEAST_RATIO, Double.POSITIVE_INFINITY);
        return Math.clamp(Math.max(floor, FixedFailureRate.ONE_IN_1000.threshold(n, failureRate)), least, most);
    }
}
