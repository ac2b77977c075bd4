package org.phasefix.io.product;

import java.io.IOException;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.PreciseOrbits;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.SatelliteField;

/** Reads the satellite clocks of RINEX clock files, versions 2 and 3. */
public final class ClockReader {
    private ClockReader() {}

    /** Adds the file's satellite clocks and returns the number of its records, those of receivers included. */
    public static int read(LineSource lines, PreciseOrbits orbits) throws IOException {
        Line line = lines.line();
        String timeSystem = "GPS";
        boolean inHeader = true;
        int records = 0;
        while (lines.advancePastBlanks()) {
            if (inHeader || line.hasLabel("RINEX VERSION / TYPE")) {
                timeSystem = line.hasLabel("TIME SYSTEM ID") ? line.text(0, 10) : timeSystem;
                inHeader = !line.hasLabel("END OF HEADER");
            } else if (Character.isLetter(line.at(0))) { // other lines continue a record
                try {
                    if (line.matches(0, "AS ")) {
                        readSatellite(line, timeSystem, orbits);
                    }
                    records++;
                } catch (BadRecord bad) {
                    lines.damaged(bad);
                }
            }
        }
        return records;
    }

    /** After the name, whose width differs between versions: the date, the number of values, and the bias. */
    private static void readSatellite(Line line, String timeSystem, PreciseOrbits orbits) throws BadRecord {
        Satellite satellite = SatelliteField.read(line, 3);
        double[] fields = line.numbers(6, line.length(), 8);
        if (!(Math.abs(fields[7]) < 1) || (fields[6] > 1 && fields.length == 8)) {
            throw new BadRecord("the line is cut off");
        }
        if (satellite != null) {
            orbits.addClock(satellite, Calendar.toGps(timeSystem, Calendar.time(fields)), fields[7]);
        }
    }
}
