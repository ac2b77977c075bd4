package org.phasefix.io.product;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.phasefix.gnss.site.OceanLoading;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;

/** Reads ocean loading from a BLQ file: each site's name, then six rows of eleven numbers. */
public final class BlqReader {
    private static final int ROWS = 6;
    private static final int MAX_SITES = 30_000;

    private BlqReader() {}

    /** Returns the sites by their names in capitals. */
    public static Map<String, OceanLoading> read(LineSource lines) throws IOException {
        Map<String, OceanLoading> sites = new HashMap<>();
        Line line = lines.line();
        double[] table = new double[ROWS * OceanLoading.TIDES];
        String name = "";
        int rows = ROWS;
        while (lines.advancePastBlanks()) {
            List<String> words = line.matches(0, "$$") ? List.of() : line.words(0, line.length());
            try {
                if (!words.isEmpty() && !words.getFirst().contains(".")) {
                    name = words.getFirst().toUpperCase(Locale.ROOT);
                    rows = 0;
                } else if (!words.isEmpty() && rows < ROWS) {
                    double[] row = line.numbers(0, line.length(), OceanLoading.TIDES);
                    System.arraycopy(row, 0, table, rows * OceanLoading.TIDES, OceanLoading.TIDES);
                    if (++rows == ROWS) {
                        sites.put(name, new OceanLoading(table));
                    }
                }
            } catch (BadRecord bad) {
                lines.damaged(bad);
                rows = ROWS;
            }
            if (sites.size() > MAX_SITES) {
                throw lines.refusal("the file has more than the limit of " + MAX_SITES + " sites");
            }
        }
        return sites;
    }
}
