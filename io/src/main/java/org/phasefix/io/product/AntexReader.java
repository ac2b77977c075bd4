package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.PhasePattern;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;

/** Reads the receiver antennas of an ANTEX 1.4 file. Its values are in millimetres. */
final class AntexReader {
    /** Bounds above any real calibration: steps of one degree, and every band of every system. */
    private static final int MAX_VALUES = 400;

    private static final int MAX_FREQUENCIES = 64;

    private final LineSource lines;
    private final Line line;
    private double firstZenith;
    private double zenithStep;
    private int columns;

    private AntexReader(LineSource lines) {
        this.lines = lines;
        line = lines.line();
    }

    static int read(LineSource lines, AntennaCatalogue catalogue) throws IOException {
        Line line = lines.line();
        int antennas = 0;
        while (lines.advance()) {
            if (line.hasLabel("TYPE / SERIAL NO")) {
                antennas++;
                String name = AntennaCatalogue.normalise(line.text(0, 20));
                boolean ofOneUnit = !line.isBlank(20, 40);
                try {
                    if (catalogue.wants(name)) {
                        catalogue.add(name, ofOneUnit, new AntexReader(lines).readAntenna());
                    }
                } catch (BadRecord bad) {
                    lines.damaged(bad);
                }
            }
        }
        return antennas;
    }

    private List<Antenna.Calibration> readAntenna() throws IOException, BadRecord {
        List<Antenna.Calibration> calibrations = new ArrayList<>();
        for (advance(); !line.hasLabel("END OF ANTENNA"); advance()) {
            if (line.hasLabel("ZEN1 / ZEN2 / DZEN")) {
                double[] grid = line.numbers(0, 60, 3);
                firstZenith = grid[0];
                zenithStep = grid[2];
                columns = (int) Math.rint((grid[1] - grid[0]) / grid[2] + 1);
            } else if (line.hasLabel("START OF FREQUENCY") && calibrations.size() < MAX_FREQUENCIES) {
                Constellation system = Constellation.ofLetter(line.at(3));
                Band band = system == null ? null : Band.of(system, line.at(5));
                PhasePattern pattern = readPattern();
                if (system != null && band != null) {
                    calibrations.add(new Antenna.Calibration(system, band, pattern));
                }
            }
        }
        return calibrations;
    }

    /** The offset, the row for all azimuths, and then perhaps a row for each. */
    private PhasePattern readPattern() throws IOException, BadRecord {
        if (columns < 2 || columns > MAX_VALUES || !(zenithStep > 0)) {
            throw new BadRecord("the antenna has no valid ZEN1 / ZEN2 / DZEN line");
        }
        advance();
        double[] northEastUp = line.numbers(0, 60, 3);
        List<double[]> rows = new ArrayList<>();
        for (advance(); !line.hasLabel("END OF FREQUENCY") && rows.size() < MAX_VALUES; advance()) {
            double[] row = new double[columns];
            for (int i = 0; i < columns; i++) {
                row[i] = line.number(8 + 8 * i, 16 + 8 * i) / 1e3;
                if (Double.isNaN(row[i])) {
                    throw new BadRecord("the row of phase variations is cut off");
                }
            }
            rows.add(row);
        }
        if (rows.isEmpty()) {
            throw new BadRecord("the frequency has no phase variations");
        }
        return new PhasePattern(
                new Vector3(northEastUp[1], northEastUp[0], northEastUp[2]).scale(1e-3),
                firstZenith,
                zenithStep,
                rows.subList(rows.size() > 2 ? 1 : 0, rows.size() > 2 ? rows.size() : 1)
                        .toArray(double[][]::new));
    }

    private void advance() throws IOException, BadRecord {
        if (!lines.advancePastBlanks() || line.hasLabel("START OF ANTENNA")) {
            throw new BadRecord("the antenna is cut off");
        }
    }
}
