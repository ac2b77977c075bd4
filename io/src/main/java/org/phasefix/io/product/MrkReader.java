package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Mark;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.LineSource;

/** Reads the exposures of a DJI time stamp file, each with the way from the antenna to the camera. */
public final class MrkReader {
    /** The photo's number, the second and the week, then north, east and down in millimetres. */
    private static final Pattern ROW = Pattern.compile("(\\d{1,9})\\s+(\\d{1,6}(?:\\.\\d*)?)\\s+\\[(\\d{4})]"
            + "\\s+(-?\\d{1,6}),N\\s+(-?\\d{1,6}),E\\s+(-?\\d{1,6}),V.*");

    /** A flight whose photos are named after it, as 100_0067_0001.JPG. */
    private static final Pattern FLIGHT = Pattern.compile("(?i)(?:.*[/\\\\!])?(\\d{3}_\\d{4})_Timestamp\\.MRK");

    private static final int MAX_MARKS = 100_000;

    private MrkReader() {}

    /** Joins flights, by their files' names. Where labels would repeat, each gets its file's name, or else its path. */
    public static List<Mark> join(Map<String, List<Mark>> flights) {
        List<Mark> marks = List.of();
        for (int depth = 0; depth == 0 || (depth < 3 && flights.size() > 1 && hasRepeats(marks)); depth++) {
            marks = new ArrayList<>();
            for (Map.Entry<String, List<Mark>> flight : flights.entrySet()) {
                String path = flight.getKey().replaceFirst("(?i)(_Timestamp)?\\.MRK$", "") + "_";
                String prefix = depth == 0 ? "" : depth == 1 ? path.replaceFirst(".*[/\\\\!]", "") : path;
                for (Mark mark : flight.getValue()) {
                    marks.add(mark.withLabel(prefix + mark.label()));
                }
            }
        }
        return marks;
    }

    private static boolean hasRepeats(List<Mark> marks) {
        Map<String, Long> times = new HashMap<>();
        return marks.stream()
                .anyMatch(mark -> times.computeIfAbsent(mark.label(), label -> mark.time()) != mark.time());
    }

    public static List<Mark> read(LineSource lines) throws IOException {
        List<Mark> marks = new ArrayList<>();
        Matcher flight = FLIGHT.matcher(lines.name());
        while (lines.advancePastBlanks()) {
            Matcher row = ROW.matcher(lines.line().toString());
            if (!row.matches()) {
                lines.damaged(new BadRecord("expected a photo's number, its GPS time and its offsets"));
            } else if (marks.size() == MAX_MARKS) {
                throw lines.refusal("the file has more than the limit of " + MAX_MARKS + " exposures");
            } else {
                int number = Integer.parseInt(row.group(1));
                marks.add(new Mark(
                        Mark.Kind.EVENT,
                        GpsTime.ofWeek(Integer.parseInt(row.group(3)), Double.parseDouble(row.group(2))),
                        flight.matches()
                                ? String.format(Locale.ROOT, "%s_%04d.JPG", flight.group(1), number)
                                : String.valueOf(number),
                        Integer.parseInt(row.group(5)) / 1e3,
                        Integer.parseInt(row.group(4)) / 1e3,
                        Integer.parseInt(row.group(6)) / -1e3));
            }
        }
        return marks;
    }
}
