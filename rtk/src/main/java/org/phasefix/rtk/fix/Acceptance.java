package org.phasefix.rtk.fix;

import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.RatioTest;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Setup;

/** Chooses the ratio that a candidate must reach. */
final class Acceptance {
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
    }

    /**
     * Returns the user's threshold, or else the ratio at which the odds against a candidate of n integers would be just
     * tolerable; infinite if no ratio will do.
     */
    double threshold(Candidate candidate, int n) {
        double least = Double.isNaN(min) ? 1 : Math.max(min, 1);
        double most = Double.isNaN(max) ? Double.POSITIVE_INFINITY : Math.max(max, least);
        if (!Double.isNaN(ratio)) {
            boolean adapts = min != max && !(Double.isNaN(min) && Double.isNaN(max));
            return adapts ? RatioTest.adaptiveThreshold(n, ratio, least, most) : ratio;
        }
        return Math.clamp(
                OddsTest.threshold(n, candidate.norms[0], candidate.doubt, OddsTest.DEFAULT_RISK), least, most);
    }
}
