package org.phasefix.io.rtcm;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.io.binary.LockTimes;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.input.GlonassAlignment;
import org.phasefix.io.orbit.EphemerisStore;

/** Gathers the signals of an epoch's messages, and turns their lock times into losses of lock. */
final class EpochAssembler {
    /** The most signals that one system's messages can name. */
    static final int SLOTS = 32;

    /** After this many epochs in a row with fewer messages, the stream is taken to have dropped a system. */
    private static final int PATIENCE = 30;

    private final ObservationEpoch epoch = new ObservationEpoch();
    private final LogListener listener;
    private final StreamClock clock;
    private final GlonassAlignment alignment;
    private final StationTracker stations;

    private final LockTimes locks = new LockTimes(SLOTS);
    private final LeapCheck leaps = new LeapCheck();
    private final EphemerisStore ephemerides;
    private boolean onlyGlonass;
    private long undated;

    /** The messages of this epoch that claimed to be the last, their usual number, and the epochs with fewer. */
    private int claims;

    private int usualClaims;
    private int shortEpochs;

    EpochAssembler(
            StreamClock clock,
            EphemerisStore ephemerides,
            GlonassAlignment alignment,
            StationTracker stations,
            LogListener listener) {
        this.clock = clock;
        this.ephemerides = ephemerides;
        this.alignment = alignment;
        this.stations = stations;
        this.listener = listener;
    }

    /** Returns the observation messages that were dropped because the week was not yet known. */
    long undatedMessages() {
        return undated;
    }

    long misdatedMessages() {
        return leaps.misdatedMessages();
    }

    /**
     * Starts a message's signals; false if they are not to be used.
     *
     * @param reading GLONASS's time of day in Moscow, or else the GPS time of week
     * @param more whether the message says that more of its epoch follows
     */
    boolean begin(boolean glonass, long reading, int station, boolean more) {
        long time = glonass ? clock.advanceInMoscow(reading) : clock.advance(reading);
        if (!clock.isDated()) {
            undated++;
            return false;
        }
        ephemerides.review();
        if (glonass && !leaps.admits(time, more)) {
            return false;
        }
        if (!glonass && leaps.refutes(time, more) && onlyGlonass) {
            epoch.reset(epoch.time());
        }
        if (!glonass && onlyGlonass && time != epoch.time() && (time - epoch.time()) % GpsTime.DAY == 0) {
            moveTo(time);
        }
        if (time != epoch.time()) {
            flush();
            epoch.reset(time);
            startCountingClaims();
        }
        onlyGlonass = glonass && (onlyGlonass || epoch.size() == 0);
        if (epoch.size() == 0) {
            epoch.setPlacement(stations.observe(station));
        }
        return true;
    }

    /** GLONASS gives no day, so an epoch that it began may learn its own from the next message. */
    private void moveTo(long time) {
        ObservationEpoch rows = epoch.copy();
        epoch.reset(time);
        epoch.setPlacement(rows.placement());
        for (int row = 0; row < rows.size(); row++) {
            epoch.addRow(rows, row, 0);
        }
        locks.redate(rows.time(), time);
    }

    /** Returns a signal's flag, as {@link LockTimes#note} does. */
    int noteLock(Satellite satellite, int slot, long least, long greatest) {
        return locks.note(epoch.time(), satellite, slot, least, greatest);
    }

    /** Adds a row to the epoch, with a GLONASS phase aligned. */
    void add(Satellite satellite, Signal signal, double code, double phase, double doppler, double snr, int flags) {
        double aligned = phase + alignment.cycles(satellite, signal);
        epoch.add(satellite, signal, code, aligned, doppler, snr, flags | alignment.flags(satellite, signal));
    }

    /** Notes a signal that is invalid, repeated or unknown. */
    void skip() {
        listener.skippedSignals(1);
    }

    /** Notes a message that says it is its epoch's last. In some streams each says so, and only their number tells. */
    void claimEnd() {
        if (++claims >= usualClaims && usualClaims > 0) {
            flush();
        }
    }

    /** Until their number is known, a claim is believed only when the data pause. */
    void pause() {
        if (usualClaims == 0 && claims > 0) {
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
    void flush() {
        if (epoch.size() > 0) {
            listener.epoch(epoch);
            epoch.reset(epoch.time());
        }
    }
}
