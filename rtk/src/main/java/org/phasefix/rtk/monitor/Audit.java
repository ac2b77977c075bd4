package org.phasefix.rtk.monitor;

import org.phasefix.rtk.estimate.Estimate;

/** What an independent check made of the held integers, before the epoch's own fix. */
public final class Audit {
    private final Estimate solo;

    // Written by Watchdog.
    boolean refutesHold;
    long nodesLeft;

    Audit(Estimate solo) {
        this.solo = solo;
    }

    public boolean refutesHold() {
        return refutesHold;
    }

    /** Returns the estimate from this epoch alone, which a refuted hold must give way to. */
    public Estimate solo() {
        return solo;
    }

    /** Returns what the check left of the epoch's budget of search nodes. */
    public long nodesLeft() {
        return nodesLeft;
    }
}
