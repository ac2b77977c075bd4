package org.phasefix.io.binary;

import java.util.Arrays;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;

/** Turns the times for which a receiver has held each signal into losses of lock. */
public final class LockTimes {
    private final int slots;

    /** For each satellite and signal: when it was last seen, and the least time in ms for which it was then locked. */
    private final long[] lastSeen;

    private final int[] lastLock;

    /** Takes the number of signals that a satellite can have. */
    public LockTimes(int slots) {
        this.slots = slots;
        lastSeen = new long[Satellite.COUNT * slots];
        lastLock = new int[lastSeen.length];
    }

    /**
     * Notes a lock time, given as the range in ms that its field stands for, and returns the flag. Lock was lost if it
     * has fallen, or is shorter than it must have become since the signal was last seen.
     *
     * @return -1 if the epoch already has this signal
     */
    public int note(long time, Satellite satellite, int slot, long least, long greatest) {
        int at = satellite.index() * slots + slot;
        long elapsed = (time - lastSeen[at]) / 1_000_000;
        if (elapsed == 0) {
            return -1;
        }
        boolean lost = lastSeen[at] == 0 ? least == 0 : least < lastLock[at] || greatest < lastLock[at] + elapsed;
        lastSeen[at] = time;
        lastLock[at] = (int) least;
        return lost ? ObservationEpoch.LOST_LOCK : 0;
    }

    /** Gives the last epoch another time. */
    public void redate(long from, long to) {
        Arrays.setAll(lastSeen, at -> lastSeen[at] == from ? to : lastSeen[at]);
    }
}
