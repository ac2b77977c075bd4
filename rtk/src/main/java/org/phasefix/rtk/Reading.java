package org.phasefix.rtk;

import org.phasefix.gnss.Band;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.OrbitSource;

/** One receiver's measurement of one channel. */
final class Reading {
    Signal signal = Signal.of(Band.L1, 'C');
    long time;
    double code;
    double phase;
    double doppler;
    double snr;
    boolean halfCycle;
    int lockCount;

    void load(IndexedEpoch epoch, int row) {
        ObservationEpoch rows = epoch.rows;
        setSignal(rows.signal(row));
        time = rows.time();
        code = OrbitSource.isPlausible(rows.pseudorange(row)) ? rows.pseudorange(row) : Double.NaN;
        phase = rows.phase(row);
        doppler = rows.doppler(row);
        snr = rows.snr(row);
        halfCycle = (rows.flags(row) & ObservationEpoch.HALF_CYCLE) != 0;
        lockCount = epoch.lockCount(row);
    }

    void copyFrom(Reading other) {
        setSignal(other.signal);
        time = other.time;
        code = other.code;
        phase = other.phase;
        doppler = other.doppler;
        snr = other.snr;
        halfCycle = other.halfCycle;
        lockCount = other.lockCount;
    }

    /** Says whether the receiver claims the same phase ambiguity as at an earlier reading. */
    boolean continues(Reading earlier) {
        return signal.index() == earlier.signal.index()
                && lockCount == earlier.lockCount
                && halfCycle == earlier.halfCycle;
    }

    /** The signal seldom changes, and storing it costs a barrier of the garbage collector. */
    private void setSignal(Signal next) {
        if (next.index() != signal.index()) {
            signal = next;
        }
    }
}
