package org.phasefix.cli.flags;

import java.util.OptionalLong;
import java.util.function.Consumer;
import org.phasefix.cli.text.Failure;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;

/** Reads a date and time of day from the command line. */
public final class DateFlag {
    private DateFlag() {}

    /** Adds a flag that takes the words of {@code 2024/06/24 08:20:00}; dashes or a T will do too. */
    public static void declare(FlagTable table, String names, String description, Consumer<OptionalLong> action) {
        table.words(names, "Y/M/D H:M:S", description, words -> {
            try {
                action.accept(OptionalLong.of(Calendar.parse(String.join(" ", words))));
            } catch (BadRecord impossible) {
                throw Failure.usage(names.split(" ", -1)[0] + ": " + impossible.getMessage());
            }
        });
    }
}
