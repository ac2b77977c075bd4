package org.phasefix.io.rinex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.GlonassAlignment;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.SatelliteField;
import org.phasefix.io.text.TextBuffer;

/** The header of a RINEX observation file. Lines may also arrive later, in event records, and then change it. */
final class ObservationHeader {
    /** Twice what any receiver writes for one system. */
    static final int MAX_TYPES = 128;

    /** RINEX 2 has one list of types, for every system. */
    private static final char ALL_SYSTEMS = ' ';

    private static final int LETTERS = 128;
    private static final String MARKER = "MARKER NAME";
    private static final String RECEIVER = "REC # / TYPE / VERS";
    private static final String ANTENNA = "ANT # / TYPE";
    private static final Pattern GLONASS_SLOT = Pattern.compile("R([ \\d]\\d) *([-+]?\\d{1,2})");

    final StationInfo station = new StationInfo();
    final GlonassAlignment alignment;
    double version = 3;
    String timeSystem = "GPS";

    /** For L1 and L2, whether a squaring receiver makes the ambiguity half a cycle; by satellite. */
    final boolean[][] squared = new boolean[2][Satellite.COUNT];

    private final Navigation navigation;
    private final List<List<String>> types =
            Stream.<List<String>>generate(ArrayList::new).limit(LETTERS).toList();
    private final Map<String, Double> scaleFactors = new HashMap<>();
    private final Layout[] layouts = new Layout[Constellation.ALL.size()];
    private char continuedSystem = ALL_SYSTEMS;
    private double continuedFactor = 1;

    /** How one system's records are read. */
    record Layout(SignalColumns[] signals, double[] divisors) {}

    ObservationHeader(Navigation navigation) {
        this.navigation = navigation;
        alignment = new GlonassAlignment(navigation);
    }

    boolean isLegacy() {
        return version < 3;
    }

    /** Returns the number of values in a record of the system with this letter. */
    int typeCount(char letter) {
        return typesOf(letter).size();
    }

    boolean hasTypes() {
        return types.stream().anyMatch(list -> !list.isEmpty());
    }

    Layout layout(Constellation system) {
        Layout layout = layouts[system.ordinal()];
        if (layout == null) {
            List<String> list = typesOf(system.letter());
            String prefix = String.valueOf(isLegacy() ? ALL_SYSTEMS : system.letter());
            double[] divisors = list.stream()
                    .mapToDouble(
                            type -> scaleFactors.getOrDefault(prefix + type, scaleFactors.getOrDefault(prefix, 1.0)))
                    .toArray();
            layout = new Layout(SignalColumns.of(system, list, version), divisors);
            layouts[system.ordinal()] = layout;
        }
        return layout;
    }

    /** Takes the present line, if it is a header line that matters. */
    void accept(LineSource lines) throws InputException {
        Line line = lines.line();
        try {
            if (line.hasLabel("RINEX VERSION / TYPE")) {
                start(line);
            } else if (line.hasLabel("SYS / # / OBS TYPES") || line.hasLabel("# / TYPES OF OBSERV")) {
                readTypes(lines);
            } else if (line.hasLabel("SYS / SCALE FACTOR") || line.hasLabel("OBS SCALE FACTOR")) {
                readScaleFactor(line);
            } else if (line.hasLabel("TIME OF FIRST OBS")) {
                String system = line.text(44, 60);
                timeSystem = system.isEmpty() ? timeSystem : system;
            } else if (line.hasLabel("GLONASS SLOT / FRQ #")) {
                readChannels(line);
            } else if (line.hasLabel("GLONASS COD/PHS/BIS")) {
                readBiases(line);
            } else if (line.hasLabel("WAVELENGTH FACT L1/2")) {
                readWavelengthFactors(line);
            } else {
                readStation(line);
            }
        } catch (BadRecord bad) {
            lines.damaged(bad);
        }
    }

    private List<String> typesOf(char letter) {
        return types.get(isLegacy() || letter >= LETTERS ? ALL_SYSTEMS : letter);
    }

    /** A file may be several, simply concatenated, so each start forgets the layout before it. */
    private void start(Line line) throws BadRecord {
        version = line.numberOrZero(0, 20);
        station.format = "RINEX " + TextBuffer.decimal(version, 2);
        timeSystem = line.at(40) == 'R' ? "GLO" : line.at(40) == 'C' ? "BDT" : "GPS";
        types.forEach(List::clear);
        scaleFactors.clear();
        Arrays.fill(layouts, null);
    }

    /** Goes by the types that are listed and not by their count, which is sometimes wrong. */
    private void readTypes(LineSource lines) throws InputException {
        Line line = lines.line();
        if (!line.isBlank(0, isLegacy() ? 6 : 1)) {
            continuedSystem = isLegacy() ? ALL_SYSTEMS : line.at(0);
            typesOf(continuedSystem).clear();
        }
        List<String> list = typesOf(continuedSystem);
        line.words(6, 60).stream().filter(word -> word.length() > 1).forEach(list::add);
        if (list.size() > MAX_TYPES) {
            throw lines.refusal("a system has more than the limit of " + MAX_TYPES + " observation types");
        }
        Arrays.fill(layouts, null);
    }

    /** A factor without a list of types applies to all of the system's. */
    private void readScaleFactor(Line line) throws BadRecord {
        if (!line.isBlank(0, 6)) {
            continuedSystem = isLegacy() ? ALL_SYSTEMS : line.at(0);
            continuedFactor = line.integer(1, 6);
        }
        if (continuedFactor < 1 || scaleFactors.size() > LETTERS * MAX_TYPES) {
            throw new BadRecord("a scale factor must be 1, 10, 100 or 1000");
        }
        List<String> listed = line.words(isLegacy() ? 12 : 10, 60);
        for (String type : listed.isEmpty() ? List.of("") : listed) {
            scaleFactors.put(continuedSystem + type, continuedFactor);
        }
        Arrays.fill(layouts, null);
    }

    private void readChannels(Line line) {
        Matcher slots = GLONASS_SLOT.matcher(line.text(3, 60));
        while (slots.find()) {
            Satellite satellite = SatelliteField.of(
                    Constellation.GLONASS, Integer.parseInt(slots.group(1).strip()));
            if (satellite != null) {
                navigation.setGlonassChannel(satellite, Integer.parseInt(slots.group(2)));
            }
        }
    }

    /** Four times a code's type and its bias in metres. Blanks mean that it is not known. */
    private void readBiases(Line line) throws BadRecord {
        for (int column = 1; column < 52; column += 13) {
            Signal signal = Signal.ofCode(Constellation.GLONASS, line.text(column + 1, column + 3));
            if (signal != null && !line.isBlank(column + 3, column + 12)) {
                double bias = line.numberOrZero(column + 3, column + 12);
                alignment.set(signal, bias);
                station.glonassBiases.put(signal.toString(), bias);
            }
        }
    }

    private void readWavelengthFactors(Line line) throws BadRecord {
        for (int band = 0; band < 2; band++) {
            boolean half = line.numberOrZero(6 * band, 6 * band + 6) == 2;
            if (line.isBlank(21, 24)) {
                int first = Satellite.of(Constellation.GPS, 1).index();
                Arrays.fill(squared[band], first, first + Satellite.MAX_NUMBER, half);
            }
            for (int column = 21; column < 60 && !line.isBlank(column, column + 3); column += 6) {
                Satellite satellite = SatelliteField.read(line, column);
                if (satellite != null) {
                    squared[band][satellite.index()] = half;
                }
            }
        }
    }

    private void readStation(Line line) throws BadRecord {
        if (line.hasLabel(MARKER)) {
            station.marker = line.headerField(0, 60, MARKER);
        } else if (line.hasLabel(RECEIVER)) {
            station.receiverSerial = line.headerField(0, 20, RECEIVER);
            station.receiver = line.headerField(20, 40, RECEIVER);
        } else if (line.hasLabel(ANTENNA)) {
            station.antenna = line.headerField(20, 40, ANTENNA);
        } else if (line.hasLabel("APPROX POSITION XYZ")) {
            double[] xyz = threeNumbers(line);
            station.position.set(xyz[0], xyz[1], xyz[2]);
        } else if (line.hasLabel("ANTENNA: DELTA H/E/N")) {
            double[] upEastNorth = threeNumbers(line);
            station.antennaOffset.set(upEastNorth[1], upEastNorth[2], upEastNorth[0]);
        }
    }

    /** Some writers miss the columns, so blanks are the better guide where they separate three numbers. */
    private static double[] threeNumbers(Line line) throws BadRecord {
        if (line.words(0, 60).size() == 3) {
            return line.numbers(0, 60, 3);
        }
        return new double[] {line.numberOrZero(0, 14), line.numberOrZero(14, 28), line.numberOrZero(28, 42)};
    }
}
