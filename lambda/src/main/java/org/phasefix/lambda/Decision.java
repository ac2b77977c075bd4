package org.phasefix.lambda;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a search for two vectors to what an {@link AcceptanceTest} has to know. While the best vector passes, only
 * rivals that would fail it are sought; once it has failed, only better vectors.
 *
 * <p>One pass is enough, because the radius never has to grow. A better vector either fails against the one that it
 * displaces, or passes against that and so against all that was cut off beyond it.
 */
final class Decision {
    /** The radius exceeds the least passing norm by at most 2^-4 of its distance from the best. */
    private static final int BISECTIONS = 4;

    private @Nullable AcceptanceTest test;
    private int size;
    private double adop;

    /** The last best norm that passed, and its margin. */
    private double judged;

    private double judgedMargin;

    void start(AcceptanceTest given, int n, double dilution) {
        test = given;
        size = n;
        adop = dilution;
        judged = Double.NaN;
    }

    /** Says whether the best vector on the list passes against the second, or against none if that is missing. */
    boolean accepts(Shortlist found) {
        return passes(found.norm(0), found.radius());
    }

    /** Returns the squared norm from which no vector can change the verdict. */
    double radius(Shortlist found) {
        double best = found.norm(0);
        if (!accepts(found)) {
            return best;
        } else if (best != judged) {
            judged = best;
            judgedMargin = margin(best);
        }
        return Math.min(found.radius(), best + judgedMargin);
    }

    /** Returns how far beyond the best vector the search is likely to look. Its norm is about n. */
    double expectedMargin() {
        return passes(size, Double.POSITIVE_INFINITY) ? margin(size) : 0;
    }

    /** Returns how much worse than the best a second vector must be to pass, rounded up. */
    private double margin(double best) {
        double low = 0;
        double high = Math.max(best, 1);
        while (high < Double.POSITIVE_INFINITY && !passes(best, best + high)) {
            low = high;
            high *= 2;
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            boolean passes = passes(best, best + middle);
            low = passes ? low : middle;
            high = passes ? middle : high;
        }
        return high;
    }

    private boolean passes(double best, double second) {
        return Objects.requireNonNull(test).accepts(size, adop, best, second);
    }
}
