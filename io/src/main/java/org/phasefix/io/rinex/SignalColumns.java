package org.phasefix.io.rinex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Signal;

/** Where a record holds one signal's values: an index into its observation types, or -1. */
final class SignalColumns {
    final Signal signal;
    int code = -1;

    /** RINEX 2 may have two codes for one phase; this one stands in where the first is missing. */
    int spareCode = -1;

    int phase = -1;
    int doppler = -1;
    int snr = -1;

    private SignalColumns(Signal signal) {
        this.signal = signal;
    }

    /** Groups a system's observation types by signal, and leaves out those that are not used. */
    static SignalColumns[] of(Constellation system, List<String> types, double version) {
        Map<Integer, SignalColumns> columns = new LinkedHashMap<>();
        for (int index = 0; index < types.size(); index++) {
            String type = types.get(index);
            Signal signal =
                    type.length() == 2 ? legacySignal(system, type, types, version) : signal(system, type, version);
            if (signal != null) {
                // Writers of RINEX 2 put B1I in band 1 or in band 2, and a mixed file has the columns of both.
                boolean second = system == Constellation.BEIDOU && type.length() == 2 && type.charAt(1) == '2';
                columns.computeIfAbsent(second ? -1 : signal.index(), key -> new SignalColumns(signal))
                        .assign(type, index);
            }
        }
        return columns.values().toArray(SignalColumns[]::new);
    }

    /** Until RINEX 3.02, BeiDou's B1I was band 1, which has since become B1C. */
    private static @Nullable Signal signal(Constellation system, String type, double version) {
        String code = type.substring(1);
        boolean oldB1 = code.equals("1I") || code.equals("1Q") || (version < 3.025 && code.startsWith("1"));
        return Signal.ofCode(system, system == Constellation.BEIDOU && oldB1 ? "2" + code.charAt(1) : code);
    }

    /** RINEX 2 names no attribute, so each band gets the one that receivers of its day tracked. */
    private static @Nullable Signal legacySignal(
            Constellation system, String type, List<String> types, double version) {
        char band = type.charAt(1);
        if (Character.isLetter(band)
                || (version > 2.115
                        && (band == '1' || band == '2')
                        && hasLetteredCodes(system)
                        && types.contains(band == '1' ? "CA" : "P2"))) {
            return letteredSignal(system, band);
        }
        boolean precise = band == '2' && types.contains("P2");
        return Signal.ofCode(system, usualCode(system, band, precise));
    }

    /** No switch, whose table is a class that the JVM's cache would lack. */
    private static String usualCode(Constellation system, char band, boolean precise) {
        if (system == Constellation.BEIDOU) {
            return (band == '1' ? '2' : band) + "I";
        } else if (system == Constellation.GALILEO) {
            return band + "X";
        } else if (system == Constellation.GLONASS) {
            return band + (precise ? "P" : "C");
        }
        return band + (band == '1' ? "C" : precise && system == Constellation.GPS ? "W" : "X");
    }

    private static boolean hasLetteredCodes(Constellation system) {
        return system == Constellation.GPS || system == Constellation.GLONASS;
    }

    /** RINEX 2.12 gives the civil signals letters, which leaves bands 1 and 2 to the precise codes. */
    private static @Nullable Signal letteredSignal(Constellation system, char band) {
        boolean glonass = system == Constellation.GLONASS;
        boolean likeGps = system == Constellation.GPS || system == Constellation.QZSS;
        String code =
                switch (band) {
                    case 'A' -> likeGps || glonass || system == Constellation.SBAS ? "1C" : "";
                    case 'B' -> likeGps ? "1X" : "";
                    case 'C' -> likeGps ? "2X" : "";
                    case 'D' -> glonass ? "2C" : "";
                    case '1', '2' -> band + (glonass ? "P" : "W");
                    default -> "";
                };
        return code.isEmpty() ? null : Signal.ofCode(system, code);
    }

    private void assign(String type, int index) {
        switch (type.charAt(0)) {
            case 'C', 'P' -> {
                if (code < 0 || type.equals("C1") || type.equals("P2")) {
                    spareCode = code;
                    code = index;
                } else {
                    spareCode = index;
                }
            }
            case 'L' -> phase = index;
            case 'D' -> doppler = index;
            case 'S' -> snr = index;
            default -> {} // channel numbers and ionospheric delays
        }
    }
}
