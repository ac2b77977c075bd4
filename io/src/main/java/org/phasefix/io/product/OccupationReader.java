package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Mark;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.LineSource;
import org.phasefix.rtk.internal.Codec;

/** Reads a table of occupations: name, start, end and the pole's height in metres, with or without a heading. */
public final class OccupationReader {
    /** A solution's time is its tag less the receiver's clock error, so the ends have this much slack. */
    private static final long SLACK = 25_000_000;

    private static final int MAX_ROWS = 100_000;

    private OccupationReader() {}

    /** Returns an arrival and a departure for each row, in order of time. Times are GPS time, or UTC with a Z. */
    public static List<Mark> read(LineSource lines) throws IOException {
        List<Mark[]> stays = new ArrayList<>();
        for (boolean first = true; lines.advancePastBlanks(); first = false) {
            List<String> cells = cells(lines.line().toString());
            boolean heading = first && cells.size() > 1 && !cells.get(1).matches(".*\\d.*");
            if (heading || String.join("", cells).isEmpty()) {
                continue;
            } else if (cells.size() < 3 || stays.size() == MAX_ROWS) {
                throw lines.refusal(
                        "expected a name, a start, an end and a pole height, in at most " + MAX_ROWS + " rows");
            }
            try {
                stays.add(stay(cells));
            } catch (BadRecord | IllegalArgumentException bad) {
                throw lines.refusal(String.valueOf(bad.getMessage()));
            }
        }
        stays.sort(Comparator.comparingLong(stay -> stay[0].time()));
        List<Mark> marks = new ArrayList<>();
        for (Mark[] stay : stays) {
            if (!marks.isEmpty() && marks.getLast().time() > stay[0].time() + 2 * SLACK) {
                throw new InputException(
                        lines.name() + ": '" + stay[0].label() + "' starts before the occupation before it has ended");
            } else if (!marks.isEmpty() && marks.getLast().time() >= stay[0].time()) {
                marks.removeLast();
            }
            marks.addAll(List.of(stay));
        }
        return marks;
    }

    /** Without a height, the mark's is NaN. */
    private static Mark[] stay(List<String> cells) throws BadRecord {
        long start = time(cells.get(1));
        long end = time(cells.get(2));
        if (end < start) {
            throw new BadRecord("the occupation ends before it starts");
        }
        if (cells.size() > 4 && cells.get(3).matches("\\d+") && cells.get(4).matches("\\d+")) {
            throw new BadRecord("the pole height seems to have a decimal comma");
        }
        double pole = cells.size() < 4 || cells.get(3).isEmpty()
                ? Double.NaN
                : Codec.readNumber(cells.get(3).replace(',', '.'), -100, 100);
        return new Mark[] {
            new Mark(Mark.Kind.ARRIVAL, start - SLACK, cells.getFirst(), 0, 0, -pole),
            new Mark(Mark.Kind.DEPARTURE, end + SLACK, "", 0, 0, 0)
        };
    }

    private static long time(String text) throws BadRecord {
        if (text.matches("\\d{4} +\\d{1,6}(\\.\\d*)?")) {
            return GpsTime.ofWeek(Integer.parseInt(text.substring(0, 4)), Double.parseDouble(text.substring(4)));
        }
        return text.endsWith("Z")
                ? GpsTime.fromUtc(Calendar.parse(text.substring(0, text.length() - 1)))
                : Calendar.parse(text);
    }

    /** Cells stand between tabs, semicolons or else commas, perhaps in quotes. */
    private static List<String> cells(String line) {
        String bare = line.replaceAll("\"[^\"]*\"", "");
        char separator = bare.contains("\t") ? '\t' : bare.contains(";") ? ';' : ',';
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        for (int start = 0, at = 0; at <= line.length(); at++) {
            if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
                String cell = line.substring(start, at).strip();
                cells.add(
                        cell.matches("\".*\"")
                                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                                : cell);
                start = at + 1;
            } else {
                quoted ^= line.charAt(at) == '"';
            }
        }
        return cells;
    }
}
