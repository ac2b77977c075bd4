package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;

/** Reads the pole from an IGS ERP file, version 2: a Modified Julian Date, then x and y in microarcseconds. */
public final class ErpReader {
    private static final double GPS_EPOCH_MJD = 44_244;
    private static final double LAST_MJD = 99_999;
    private static final int MAX_SAMPLES = 500_000;

    private ErpReader() {}

    public static List<PolarMotion.Sample> read(LineSource lines) throws IOException {
        List<PolarMotion.Sample> samples = new ArrayList<>();
        Line line = lines.line();
        while (lines.advancePastBlanks()) {
            try {
                if (line.toString().matches("\\d{5}(\\.\\d*)?\\s.*")) { // every other line is a heading
                    double[] fields = line.numbers(0, line.length(), 4);
                    double days = Math.min(fields[0], LAST_MJD) - GPS_EPOCH_MJD;
                    samples.add(new PolarMotion.Sample(GpsTime.nanos(days * 86_400), fields[1] / 1e6, fields[2] / 1e6));
                }
            } catch (BadRecord bad) {
                lines.damaged(bad);
            }
            if (samples.size() > MAX_SAMPLES) {
                throw lines.refusal("the file has more than the limit of " + MAX_SAMPLES + " samples");
            }
        }
        return samples;
    }
}
