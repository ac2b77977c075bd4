package org.phasefix.cli.flags;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.phasefix.cli.text.Failure;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;

/** Reads a date and time of day from the command line. */
public final class DateFlag {
    private DateFlag() {}

    /** Takes the words of {@code 2024/06/24 08:20:00}; dashes, a T or no time of day will do too. */
    public static OptionalLong parse(String flag, List<String> words) {
        if (words.isEmpty()) {
            return OptionalLong.empty();
        }
        String text = String.join(" ", words.subList(Math.max(0, words.size() - 2), words.size()));
        Matcher date = Pattern.compile(
                        "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?")
                .matcher(text);
        if (!date.matches()) {
            throw Failure.usage(flag + " takes a GPS time such as 2024/06/24 08:20:00, not '" + text + "'");
        }
        double[] fields = IntStream.rangeClosed(1, 6)
                .mapToDouble(group -> Double.parseDouble(Objects.requireNonNullElse(date.group(group), "0")))
                .toArray();
        try {
            return OptionalLong.of(Calendar.time(fields));
        } catch (BadRecord impossible) {
            throw Failure.usage(flag + ": " + impossible.getMessage());
        }
    }
}
