package org.phasefix.io.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.text.LineSource;

/** Reads and writes RTKLIB's option files: a key, an equals sign and a value on each line, and comments after #. */
public final class OptionFile {
    /** What RTKLIB 2.4.3 saves under these keys belongs to its PPP. RTKLIB-EX gave the keys their present meaning. */
    private static final Map<String, String> PPP_DEFAULTS =
            Map.of("pos2-arthres1", "0.9999", "pos2-arthres2", "0.25", "pos2-arthres3", "0.1", "pos2-arthres4", "0.05");

    private OptionFile() {}

    /** Applies a file to the settings, and returns the number of its assignments. */
    public static int read(Input input, Settings settings) throws IOException {
        if (input.kind() != Kind.OPTIONS && input.kind() != Kind.UNKNOWN && input.kind() != Kind.EMPTY) {
            throw input.wrongKind("an option file");
        }
        LineSource lines = input.lines();
        Set<String> idle = new LinkedHashSet<>();
        List<String> lacks = new ArrayList<>();
        int assignments = 0;
        while (lines.advancePastBlanks()) {
            String text = lines.line()
                    .toString()
                    .replace('\u00A0', ' ')
                    .replaceFirst("(?s)#.*", "")
                    .strip();
            int equals = text.indexOf('=');
            if (text.isEmpty()) {
                continue;
            } else if (equals < 0) {
                throw lines.refusal("expected key=value");
            }
            assignments++;
            String place = lines.name() + ":" + lines.line().number() + ": ";
            String key = text.substring(0, equals).strip();
            String value = text.substring(equals + 1).strip().replaceFirst("^(\"(.*)\"|'(.*)')$", "$2$3");
            boolean foreign = ForeignOptions.isForeign(key.toLowerCase(Locale.ROOT));
            if (foreign && !value.isEmpty()) {
                idle.add(key);
            }
            try {
                settings.set(
                        key,
                        value,
                        foreign ? lacks::add : warning -> lines.warnings().warn(place + warning));
            } catch (IllegalArgumentException refused) {
                throw lines.refusal(String.valueOf(refused.getMessage()));
            }
        }
        if (!idle.isEmpty()) {
            lacks.addFirst(lines.name() + ": " + idle.size() + (idle.size() == 1 ? " key has" : " keys have")
                    + " no effect: " + String.join(", ", idle));
            lines.warnings().warn(String.join(". ", lacks));
        }
        if (settings.texts().entrySet().containsAll(PPP_DEFAULTS.entrySet())) {
            PPP_DEFAULTS.keySet().forEach(key -> settings.set(key, "", lines.warnings()::warn));
        }
        return assignments;
    }

    /** Returns a file that gives the same settings. */
    public static String write(Settings settings) {
        StringBuilder file = new StringBuilder("# Phasefix options\n");
        settings.texts().forEach((key, value) -> file.append(String.format("%-19s=%s\n", key, value)));
        return file.toString();
    }
}
