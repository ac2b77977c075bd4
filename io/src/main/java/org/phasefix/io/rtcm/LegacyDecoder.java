package org.phasefix.io.rtcm;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.text.SatelliteField;

/** Decodes the GPS messages 1002 and 1004, and the GLONASS messages 1010 and 1012. */
final class LegacyDecoder {
    private static final double MILLISECOND = Physics.SPEED_OF_LIGHT / 1000;
    private static final double CODE_UNIT = 0.02;
    private static final double PHASE_UNIT = 0.0005;

    /** The field for phase less code is kept in range by steps of this many cycles. */
    private static final double ROLLOVER = 1500;

    private static final int SBAS_FIRST_ID = 40;

    private final Navigation navigation;
    private final EpochAssembler assembler;

    /** The last phase less code of each satellite's two bands, in cycles. */
    private final double[] lastDifferences = new double[2 * Satellite.COUNT];

    LegacyDecoder(Navigation navigation, EpochAssembler assembler) {
        this.navigation = navigation;
        this.assembler = assembler;
    }

    static boolean handles(int type) {
        return type == 1002 || type == 1004 || type == 1010 || type == 1012;
    }

    /** Returns false if the message is malformed. */
    boolean decode(int type, Bits bits) {
        boolean glonass = type >= 1010;
        boolean dual = type == 1004 || type == 1012;
        int station = bits.integer(12);
        long reading = bits.unsigned(glonass ? 27 : 30) * 1_000_000;
        boolean more = bits.flag();
        int count = bits.integer(5);
        bits.skip(4);
        if (bits.remaining() < count * ((glonass ? 79 : 74) + (dual ? 51 : 0))) {
            return false;
        }
        if (assembler.begin(glonass, reading, station, more)) {
            for (int i = 0; i < count; i++) {
                readSatellite(bits, glonass, dual);
            }
        }
        if (!more) {
            assembler.claimEnd();
        }
        return true;
    }

    private void readSatellite(Bits bits, boolean glonass, boolean dual) {
        int id = bits.integer(6);
        Satellite satellite = id >= SBAS_FIRST_ID
                ? SatelliteField.of(Constellation.SBAS, id - 20)
                : SatelliteField.of(glonass ? Constellation.GLONASS : Constellation.GPS, id);
        int firstSlot = bits.flag() ? 2 : 1;
        int channel = glonass ? bits.integer(5) - 7 : 0;
        if (satellite != null && satellite.constellation() == Constellation.GLONASS) {
            navigation.setGlonassChannel(satellite, channel);
        }
        double code = bits.integer(glonass ? 25 : 24) * CODE_UNIT;
        double phase = bits.optional(20, PHASE_UNIT);
        int lock = bits.integer(7);
        code += glonass ? bits.integer(7) * 2 * MILLISECOND : bits.integer(8) * MILLISECOND;
        emit(satellite, firstSlot, code, 0, phase, lock, bits.integer(8));
        if (dual) {
            int indicator = bits.integer(2);
            // In MSM's numbering: GPS 2X, 2P, and 2W for both codeless kinds; GLONASS 2C and 2P.
            int slot = glonass ? 7 + Math.min(indicator, 1) : indicator == 0 ? 16 : 7 + Math.min(indicator, 2);
            double codeDifference = bits.optional(14, CODE_UNIT);
            emit(
                    satellite,
                    slot,
                    code,
                    codeDifference,
                    bits.optional(20, PHASE_UNIT),
                    bits.integer(7),
                    bits.integer(8));
        }
    }

    /** Code and phase come as differences from the first band's code, in metres. */
    private void emit(
            @Nullable Satellite satellite, int slot, double firstCode, double code, double phase, int lock, int snr) {
        Signal signal = satellite == null ? null : MsmSignals.of(satellite.constellation(), slot);
        if (satellite == null || signal == null || (Double.isNaN(code) && Double.isNaN(phase))) {
            return;
        }
        int flags =
                assembler.noteLock(satellite, slot, lockTime(lock), lock == 127 ? Long.MAX_VALUE : lockTime(lock + 1));
        double perMetre = navigation.frequency(satellite, signal.band()) / Physics.SPEED_OF_LIGHT;
        double difference = phase * perMetre;
        int at = 2 * satellite.index() + (slot > 2 ? 1 : 0);
        if (flags == 0 && lastDifferences[at] != 0) {
            difference += ROLLOVER * Math.rint((lastDifferences[at] - difference) / ROLLOVER);
        }
        if (flags >= 0) {
            lastDifferences[at] = Double.isNaN(difference) ? lastDifferences[at] : difference;
            assembler.add(
                    satellite,
                    signal,
                    firstCode + code,
                    firstCode * perMetre + difference,
                    Double.NaN,
                    snr == 0 ? Double.NaN : snr / 4.0,
                    flags);
        }
    }

    /** DF013, in ms: steps of a second that double every 24 values, up to 937 s. */
    private static long lockTime(int indicator) {
        int doublings = indicator / 24;
        return 1000L * (indicator == 127 ? 937 : ((24L + indicator % 24) << doublings) - 24);
    }
}
