package org.phasefix.rtk;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.rtk.internal.Codec;

/** The text forms of the options that hold sets and lists, as RTKLIB writes them. */
final class OptionCodecs {
    /** The systems in the order of RTKLIB's bits. */
    private static final String SYSTEM_BITS = "GSREJCI";

    private static final int MASK_POINTS = 9;

    static final Codec<Set<Constellation>> SYSTEMS = new Codec<>(OptionCodecs::readSystems, OptionCodecs::writeSystems);

    static final Codec<Set<Satellite>> SATELLITES = new Codec<>(
            OptionCodecs::readSatellites,
            satellites -> satellites.stream().map(Satellite::toString).sorted().collect(Collectors.joining(" ")));

    static final Codec<List<Double>> SNR_MASK = new Codec<>(
            OptionCodecs::readMask,
            mask -> mask.stream().map(Codec::writeNumber).collect(Collectors.joining(",")));

    static final Codec<Map<Constellation, List<Signal>>> SIGNALS =
            new Codec<>(OptionCodecs::readSignals, OptionCodecs::writeSignals);

    /** RTKLIB-EX sums bits, where earlier versions chose off, on or otl (everything). */
    static final Codec<Integer> TIDES = new Codec<>(
            text -> text.matches("\\d+")
                    ? Codec.whole(0, 7).read(text)
                    : Codec.choice(new Integer[] {0, 1, 7}, "off", "on", "otl").read(text),
            String::valueOf);

    private OptionCodecs() {}

    private static Set<Constellation> readSystems(String text) {
        int bits = Codec.whole(1, 255).read(text);
        return Constellation.ALL.stream()
                .filter(system -> (bits >> SYSTEM_BITS.indexOf(system.letter()) & 1) != 0)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static String writeSystems(Set<Constellation> systems) {
        return String.valueOf(systems.stream()
                .mapToInt(system -> 1 << SYSTEM_BITS.indexOf(system.letter()))
                .sum());
    }

    /** A bare number is a PRN of GPS, SBAS or QZSS. */
    private static Set<Satellite> readSatellites(String text) {
        Set<Satellite> satellites = new HashSet<>();
        for (String word : words(text)) {
            if (word.matches("\\d{1,3}")) {
                int prn = Integer.parseInt(word);
                satellites.add(
                        prn > 192
                                ? Satellite.of(Constellation.QZSS, prn - 192)
                                : Satellite.of(prn > 100 ? Constellation.SBAS : Constellation.GPS, prn % 100));
            } else {
                satellites.add(Satellite.parse(word));
            }
        }
        return Set.copyOf(satellites);
    }

    private static List<Double> readMask(String text) {
        List<Double> mask =
                words(text).stream().map(word -> Codec.readNumber(word, 0, 99)).toList();
        if (mask.size() <= 1) {
            return Collections.nCopies(MASK_POINTS, mask.isEmpty() ? 0.0 : mask.getFirst());
        }
        if (mask.size() != MASK_POINTS) {
            throw new IllegalArgumentException("give one value, or nine for elevations of 5, 15, ... 85 degrees");
        }
        return mask;
    }

    private static Map<Constellation, List<Signal>> readSignals(String text) {
        Map<Constellation, List<Signal>> signals = new EnumMap<>(Constellation.class);
        for (String word : words(text)) {
            Constellation system = word.matches("-.L..") ? Constellation.ofLetter(word.charAt(1)) : null;
            Signal signal = system == null ? null : Signal.ofCode(system, word.substring(3));
            if (system == null || signal == null) {
                throw new IllegalArgumentException("'" + word + "' is not a signal such as -GL2L or -EL5Q");
            }
            signals.merge(
                    system,
                    List.of(signal),
                    (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
        }
        return Collections.unmodifiableMap(signals);
    }

    private static String writeSignals(Map<Constellation, List<Signal>> signals) {
        return signals.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .map(signal -> "-" + entry.getKey().letter() + "L" + signal))
                .collect(Collectors.joining(" "));
    }

    private static List<String> words(String text) {
        return Stream.of(text.toUpperCase(Locale.ROOT).split("[\\s,]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
