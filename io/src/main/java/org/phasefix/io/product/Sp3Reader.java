package org.phasefix.io.product;

import java.io.IOException;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.PreciseOrbits;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.SatelliteField;

/** Reads the positions and clocks of SP3 files, versions a to d. */
public final class Sp3Reader {
    /** In microseconds; the format marks an absent clock with 999999.999999. */
    private static final double NO_CLOCK = 999_999;

    private static final int MANOEUVRE = 78;

    private Sp3Reader() {}

    /** Adds the file's samples and returns the number of its epochs. */
    public static int read(LineSource lines, PreciseOrbits orbits) throws IOException {
        Line line = lines.line();
        String timeSystem = "";
        long time = 0;
        boolean dated = false;
        int epochs = 0;
        while (lines.advancePastBlanks()) {
            try {
                if (line.matches(0, "%c") && timeSystem.isEmpty()) {
                    timeSystem = line.text(9, 12);
                } else if (line.at(0) == '*') {
                    dated = false;
                    time = Calendar.toGps(timeSystem, Calendar.time(line.numbers(1, 31, 6)));
                    dated = true;
                    epochs++;
                } else if (line.at(0) == 'P' && dated) {
                    readSample(line, time, orbits);
                }
            } catch (BadRecord bad) {
                lines.damaged(bad);
            }
        }
        return epochs;
    }

    private static void readSample(Line line, long time, PreciseOrbits orbits) throws BadRecord {
        Satellite satellite = SatelliteField.read(line, 1);
        if (line.length() < 46 || (line.length() > 46 && line.length() < 60)) {
            throw new BadRecord("the line is cut off");
        }
        double x = line.numberOrZero(4, 18) * 1e3;
        double y = line.numberOrZero(18, 32) * 1e3;
        double z = line.numberOrZero(32, 46) * 1e3;
        double clock = line.number(46, 60);
        if (satellite == null) {
            return;
        }
        if (line.at(MANOEUVRE) == 'M') {
            orbits.addPosition(satellite, time, Double.NaN, Double.NaN, Double.NaN);
        } else if (x != 0 || y != 0 || z != 0) {
            orbits.addPosition(satellite, time, x, y, z);
        }
        if (Math.abs(clock) < NO_CLOCK && !orbits.hasClock(satellite, time)) { // a clock file's value is the better
            orbits.addClock(satellite, time, clock * 1e-6);
        }
    }
}
