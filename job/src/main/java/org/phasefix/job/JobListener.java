package org.phasefix.job;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** Hears how a run is going. Calls never overlap, but warnings of a live input come from another thread. */
@FunctionalInterface
public interface JobListener {
    /** Something was assumed, ignored or dropped. Each message comes once. */
    void warning(String message);

    /** A record could not be read, and was skipped. */
    default void damagedRecord(String message) {
        warning(message);
    }

    /**
     * The inputs have been sorted, and nothing is solved or written yet. The work grows with the rover's signals over
     * all epochs, of which this is an estimate; zero if the rover is live.
     */
    default void planned(long signals) {}

    /** An epoch is solved, and the engine can {@link RtkEngine#report} on it. Of two passes, it is the forward one. */
    default void solved(RtkEngine engine, Solution solution) {}

    /** An event mark has its position. The label is its photo's name, or else its number from 1. */
    default void event(String label, Solution solution) {}

    /** An occupation has its mean ECEF position. */
    default void point(String name, Vector3 position) {}

    /** Comes about ten times a second, with the share of the work that is done; NaN if the input is live. */
    default void progress(double share, Solution latest) {}
}
