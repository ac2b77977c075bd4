package org.phasefix.io.ubx;

import org.phasefix.gnss.GpsTime;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.orbit.OrbitMessage;

/**
 * Decodes TIM-TM2. Its "GNSS time" is that of whichever system the receiver's time pulse follows, and the message does
 * not say which. But it comes with the epoch after the pulse, so the observations around it do.
 */
final class TimeMarkDecoder {
    private static final int FALLING = 0x04;
    private static final int VALID = 0x40;
    private static final int RISING = 0x80;
    private static final int RECEIVER_TIME = 0;
    private static final int UTC = 2;

    /** Half the gap between BeiDou's time and UTC, the nearest two. */
    private static final long PROMPT = 2 * GpsTime.SECOND;

    private static final long UNKNOWN = Long.MIN_VALUE;

    private final LogListener listener;
    private long epochTime = UNKNOWN;

    /** GPS time less the marks' GNSS time. */
    private long lag = UNKNOWN;

    private long roughMarks;

    TimeMarkDecoder(LogListener listener) {
        this.listener = listener;
    }

    void noteEpoch(long time) {
        epochTime = time;
    }

    long roughMarks() {
        return roughMarks;
    }

    /** The receiver counts rising edges. A falling one that came after the last of them belongs to the next. */
    boolean decode(LittleEndian message) {
        int flags = message.u1(1);
        if (message.length() < 28 || message.u2((flags & FALLING) == 0 ? 4 : 6) >= 10_000) {
            return false;
        } else if ((flags & VALID) == 0) {
            return true;
        }
        long rise = message.u2(4) * GpsTime.WEEK + message.u4(8) * 1_000_000 + message.u4(12);
        long fall = message.u2(6) * GpsTime.WEEK + message.u4(16) * 1_000_000 + message.u4(20);
        int base = flags >> 3 & 3;
        int pin = message.u1(0) + 1;
        roughMarks += base == RECEIVER_TIME && (flags & (FALLING | RISING)) != 0 ? 1 : 0;
        if ((flags & FALLING) != 0) {
            listener.mark(toGps(fall, base), pin, false, (message.u2(2) + (fall > rise ? 1 : 0)) & 0xFFFF);
        }
        if ((flags & RISING) != 0 && message.u2(4) < 10_000) {
            listener.mark(toGps(rise, base), pin, true, message.u2(2));
        }
        return true;
    }

    private long toGps(long reading, int base) {
        if (base == UTC) {
            return GpsTime.fromUtc(reading);
        } else if (lag == UNKNOWN && base != RECEIVER_TIME && epochTime != UNKNOWN) {
            lag = lagOf(reading);
        }
        return lag == UNKNOWN || base == RECEIVER_TIME ? reading : reading + lag;
    }

    /** Galileo and BeiDou count weeks from a later start, BeiDou is 14 s behind, and GLONASS follows UTC. */
    private long lagOf(long reading) {
        long weeks = Math.floorDiv(epochTime - reading + GpsTime.WEEK / 2, GpsTime.WEEK);
        long rest = epochTime - reading - weeks * GpsTime.WEEK;
        long leap = epochTime - GpsTime.toUtc(epochTime);
        if (weeks == GpsTime.BEIDOU_FIRST_WEEK || (weeks == 0 && Math.abs(rest - GpsTime.BEIDOU_OFFSET) < PROMPT)) {
            return weeks * GpsTime.WEEK + GpsTime.BEIDOU_OFFSET;
        } else if (weeks == OrbitMessage.GALILEO_FIRST_WEEK) {
            return weeks * GpsTime.WEEK;
        }
        return weeks == 0 && Math.abs(rest - leap) <= PROMPT ? leap : 0;
    }
}
