package org.phasefix.job;

import java.util.List;

/**
 * What became of all that a run read of one kind: {@code received} is {@code used} plus the counts of the losses.
 *
 * @param losses the greatest first
 */
public record Account(Item item, long received, long used, List<Loss> losses) {
    /** What is counted. Later releases may add items. */
    public enum Item {
        /** Used if its solution is in the output, or is part of a static one that is. */
        ROVER_EPOCHS("rover epochs"),
        /** Used if a rover epoch was solved with it. */
        BASE_EPOCHS("base epochs"),
        /** One signal of one satellite at one of the rover's epochs. Used if its code or phase entered a solution. */
        SIGNALS("rover signals"),
        /** Used if it has a position. */
        EVENT_MARKS("event marks"),
        /** Used if it has a position. */
        OCCUPATIONS("occupations");

        private final String description;

        Item(String description) {
            this.description = description;
        }

        /** Returns the plural, in English. */
        public String description() {
            return description;
        }
    }

    /**
     * Those that were dropped for one reason.
     *
     * @param reason a name for programs, such as {@code REPEATED}, an obstacle's or a signal's fate
     * @param cause the same as a clause in English
     * @param cure what would save them; empty if they were left out on purpose, or nothing is lost
     */
    public record Loss(String reason, long count, String cause, String cure) {}

    public Account {
        losses = List.copyOf(losses);
    }

    /** Returns how many were dropped for the reason of this name. */
    public long dropped(String reason) {
        return losses.stream()
                .filter(loss -> loss.reason.equals(reason))
                .mapToLong(Loss::count)
                .sum();
    }
}
