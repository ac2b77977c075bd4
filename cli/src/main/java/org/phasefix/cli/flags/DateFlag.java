package org.phasefix.cli.flags;

import java.util.List;
import java.util.OptionalLong;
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
        try {
            return OptionalLong.of(Calendar.parse(text));
        } catch (BadRecord impossible) {
            throw Failure.usage(flag + ": " + impossible.getMessage());
        }
    }
}
