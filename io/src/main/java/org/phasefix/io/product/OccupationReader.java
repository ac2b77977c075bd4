package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Mark;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.LineSource;

/** Reads a table of occupations: name, start, end and the pole's height, with or without a heading. */
public final class OccupationReader {
    /** A solution's time is its tag less the receiver's clock error, so the ends have this much slack. */
    private static final long SLACK = 25_000_000;

    private static final int MAX_ROWS = 100_000;

    private static final OccupationColumns USUAL = new OccupationColumns(List.of("name", "start", "end", "pole"));

    private OccupationReader() {}

    /** Returns an arrival and a departure for each row, in order of time. */
    public static List<Mark> read(LineSource lines) throws IOException {
        List<Mark[]> stays = readStays(lines);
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

    /** A heading gives the columns' order and their separator. Titles may stand above it. */
    private static List<Mark[]> readStays(LineSource lines) throws IOException {
        List<Mark[]> stays = new ArrayList<>();
        OccupationColumns columns = null;
        char separator = ',';
        InputException refusal = null; // held back, since a heading may yet show that the row was a title
        boolean unicode = true;
        for (boolean first = true; lines.advancePastBlanks(); first = false) {
            String line = lines.line().toString();
            separator = columns == null ? separatorOf(line) : separator;
            List<String> cells = cells(line, separator);
            unicode &= lines.line().isUtf8();
            OccupationColumns heading = columns == null && stays.isEmpty() ? OccupationColumns.of(cells) : null;
            if (heading != null) {
                columns = heading;
                refusal = null;
                if (!heading.otherHeight().isEmpty()) {
                    lines.warnings()
                            .warn(lines.name() + ": '" + heading.otherHeight()
                                    + "' is no pole's height, and is not used; a column pole_height would be");
                }
                if (!first) {
                    lines.warnings().warn(lines.name() + ": what stands above the heading was taken for a title");
                }
            } else if (!String.join("", cells).isEmpty() && !(first && isOtherHeading(cells))) {
                try {
                    stays.add(stay(cells, columns));
                } catch (BadRecord | IllegalArgumentException bad) {
                    refusal = refusal == null ? lines.refusal(String.valueOf(bad.getMessage())) : refusal;
                }
            }
            if (refusal != null && (columns != null || !stays.isEmpty())) {
                throw refusal;
            } else if (stays.size() > MAX_ROWS) {
                throw lines.refusal("there are more than " + MAX_ROWS + " occupations");
            }
        }
        if (stays.isEmpty()) {
            throw refusal != null ? refusal : new InputException(lines.name() + ": this table has no occupations");
        } else if (!unicode) {
            lines.warnings().warn(lines.name() + " is not UTF-8, so its names were read as Latin-1");
        }
        return stays;
    }

    /** A heading in other words has no time in its second cell. It leaves the columns in their usual order. */
    private static boolean isOtherHeading(List<String> cells) {
        return cells.size() > 1 && !cells.get(1).matches(".*\\d.*");
    }

    /** Without a height, the mark's is NaN. */
    private static Mark[] stay(List<String> cells, @Nullable OccupationColumns heading) throws BadRecord {
        if (heading == null && cells.size() < 3) {
            throw new BadRecord("expected a name, a start, an end and a pole height");
        } else if (heading != null && !heading.fits(cells)) {
            throw new BadRecord("there are more cells than the heading has, as with a decimal comma");
        }
        OccupationColumns columns = heading == null ? USUAL : heading;
        long start = columns.start(cells);
        long end = columns.end(cells);
        if (end < start) {
            throw new BadRecord("the occupation ends before it starts");
        }
        if (heading == null
                && cells.size() > 4
                && cells.get(3).matches("\\d+")
                && cells.get(4).matches("\\d+")) {
            throw new BadRecord("the pole height seems to have a decimal comma");
        }
        return new Mark[] {
            new Mark(Mark.Kind.ARRIVAL, start - SLACK, columns.name(cells), 0, 0, -columns.pole(cells)),
            new Mark(Mark.Kind.DEPARTURE, end + SLACK, "", 0, 0, 0)
        };
    }

    private static char separatorOf(String line) {
        String bare = line.replaceAll("\"[^\"]*\"", "");
        return bare.contains("\t") ? '\t' : bare.contains(";") ? ';' : ',';
    }

    /** Cells may stand in quotes. */
    private static List<String> cells(String line, char separator) {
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
