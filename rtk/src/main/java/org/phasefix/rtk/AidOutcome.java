package org.phasefix.rtk;

/** What became of an {@link Aid} at an epoch. */
public enum AidOutcome {
    NOT_GIVEN,

    USED,

    /** It contradicts the satellites' signals. */
    REJECTED,

    /**
     * It had no part in this solution: the filter did not run or has just started, or the mode has no use for it. Steps
     * that are given for every epoch of an outage are summed, and used at its end.
     */
    UNUSED
}
