package org.phasefix.io.product;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.PhasePattern;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;

/** Reads NGS's antenna format: for L1 and then L2, an offset and 19 variations from the zenith down, in millimetres. */
final class NgsReader {
    private static final int VARIATIONS = 19;
    private static final double STEP_DEGREES = 5;

    private NgsReader() {}

    static int read(LineSource lines, AntennaCatalogue catalogue) throws IOException {
        Line line = lines.line();
        int antennas = 0;
        while (lines.advancePastBlanks()) {
            if (Character.isLetterOrDigit(line.at(0)) && !line.matches(0, "ANTENNA ID")) {
                antennas++;
                String name = AntennaCatalogue.normalise(line.text(0, 20));
                try {
                    if (catalogue.wants(name)) {
                        catalogue.add(name, false, List.of(readBand(lines, Band.L1), readBand(lines, Band.L2)));
                    }
                } catch (BadRecord bad) {
                    lines.damaged(bad);
                }
            }
        }
        return antennas;
    }

    private static Antenna.Calibration readBand(LineSource lines, Band band) throws IOException, BadRecord {
        double[] northEastUp = readRow(lines, 3, 10);
        double[] variations = Arrays.copyOf(readRow(lines, 10, 6), VARIATIONS);
        System.arraycopy(readRow(lines, VARIATIONS - 10, 6), 0, variations, 10, VARIATIONS - 10);
        Vector3 offset = new Vector3(northEastUp[1], northEastUp[0], northEastUp[2]);
        return new Antenna.Calibration(
                Constellation.GPS, band, new PhasePattern(offset, 0, STEP_DEGREES, new double[][] {variations}));
    }

    private static double[] readRow(LineSource lines, int count, int width) throws IOException, BadRecord {
        if (!lines.advancePastBlanks() || lines.line().length() < count * width) {
            throw new BadRecord("the antenna is cut off");
        }
        double[] metres = new double[count];
        for (int i = 0; i < count; i++) {
            metres[i] = lines.line().numberOrZero(i * width, (i + 1) * width) / 1e3;
        }
        return metres;
    }
}
