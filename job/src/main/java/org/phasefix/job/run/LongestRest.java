package org.phasefix.job.run;

import org.jspecify.annotations.Nullable;
import org.phasefix.rtk.Assumption;
import org.phasefix.rtk.Solution;

/** Chooses a static run's one solution. If the rover moved, it is of the place where the rover stood longest. */
final class LongestRest {
    /** The best solution so far of one stay, and its epochs. */
    private static final class Rest {
        @Nullable
        Solution best;

        long epochs;
    }

    private Rest longest = new Rest();
    private Rest current = longest;
    private long epochs;

    /** Sees every epoch, whether or not its solution is admitted. */
    void watch(Solution solution) {
        if (solution.discrepancy(Assumption.ROVER_AT_REST) > 0) {
            current = new Rest();
        }
    }

    /** A static filter's latest solution has seen the most data. */
    void add(Solution solution) {
        Solution best = current.best;
        if (best == null || solution.quality().compareTo(best.quality()) <= 0) {
            current.best = solution.copy();
        }
        epochs++;
        longest = ++current.epochs > longest.epochs ? current : longest;
    }

    /** Returns that solution, if any was added, and books the epochs. */
    @Nullable
    Solution finish(Book book) {
        book.use(longest.epochs);
        book.drop(Reasons.OTHER_REST, epochs - longest.epochs);
        return longest.best;
    }
}
