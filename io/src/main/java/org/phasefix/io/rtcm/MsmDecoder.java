package org.phasefix.io.rtcm;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.text.SatelliteField;

/** Decodes the multiple signal messages MSM4 to MSM7. Ranges are in light-milliseconds. */
final class MsmDecoder {
    private static final int MAX_CELLS = 64;
    private static final double MILLISECOND = Physics.SPEED_OF_LIGHT / 1000;
    private static final int SBAS_FIRST_NUMBER = 20;

    private final Navigation navigation;
    private final EpochAssembler assembler;
    private final int[] numbers = new int[MAX_CELLS];
    private final int[] slots = new int[EpochAssembler.SLOTS];
    private final int[] channels = new int[MAX_CELLS];
    private final double[] roughRanges = new double[MAX_CELLS];
    private final double[] roughRates = new double[MAX_CELLS];
    private final double[] codes = new double[MAX_CELLS];
    private final double[] phases = new double[MAX_CELLS];
    private final double[] snrs = new double[MAX_CELLS];
    private final double[] rates = new double[MAX_CELLS];
    private final int[] locks = new int[MAX_CELLS];
    private final boolean[] halfCycles = new boolean[MAX_CELLS];

    MsmDecoder(Navigation navigation, EpochAssembler assembler) {
        this.navigation = navigation;
        this.assembler = assembler;
    }

    /** Says whether a message number is that of an MSM, of any level. */
    static boolean handles(int type) {
        return type > 1070 && type < 1140 && type % 10 >= 1 && type % 10 <= 7;
    }

    /** Returns false if the message is malformed. Of MSM1 to MSM3, which lack whole ranges, only the end is noted. */
    boolean decode(int type, Bits bits) {
        Constellation system = MsmSignals.SYSTEMS.get((type - 1070) / 10);
        int level = type % 10;
        int station = bits.integer(12);
        long reading = readTime(system, bits);
        boolean more = bits.flag();
        bits.skip(18);
        int satellites = readMask(bits, MAX_CELLS, numbers);
        int signals = readMask(bits, EpochAssembler.SLOTS, slots);
        if (satellites * signals > MAX_CELLS) {
            return false;
        }
        long cellMask = bits.unsigned(satellites * signals);
        if (level >= 4) {
            readSatellites(bits, satellites, level % 2 == 1);
            readCells(bits, Long.bitCount(cellMask), level >= 6, level % 2 == 1);
        }
        if (bits.isOverrun()) {
            return false;
        }
        if (level >= 4 && assembler.begin(system == Constellation.GLONASS, reading, station, more)) {
            int place = satellites * signals;
            for (int index = 0, cell = 0; index < satellites; index++) {
                for (int signal = 0; signal < signals; signal++) {
                    if ((cellMask >>> --place & 1) != 0) {
                        emit(system, index, slots[signal], cell++, level >= 6);
                    }
                }
            }
        }
        if (!more) {
            assembler.claimEnd();
        }
        return true;
    }

    private static long readTime(Constellation system, Bits bits) {
        if (system != Constellation.GLONASS) {
            return bits.unsigned(30) * 1_000_000 + (system == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0);
        }
        bits.skip(3); // the day of the week, which casters often leave unknown or wrong
        return bits.unsigned(27) * 1_000_000;
    }

    private static int readMask(Bits bits, int length, int[] places) {
        int count = 0;
        long mask = bits.unsigned(length);
        for (int place = 0; place < length; place++) {
            if ((mask >>> (length - 1 - place) & 1) != 0) {
                places[count++] = place;
            }
        }
        return count;
    }

    private void readSatellites(Bits bits, int count, boolean hasRates) {
        for (int i = 0; i < count; i++) {
            int whole = bits.integer(8);
            roughRanges[i] = whole == 255 ? Double.NaN : whole;
        }
        for (int i = 0; i < count; i++) {
            channels[i] = hasRates ? bits.integer(4) - 7 : Navigation.UNKNOWN_CHANNEL;
        }
        for (int i = 0; i < count; i++) {
            roughRanges[i] += bits.integer(10) * 0x1p-10;
        }
        for (int i = 0; i < count; i++) {
            roughRates[i] = hasRates ? bits.optional(14, 1) : Double.NaN;
        }
    }

    private void readCells(Bits bits, int count, boolean fine, boolean hasRates) {
        for (int i = 0; i < count; i++) {
            codes[i] = fine ? bits.optional(20, 0x1p-29) : bits.optional(15, 0x1p-24);
        }
        for (int i = 0; i < count; i++) {
            phases[i] = fine ? bits.optional(24, 0x1p-31) : bits.optional(22, 0x1p-29);
        }
        for (int i = 0; i < count; i++) {
            locks[i] = bits.integer(fine ? 10 : 4);
        }
        for (int i = 0; i < count; i++) {
            halfCycles[i] = bits.flag();
        }
        for (int i = 0; i < count; i++) {
            snrs[i] = fine ? bits.integer(10) / 16.0 : bits.integer(6);
        }
        for (int i = 0; i < count; i++) {
            rates[i] = hasRates ? bits.optional(15, 1e-4) : Double.NaN;
        }
    }

    private void emit(Constellation system, int index, int slot, int cell, boolean fine) {
        Satellite satellite =
                SatelliteField.of(system, numbers[index] + (system == Constellation.SBAS ? SBAS_FIRST_NUMBER : 1));
        Signal signal = MsmSignals.of(system, slot);
        if (satellite == null || signal == null || Double.isNaN(roughRanges[index])) {
            assembler.skip();
            return;
        }
        if (system == Constellation.GLONASS && channels[index] <= 6) {
            navigation.setGlonassChannel(satellite, channels[index]);
        }
        long least = fine ? fineLockTime(locks[cell]) : lockTime(locks[cell]);
        long greatest = fine ? fineLockTime(locks[cell] + 1) : lockTime(locks[cell] + 1);
        boolean saturated = locks[cell] >= (fine ? 704 : 15);
        int flags = assembler.noteLock(satellite, slot, least, saturated ? Long.MAX_VALUE : greatest);
        double perMetre = navigation.frequency(satellite, signal.band()) / Physics.SPEED_OF_LIGHT;
        double code = (roughRanges[index] + codes[cell]) * MILLISECOND;
        double phase = (roughRanges[index] + phases[cell]) * MILLISECOND * perMetre;
        if (flags >= 0 && !(Double.isNaN(code) && Double.isNaN(phase))) {
            assembler.add(
                    satellite,
                    signal,
                    code,
                    phase,
                    -(roughRates[index] + rates[cell]) * perMetre,
                    snrs[cell] == 0 ? Double.NaN : snrs[cell],
                    flags | (halfCycles[cell] ? ObservationEpoch.HALF_CYCLE : 0));
        } else {
            assembler.skip();
        }
    }

    /** DF402, in ms: 0, then 32 and doubling. */
    private static long lockTime(int indicator) {
        return indicator == 0 ? 0 : 16L << indicator;
    }

    /** DF407, in ms: steps of 1 up to 64, and then steps that double every 32 values. */
    private static long fineLockTime(int indicator) {
        int doublings = Math.min(indicator, 704) / 32 - 1;
        return doublings <= 0 ? indicator : (Math.min(indicator, 704) - 32L * doublings) << doublings;
    }
}
