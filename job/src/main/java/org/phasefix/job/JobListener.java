package org.phasefix.job;

import org.phasefix.rtk.Solution;

/** Hears how a run is going. Calls never overlap, but warnings of a live base come from another thread. */
@FunctionalInterface
public interface JobListener {
    /** Something was assumed, ignored or dropped. Each message comes once. */
    void warning(String message);

    /** A record could not be read, and was skipped. */
    default void damagedRecord(String message) {
        warning(message);
    }

    /** Comes about ten times a second, with the share of the work that is done; NaN if the input is live. */
    default void progress(double share, Solution latest) {}
}
