package org.phasefix.io.sbf;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.binary.LockTimes;

/**
 * Decodes MeasEpoch, for the main antenna. Each satellite has a sub-block with its first signal in full, and then one
 * for each other signal as differences from that.
 */
final class MeasEpochDecoder {
    private static final int FIRST_SUB_BLOCK = 20;
    private static final int HALF_CYCLE = 4;

    /** A signal's number from here on stands in ObsInfo. */
    private static final int EXTENDED = 31;

    /** In seconds: where the shorter of the two lock fields stops. */
    private static final int LONGEST_LOCK = 254;

    private static final int NO_PHASE = -128 << 16;

    /** The signals that the last block held, used or not. */
    int signals;

    private final ObservationEpoch epoch = new ObservationEpoch();
    private final LockTimes locks = new LockTimes(SbfSignals.SLOTS);
    private final Navigation navigation;
    private final LittleEndian block;

    MeasEpochDecoder(Navigation navigation, LittleEndian block) {
        this.navigation = navigation;
        this.block = block;
    }

    /** Returns the epoch, which is reused, or null if the block is malformed. */
    @Nullable
    ObservationEpoch decode(long time) {
        int fullLength = block.u1(15);
        int shortLength = block.u1(16);
        epoch.reset(time);
        signals = 0;
        int at = FIRST_SUB_BLOCK;
        for (int i = 0; i < block.u1(14); i++) {
            int end = at + fullLength + shortLength * block.u1(at + 19);
            if (fullLength < 20 || shortLength < 12 || end > block.length()) {
                return null;
            }
            Satellite satellite = SbfSignals.satellite(block.u1(at + 2));
            if (satellite != null) {
                readSatellite(satellite, at, at + fullLength, shortLength, end);
            }
            signals += 1 + block.u1(at + 19);
            at = end;
        }
        return epoch;
    }

    private void readSatellite(Satellite satellite, int at, int others, int step, int end) {
        int type = block.u1(at + 1);
        int info = block.u1(at + 18);
        Signal first = signal(satellite, type, info);
        if (first != null && first.band().hasChannels()) {
            navigation.setGlonassChannel(satellite, (info >> 3) - 8);
        }
        long millimetres = (long) (block.u1(at + 3) & 15) << 32 | block.u4(at + 4);
        double code = millimetres == 0 ? Double.NaN : millimetres / 1e3;
        double doppler = block.i4(at + 8) == Integer.MIN_VALUE ? Double.NaN : block.i4(at + 8) / 1e4;
        double dopplerShare = first == null ? Double.NaN : doppler / navigation.frequency(satellite, first.band());
        int lock = block.u2(at + 16);
        add(
                satellite,
                type,
                info,
                code,
                lock == 0xFFFF ? NO_PHASE : block.i1(at + 14) << 16 | block.u2(at + 12),
                doppler,
                block.u1(at + 15),
                lock);
        for (int sub = others; sub < end; sub += step) {
            Signal signal = signal(satellite, block.u1(sub), block.u1(sub + 5));
            if (signal != null) {
                int codeOffset = (block.u1(sub + 3) << 29 >> 13) | block.u2(sub + 6);
                int dopplerOffset = (block.i1(sub + 3) >> 3 << 16) | block.u2(sub + 10);
                add(
                        satellite,
                        block.u1(sub),
                        block.u1(sub + 5),
                        codeOffset == -4 << 16 ? Double.NaN : code + codeOffset / 1e3,
                        block.u1(sub + 1) == 0xFF ? NO_PHASE : block.i1(sub + 4) << 16 | block.u2(sub + 8),
                        dopplerOffset == -16 << 16
                                ? Double.NaN
                                : dopplerShare * navigation.frequency(satellite, signal.band()) + dopplerOffset / 1e4,
                        block.u1(sub + 2),
                        block.u1(sub + 1));
            }
        }
    }

    /** The phase comes less the code, in thousandths of a cycle. */
    private void add(
            Satellite satellite,
            int type,
            int info,
            double code,
            int phaseOffset,
            double doppler,
            int strength,
            int lock) {
        Signal signal = signal(satellite, type, info);
        if (signal == null || type >> 5 != 0 || Double.isNaN(code)) {
            return;
        }
        int number = number(type, info);
        double phase = Double.NaN;
        int flags = 0;
        if (phaseOffset != NO_PHASE) {
            phase = code * navigation.frequency(satellite, signal.band()) / Physics.SPEED_OF_LIGHT + phaseOffset / 1e3;
            long least = 1000L * Math.min(lock, LONGEST_LOCK);
            flags = locks.note(
                            epoch.time(),
                            satellite,
                            number,
                            least,
                            lock >= LONGEST_LOCK ? Long.MAX_VALUE : least + 1500)
                    | (lock == 0 ? ObservationEpoch.LOST_LOCK : 0)
                    | ((info & HALF_CYCLE) == 0 ? 0 : ObservationEpoch.HALF_CYCLE);
        }
        boolean encrypted = number == 1 || number == 2;
        if (flags >= 0) {
            epoch.add(
                    satellite,
                    signal,
                    code,
                    phase,
                    doppler,
                    strength == 0xFF ? Double.NaN : strength / 4.0 + (encrypted ? 0 : 10),
                    flags);
        }
    }

    private static @Nullable Signal signal(Satellite satellite, int type, int info) {
        return SbfSignals.TABLE.of(satellite.constellation(), number(type, info));
    }

    private static int number(int type, int info) {
        return (type & 31) == EXTENDED ? 32 + (info >> 3) : type & 31;
    }
}
