package org.phasefix.rtk.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Reads and writes one kind of option value. Reading throws {@link IllegalArgumentException} with a message that says
 * what would be right.
 */
public record Codec<T>(Function<String, T> reader, Function<T, String> writer) {
    public static final Codec<Boolean> SWITCH = choice(new Boolean[] {false, true}, "off|0|false", "on|1|true");
    public static final Codec<String> TEXT = new Codec<>(text -> text, text -> text);

    private static final String AUTO = "auto";
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    public T read(String text) {
        return reader.apply(text.strip());
    }

    public String write(T value) {
        return writer.apply(value);
    }

    /** One of the values, each with its spellings between bars; the first spelling is the one written. */
    public static <T> Codec<T> choice(T[] values, String... spellings) {
        Map<String, T> bySpelling = new LinkedHashMap<>();
        Map<T, String> names = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            for (String spelling : spellings[i].split("\\|", -1)) {
                bySpelling.put(spelling, values[i]);
                names.putIfAbsent(values[i], spelling);
            }
        }
        return new Codec<>(
                text -> {
                    String word = text.toLowerCase(Locale.ROOT).replace(" ", "");
                    T value = bySpelling.get(word);
                    if (value == null) {
                        throw new IllegalArgumentException("'" + text + "' is not one of "
                                + String.join(", ", names.values()) + "; did you mean '"
                                + Spelling.nearest(word, names.values()) + "'?");
                    }
                    return value;
                },
                value -> names.getOrDefault(value, String.valueOf(value)));
    }

    public static Codec<Double> number(double min, double max) {
        return new Codec<>(text -> readNumber(text, min, max), Codec::writeNumber);
    }

    /** A number, or NaN for {@code auto}. */
    public static Codec<Double> numberOrAuto(double min, double max) {
        return new Codec<>(
                text -> text.equalsIgnoreCase(AUTO) ? Double.NaN : readNumber(text, min, max),
                value -> value.isNaN() ? AUTO : writeNumber(value));
    }

    public static Codec<Integer> whole(int min, int max) {
        return new Codec<>(
                text -> {
                    double value = readNumber(text, min, max);
                    if (value != Math.rint(value)) {
                        throw new IllegalArgumentException("'" + text + "' is not a whole number");
                    }
                    return (int) value;
                },
                String::valueOf);
    }

    public static double readNumber(String text, double min, double max) {
        if (!DECIMAL.matcher(text).matches()) {
            String pointed = text.replace(',', '.');
            throw new IllegalArgumentException(
                    DECIMAL.matcher(pointed).matches()
                            ? "'" + text + "' has a decimal comma; write '" + pointed + "'"
                            : "'" + text + "' is not a number");
        }
        double value = Double.parseDouble(text);
        if (value < min || value > max) {
            throw new IllegalArgumentException(text + " is not from " + writeNumber(min) + " to " + writeNumber(max));
        }
        return value;
    }

    public static String writeNumber(double value) {
        return value == (long) value ? String.valueOf((long) value) : String.valueOf(value);
    }
}
