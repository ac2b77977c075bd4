package org.phasefix.io.ubx;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.binary.LockTimes;
import org.phasefix.io.orbit.Broadcast;

/** Decodes RXM-RAWX: a head of 16 bytes, and 32 for each signal. */
final class RawxDecoder {
    static final int HEAD = 16;
    static final int ROW = 32;

    /** The bits of trkStat. */
    static final int CODE_VALID = 1;

    static final int PHASE_VALID = 2;
    static final int HALF_CYCLE_RESOLVED = 4;
    private static final int HALF_CYCLE_SUBTRACTED = 8;

    /** In ms. The lock time stops here, and may run a little behind the epochs. */
    static final int LONGEST_LOCK = 64_500;

    private static final int LOCK_SLACK = 500;

    /** Phases slip unflagged beyond this deviation, in 0.004 cycles: on an M8, and on the receivers of two bands. */
    private static final int WORST_OLD_PHASE = 5;

    private static final int WORST_PHASE = 8;

    private final ObservationEpoch epoch = new ObservationEpoch();
    private final LockTimes locks = new LockTimes(UbxSignals.SLOTS);
    private final boolean[] subtracted = new boolean[Satellite.COUNT * UbxSignals.SLOTS];

    /** Whether lock was lost, or half a cycle added or taken off, since the last phase that was used. */
    private final boolean[] slipped = new boolean[subtracted.length];

    private final Navigation navigation;
    private int worstPhase = WORST_OLD_PHASE;

    RawxDecoder(Navigation navigation) {
        this.navigation = navigation;
    }

    static boolean isWellFormed(LittleEndian message) {
        return message.length() >= HEAD + ROW * signals(message)
                && message.f8(0) >= 0
                && message.f8(0) < 604_801
                && message.u2(8) < 10_000;
    }

    static int signals(LittleEndian message) {
        return message.u1(11);
    }

    /** Returns the epoch, which is reused. It is empty while the receiver does not know the week. */
    ObservationEpoch decode(LittleEndian message) {
        epoch.reset(GpsTime.ofWeek(message.u2(8), message.f8(0)));
        boolean namesSignals = message.u1(13) >= 1;
        int end = message.u2(8) == 0 ? 0 : HEAD + ROW * signals(message);
        for (int at = HEAD; at < end && namesSignals; at += ROW) {
            worstPhase = message.u1(at + 22) > 1 ? WORST_PHASE : worstPhase;
        }
        for (int at = HEAD; at < end; at += ROW) {
            Satellite satellite = UbxSignals.satellite(message.u1(at + 20), message.u1(at + 21));
            int slot = namesSignals ? message.u1(at + 22) : 0;
            Signal signal = satellite == null ? null : UbxSignals.TABLE.of(satellite.constellation(), slot);
            if (satellite != null && signal != null) {
                addRow(message, at, satellite, slot, signal);
            }
        }
        return epoch;
    }

    private void addRow(LittleEndian message, int at, Satellite satellite, int slot, Signal signal) {
        if (signal.band().hasChannels()) {
            navigation.setGlonassChannel(satellite, message.u1(at + 23) - 7);
        }
        int status = message.u1(at + 30);
        int lock = message.u2(at + 24);
        int lost = locks.note(
                epoch.time(), satellite, slot, lock, lock >= LONGEST_LOCK ? Long.MAX_VALUE : lock + LOCK_SLACK);
        int place = satellite.index() * UbxSignals.SLOTS + slot;
        slipped[place] |= lost > 0 || lock == 0 || subtracted[place] != ((status & HALF_CYCLE_SUBTRACTED) != 0);
        subtracted[place] = (status & HALF_CYCLE_SUBTRACTED) != 0;
        double code = (status & CODE_VALID) == 0 ? Double.NaN : message.f8(at);
        double phase = phase(message, at, satellite);
        if (lost < 0 || (Double.isNaN(code) && Double.isNaN(phase))) {
            return;
        }
        int flags = 0;
        if (!Double.isNaN(phase)) {
            flags = (slipped[place] ? ObservationEpoch.LOST_LOCK : 0)
                    | ((status & HALF_CYCLE_RESOLVED) == 0 ? ObservationEpoch.HALF_CYCLE : 0);
            slipped[place] = false;
        }
        int snr = message.u1(at + 26);
        epoch.add(satellite, signal, code, phase, message.f4(at + 16), snr == 0 ? Double.NaN : snr, flags);
    }

    /** Returns NaN for a phase that is not to be used. That of a geostationary BeiDou satellite is half a cycle off. */
    private double phase(LittleEndian message, int at, Satellite satellite) {
        double phase = message.f8(at + 8);
        boolean usable = (message.u1(at + 30) & PHASE_VALID) != 0
                && phase != 0
                && phase != -0.5
                && (message.u1(at + 28) & 15) <= worstPhase;
        return usable ? phase + (Broadcast.isGeostationary(satellite) ? 0.5 : 0) : Double.NaN;
    }
}
