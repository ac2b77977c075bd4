package org.phasefix.io.rtcm;

import java.util.function.Consumer;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.io.input.GlonassAlignment;

/** Gathers the signals of an epoch's messages, and turns their lock times into losses of lock. */
public final class EpochAssembler {
    /** The most signals that one system's messages can name. */
    static final int SLOTS = 32;

    /** After this many epochs in a row with fewer messages, the stream is taken to have dropped a system. */
    private static final int PATIENCE = 30;

    private final ObservationEpoch epoch = new ObservationEpoch();
    private final Consumer<ObservationEpoch> handler;
    private final StreamClock clock;
    private final GlonassAlignment alignment;
    private final StationTracker stations;

    /** For each satellite and signal: when it was last seen, and the least time in ms for which it was then locked. */
    private final long[] lastSeen = new long[Satellite.COUNT * SLOTS];

    private final int[] lastLock = new int[Satellite.COUNT * SLOTS];
    private long undated;

    /** The messages of this epoch that claimed to be the last, their usual number, and the epochs with fewer. */
    private int claims;

    private int usualClaims;
    private int shortEpochs;

    public EpochAssembler(
            StreamClock clock,
            GlonassAlignment alignment,
            StationTracker stations,
            Consumer<ObservationEpoch> handler) {
        this.clock = clock;
        this.alignment = alignment;
        this.stations = stations;
        this.handler = handler;
    }

    /** Returns the observation messages that were dropped because the week was not yet known. */
    public long undatedMessages() {
        return undated;
    }

    /** Starts a message's signals; false if its time cannot be known. */
    boolean begin(long time, int station) {
        if (!clock.isKnown()) {
            undated++;
            return false;
        }
        if (time != epoch.time()) {
            flush();
            epoch.reset(time);
            startCountingClaims();
        }
        if (epoch.size() == 0) {
            epoch.setPlacement(stations.observe(station));
        }
        clock.set(time);
        return true;
    }

    /**
     * Notes a lock time, given as the range in ms that its indicator stands for, and returns the flag. Lock was lost if
     * it has fallen, or is shorter than it must have become since the signal was last seen.
     *
     * @return -1 if the epoch already has this signal
     */
    int noteLock(Satellite satellite, int slot, long least, long greatest) {
        int at = satellite.index() * SLOTS + slot;
        long elapsed = (epoch.time() - lastSeen[at]) / 1_000_000;
        if (elapsed == 0) {
            return -1;
        }
        boolean lost = lastSeen[at] == 0 ? least == 0 : least < lastLock[at] || greatest < lastLock[at] + elapsed;
        lastSeen[at] = epoch.time();
        lastLock[at] = (int) least;
        return lost ? ObservationEpoch.LOST_LOCK : 0;
    }

    /** Adds a row to the epoch, with a GLONASS phase aligned. */
    void add(Satellite satellite, Signal signal, double code, double phase, double doppler, double snr, int flags) {
        double aligned = phase + alignment.cycles(satellite, signal);
        epoch.add(satellite, signal, code, aligned, doppler, snr, flags | alignment.flags(satellite, signal));
    }

    ObservationEpoch epoch() {
        return epoch;
    }

    /** Notes a message that says it is its epoch's last. In some streams each says so, and only their number tells. */
    void claimEnd() {
        if (++claims >= usualClaims) {
            flush();
        }
    }

    private void startCountingClaims() {
        shortEpochs = claims < usualClaims ? shortEpochs + 1 : 0;
        if (claims > usualClaims || shortEpochs > PATIENCE) {
            usualClaims = claims;
        }
        claims = 0;
    }

    /** Hands on the epoch, if it has anything. */
    public void flush() {
        if (epoch.size() > 0) {
            handler.accept(epoch);
            epoch.reset(epoch.time());
        }
    }
}
