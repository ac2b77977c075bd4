package org.phasefix.io.rtcm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Signal;
import org.phasefix.io.binary.SignalTable;

/** The signals of the MSM signal mask, by system. QZSS's 3, for L1C/B, is in use though RTCM 10403.3 lacks it. */
final class MsmSignals {
    /** The systems in the order of their message numbers, 1071 to 1137. */
    static final List<Constellation> SYSTEMS = List.of(
            Constellation.GPS,
            Constellation.GLONASS,
            Constellation.GALILEO,
            Constellation.SBAS,
            Constellation.QZSS,
            Constellation.BEIDOU,
            Constellation.NAVIC);

    private static final SignalTable TABLE = new SignalTable(EpochAssembler.SLOTS + 1)
            .define(Constellation.GPS, "2 1C 1P 1W", "8 2C 2P 2W", "15 2S 2L 2X", "22 5I 5Q 5X", "30 1S 1L 1X")
            .define(Constellation.GLONASS, "2 1C 1P", "8 2C 2P")
            .define(
                    Constellation.GALILEO,
                    "2 1C 1A 1B 1X 1Z",
                    "8 6C 6A 6B 6X 6Z",
                    "14 7I 7Q 7X",
                    "18 8I 8Q 8X",
                    "22 5I 5Q 5X")
            .define(Constellation.SBAS, "2 1C", "22 5I 5Q 5X")
            .define(Constellation.QZSS, "2 1C 1E", "9 6S 6L 6X", "15 2S 2L 2X", "22 5I 5Q 5X", "30 1S 1L 1X")
            .define(Constellation.BEIDOU, "2 2I 2Q 2X", "8 6I 6Q 6X", "14 7I 7Q 7X", "22 5D 5P 5X 7D", "30 1D 1P 1X")
            .define(Constellation.NAVIC, "8 9A", "22 5A");

    private MsmSignals() {}

    /** Returns the signal of a place in the mask, from 0, or null if the place is reserved. */
    static @Nullable Signal of(Constellation system, int slot) {
        return TABLE.of(system, slot + 1);
    }
}
