package org.phasefix.io.product;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.text.BadRecord;

/** What the heading of an occupation table says: where the columns are, and their time zones and unit. */
final class OccupationColumns {
    private static final String POLE = ".*(pole|antenna|\\brod\\b|instrument).*";

    /** Of the antenna, and no length. */
    private static final String NO_LENGTH = "(?!.*\\b(units?|type|model|serial|name|method|number|id)\\b)";

    /** Of the point, or no length. */
    private static final String NO_POLE =
            "(?!.*\\b(ellips|ortho|geo|elev|altit|msl|sea|east|north|lat|lon|code|note|desc))";

    private final List<String> titles;
    private final int name;
    private final int start;
    private final int end;
    private final int pole;
    private final int unit;

    OccupationColumns(List<String> titles) {
        this.titles = titles;
        name = Math.max(0, find("name|point.*|id|label"));
        start = find("start.*", ".*\\bstart\\b.*");
        end = find("end.*", ".*\\bend\\b.*");
        int named = find(
                NO_LENGTH + NO_POLE + "(?=.*height)" + POLE,
                NO_LENGTH + NO_POLE + POLE,
                NO_LENGTH + NO_POLE + ".*height.*");
        boolean fourth = titles.size() > 3 && start == 1 && end == 2 && words(3).matches(NO_LENGTH + NO_POLE + ".*");
        pole = named < 0 && fourth ? 3 : named;
        unit = find(NO_POLE + "(?=.*\\bunits?\\b)" + POLE, "(height )?units?");
    }

    /** Returns null unless the cells name a start and an end. */
    static @Nullable OccupationColumns of(List<String> cells) {
        OccupationColumns columns = new OccupationColumns(cells);
        return columns.start < 0 || columns.end < 0 || columns.start == columns.end ? null : columns;
    }

    /** Returns the title of a height that a reader might take for the pole's, if there is no pole's; else nothing. */
    String otherHeight() {
        int other = pole < 0 ? find(".*(height|elev|altit).*") : -1;
        return other < 0 ? "" : titles.get(other);
    }

    boolean fits(List<String> cells) {
        return cells.stream().skip(titles.size()).allMatch(String::isEmpty);
    }

    String name(List<String> cells) {
        return cell(cells, name);
    }

    long start(List<String> cells) throws BadRecord {
        return ZonedTime.parse(cell(cells, start), titles.get(start));
    }

    long end(List<String> cells) throws BadRecord {
        return ZonedTime.parse(cell(cells, end), titles.get(end));
    }

    /** In metres; NaN if there is none. */
    double pole(List<String> cells) throws BadRecord {
        if (cell(cells, pole).isEmpty()) {
            return Double.NaN;
        } else if (words(pole).contains("slant")) {
            throw new BadRecord("'" + titles.get(pole) + "' is a slant height; give the vertical one");
        }
        return PoleHeight.parse(
                cell(cells, pole), cell(cells, unit), words(pole), words(pole).matches(POLE));
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the first column that matches the earliest pattern that any does, or -1. */
    private int find(String... patterns) {
        for (String pattern : patterns) {
            int column = IntStream.range(0, titles.size())
                    .filter(i -> words(i).matches(pattern))
                    .findFirst()
                    .orElse(-1);
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    private String words(int column) {
        return titles.get(column)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z]+", " ")
                .strip();
    }
}
