package org.phasefix.job.fed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.phasefix.io.input.Input;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;

/** The options of a fed run: those of an option file, less what concerns passes, outputs and connections. */
public final class FedOptions {
    private static final List<JobOption<?>> IDLE = List.of(
            JobOption.GEOID_FILE,
            JobOption.OCCUPATION_FILE,
            JobOption.SHUTTER_DELAY,
            JobOption.MARK_EDGE,
            JobOption.MARK_PIN,
            JobOption.FIXED_GGA,
            JobOption.SILENCE,
            JobOption.LONGEST_PAUSE,
            JobOption.GGA_PERIOD);

    private FedOptions() {}

    /** Reads the text of an option file. */
    public static Settings read(String text, Warnings warnings) throws IOException {
        Settings settings = new Settings();
        ByteArrayInputStream bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        try (Input input = new Input("options", bytes, null, false, warnings)) {
            OptionFile.read(input, settings);
        }
        return settings;
    }

    static void check(Settings settings, Warnings warnings) throws JobException {
        if (settings.get(JobOption.PASSES) != JobOption.Passes.FORWARD) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS, "pos1-soltype: bytes that are fed are solved forward only");
        }
        Map<String, String> defaults = new Settings().texts();
        List<String> idle = settings.texts().entrySet().stream()
                .filter(setting -> !setting.getValue().equals(defaults.get(setting.getKey())))
                .map(Map.Entry::getKey)
                .filter(key -> key.startsWith("out-")
                        || IDLE.stream().anyMatch(option -> option.key().equals(key)))
                .toList();
        if (!idle.isEmpty()) {
            warnings.warn("options: no file is written and no connection made, so these have no effect: "
                    + String.join(", ", idle));
        }
    }
}
