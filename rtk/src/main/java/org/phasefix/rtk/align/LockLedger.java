package org.phasefix.rtk.align;

import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;

/**
 * Counts each signal's losses of lock at one receiver. Comparing counts finds a loss however many epochs go unused in
 * between, and only once however often an epoch is reused.
 */
final class LockLedger {
    /** By signal and then satellite, so that an epoch touches few cache lines. */
    private final byte[] counts = new byte[Satellite.COUNT * Signal.COUNT];

    private final boolean backward;

    LockLedger(boolean backward) {
        this.backward = backward;
    }

    /** Notes a row's flag and returns its count. A flag tells of the time before its epoch, in either direction. */
    int note(ObservationEpoch epoch, int row) {
        int at = epoch.signal(row).index() * Satellite.COUNT
                + epoch.satellite(row).index();
        int before = counts[at];
        if ((epoch.flags(row) & ObservationEpoch.LOST_LOCK) != 0) {
            counts[at]++;
        }
        return backward ? before : counts[at];
    }
}
