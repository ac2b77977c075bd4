package org.phasefix.io.sbf;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.binary.SignalTable;

/** SBF's numbers for satellites and signals. */
final class SbfSignals {
    static final int SLOTS = 40;

    static final SignalTable TABLE = new SignalTable(SLOTS)
            .define(Constellation.GPS, "0 1C 1W 2W 2L 5Q 1L")
            .define(Constellation.QZSS, "6 1C 2L", "26 5Q 6L", "32 1L 1Z", "38 1E 5P")
            .define(Constellation.GLONASS, "8 1C 1P 2P 2C 3Q")
            .define(Constellation.BEIDOU, "13 1P 5P", "28 2I 7I 6I", "34 7D")
            .define(Constellation.NAVIC, "15 5A", "36 9A")
            .define(Constellation.GALILEO, "17 1C", "19 6C 5Q 7Q 8Q")
            .define(Constellation.SBAS, "24 1C 5I");

    private static final @Nullable Satellite[] SATELLITES = new Satellite[256];

    static {
        define(1, 37, Constellation.GPS, 1);
        define(38, 61, Constellation.GLONASS, 1);
        define(63, 68, Constellation.GLONASS, 25);
        define(71, 106, Constellation.GALILEO, 1);
        define(120, 140, Constellation.SBAS, 20);
        define(141, 180, Constellation.BEIDOU, 1);
        define(181, 190, Constellation.QZSS, 1);
        define(191, 197, Constellation.NAVIC, 1);
        define(198, 215, Constellation.SBAS, 41);
        define(216, 222, Constellation.NAVIC, 8);
        define(223, 245, Constellation.BEIDOU, 41);
    }

    private SbfSignals() {}

    static @Nullable Satellite satellite(int svid) {
        return SATELLITES[svid];
    }

    private static void define(int first, int last, Constellation system, int firstNumber) {
        for (int svid = first; svid <= last; svid++) {
            SATELLITES[svid] = Satellite.of(system, firstNumber + svid - first);
        }
    }
}
