package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.text.TextBuffer;

/** Builds one row of a CSV table about a named place. */
final class TableRow {
    private final StringJoiner cells = new StringJoiner(",", "", "\n");

    /** A user's text stays one cell, and no spreadsheet takes it for a formula. */
    TableRow text(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        String inert = line.matches("\\s*[-+=@].*") ? "'" + line : line;
        cells.add(inert.matches(".*[\",;].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert);
        return this;
    }

    /** NaN leaves the cell empty. */
    TableRow number(double value, int decimals) {
        cells.add(
                Double.isNaN(value)
                        ? ""
                        : new TextBuffer().fixed(value, 0, decimals).toString());
        return this;
    }

    /** Adds latitude, longitude and height. */
    TableRow place(LocalFrame frame, Heights heights) throws IOException {
        return number(Math.toDegrees(frame.latitude()), 9)
                .number(Math.toDegrees(frame.longitude()), 9)
                .number(heights.of(frame), 4);
    }

    TableRow time(TimeColumn column, long time) {
        cells.add(column.calendar(time, '-', 'T', new TextBuffer()).toString());
        return this;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(cells.toString().getBytes(StandardCharsets.UTF_8));
    }
}
