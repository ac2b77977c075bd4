package org.phasefix.io.rinex;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.SatelliteField;

/**
 * Reads RINEX 2, 3 and 4 navigation files. Of RINEX 4's messages it takes the legacy ones, which all satellites send.
 */
public final class RinexNavigationReader {
    /** Ten days of every system at its highest rate. */
    private static final int MAX_RECORDS = 150_000;

    private static final int FIELD = 19;
    private static final Set<String> MESSAGES = Set.of("LNAV", "FDMA", "INAV", "FNAV", "D1", "D2", "SBAS");

    private final LineSource lines;
    private final Line line;
    private final Navigation navigation;
    private final double[] values = new double[NavigationRecord.MAX_VALUES];
    private final double[] ionosphere = new double[8];
    private boolean legacy;
    private @Nullable Constellation legacySystem;
    private int records;

    private RinexNavigationReader(LineSource lines, Navigation navigation) {
        this.lines = lines;
        this.navigation = navigation;
        line = lines.line();
    }

    /** Adds the file's ephemerides and returns how many there were. */
    public static int read(LineSource lines, Navigation navigation) throws IOException {
        RinexNavigationReader reader = new RinexNavigationReader(lines, navigation);
        reader.readAll();
        return reader.records;
    }

    private void readAll() throws IOException {
        while (lines.advancePastBlanks()) {
            long start = line.number();
            try {
                if (line.hasLabel("RINEX VERSION / TYPE")) {
                    readHeader();
                } else if (line.at(0) == '>') {
                    readMessage();
                } else if (!line.hasLabel("COMMENT")) {
                    readEphemeris();
                }
            } catch (BadRecord bad) {
                lines.damaged(start, bad);
                skipRecord();
            }
            if (records > MAX_RECORDS) {
                throw lines.refusal("the file has more than the limit of " + MAX_RECORDS + " ephemerides");
            }
        }
    }

    private void readHeader() throws IOException, BadRecord {
        // RINEX 2.12's Galileo records already have the layout of version 3.
        legacy = line.numberOrZero(0, 20) < 3 && !(line.at(20) == 'N' && line.at(40) == 'E');
        legacySystem = switch (line.at(20)) {
            case 'G' -> Constellation.GLONASS;
            case 'H' -> Constellation.SBAS;
            case 'E', 'L' -> Constellation.GALILEO;
            case 'J' -> Constellation.QZSS;
            default -> Constellation.GPS;
        };
        boolean gps = legacySystem == Constellation.GPS;
        while (lines.advance() && !line.hasLabel("END OF HEADER")) {
            try {
                if ((gps && line.hasLabel("ION ALPHA"))
                        || (line.matches(0, "GPSA") && line.hasLabel("IONOSPHERIC CORR"))) {
                    readCoefficients(0);
                } else if ((gps && line.hasLabel("ION BETA"))
                        || (line.matches(0, "GPSB") && line.hasLabel("IONOSPHERIC CORR"))) {
                    readCoefficients(4);
                }
            } catch (BadRecord bad) {
                lines.damaged(bad);
            }
        }
        if (!line.hasLabel("END OF HEADER")) {
            throw lines.refusal("the file ends inside its header");
        }
    }

    private void readCoefficients(int first) throws BadRecord {
        for (int i = 0, column = line.matches(0, "GPS") ? 5 : 2; i < 4; i++, column += 12) {
            ionosphere[first + i] = line.numberOrZero(column, column + 12);
        }
        setIonosphere(ionosphere);
    }

    private void setIonosphere(double[] c) {
        if (c[4] != 0) {
            navigation.setIonosphere(new Klobuchar(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]));
        }
    }

    /** A line such as {@code > EPH G05 LNAV} says what follows. */
    private void readMessage() throws IOException, BadRecord {
        List<String> words = line.words(1, line.length());
        String kind = words.size() < 3 || !MESSAGES.contains(words.get(2)) ? "" : words.get(0);
        if (kind.equals("ION") && words.get(1).startsWith("G") && lines.advance()) {
            readValues(3);
            setIonosphere(values);
        } else if (!kind.equals("EPH")) {
            boolean more = lines.advance();
            while (more && line.at(0) != '>' && !line.hasLabel("RINEX VERSION / TYPE")) {
                more = lines.advance();
            }
            if (more) {
                lines.pushBack();
            }
        }
    }

    private void readEphemeris() throws IOException, BadRecord {
        if (isContinuation()) {
            throw new BadRecord("an ephemeris should start here");
        }
        Satellite satellite =
                legacy ? SatelliteField.of(legacySystem, line.integer(0, 2)) : SatelliteField.read(line, 0);
        if (satellite != null) {
            long reading = Calendar.time(line.numbers(3, firstColumn() + FIELD, 6));
            readValues(NavigationRecord.linesNeeded(satellite.constellation()));
            navigation.add(NavigationRecord.toEphemeris(satellite, reading, values));
            records++;
        }
        skipRecord();
    }

    /** Reads the present line's three values and the further lines' four each. Blank fields are zero. */
    private void readValues(int lineCount) throws IOException, BadRecord {
        Arrays.fill(values, 0);
        int next = 0;
        for (int row = 0; row < lineCount; row++) {
            if (row > 0 && !advanceInsideRecord()) {
                throw new BadRecord("the record is cut off after " + row + " lines");
            }
            for (int field = row == 0 ? 1 : 0; field < 4; field++) {
                int column = firstColumn() + field * FIELD;
                if (line.length() > column && line.length() < column + FIELD - 1) {
                    throw new BadRecord("the value '" + line.text(column, column + FIELD) + "' is cut off");
                }
                values[next++] = line.numberOrZero(column, column + FIELD);
            }
        }
    }

    private void skipRecord() throws IOException {
        boolean inside = true;
        while (inside) {
            inside = advanceInsideRecord();
        }
    }

    private boolean advanceInsideRecord() throws IOException {
        if (!lines.advancePastBlanks()) {
            return false;
        }
        boolean inside = isContinuation() && !line.hasLabel("RINEX VERSION / TYPE");
        if (!inside) {
            lines.pushBack();
        }
        return inside;
    }

    private boolean isContinuation() {
        return line.isBlank(0, 3);
    }

    private int firstColumn() {
        return legacy ? 3 : 4;
    }
}
