package org.phasefix.io.ubx;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.binary.SignalTable;
import org.phasefix.io.text.SatelliteField;

/** UBX's numbers for systems, satellites and signals. */
final class UbxSignals {
    static final int SLOTS = 16;

    /** By gnssId; 4 was IMES. */
    private static final String SYSTEMS = "GSEC-JRI";

    static final SignalTable TABLE = new SignalTable(SLOTS)
            .define(Constellation.GPS, "0 1C", "3 2L 2S", "6 5I 5Q")
            .define(Constellation.SBAS, "0 1C")
            .define(Constellation.GALILEO, "0 1C 1B", "3 5I 5Q 7I 7Q", "8 6B 6C 6A")
            .define(Constellation.BEIDOU, "0 2I 2I 7I 7I 6I 1P 1D 5P 5D", "10 6I")
            .define(Constellation.QZSS, "0 1C 1Z", "4 2S 2L", "8 5I 5Q", "12 1E")
            .define(Constellation.GLONASS, "0 1C", "2 2C")
            .define(Constellation.NAVIC, "0 5A");

    private UbxSignals() {}

    /** Returns null also for a GLONASS satellite whose slot the receiver does not know yet. */
    static @Nullable Satellite satellite(int gnssId, int svId) {
        Constellation system = gnssId < SYSTEMS.length() ? Constellation.ofLetter(SYSTEMS.charAt(gnssId)) : null;
        return SatelliteField.of(system, system == Constellation.SBAS ? svId - 100 : svId);
    }

    static int gnssId(Constellation system) {
        return SYSTEMS.indexOf(system.letter());
    }
}
