package org.phasefix.cli.text;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.phasefix.io.output.Json;
import org.phasefix.rtk.internal.Codec;

/** Prints named values: as a line of JSON, or for people with the first as the heading. */
public final class Facts {
    private Facts() {}

    public static void print(Map<String, Object> facts, boolean json, PrintStream out) {
        if (json) {
            out.println(Json.of(facts));
            return;
        }
        String indent = "";
        for (Map.Entry<String, Object> fact : facts.entrySet()) {
            String name = indent.isEmpty() ? fact.getKey() : String.format("%-26s", fact.getKey());
            out.println(Messages.printable(indent + name + " " + plain(fact.getValue())));
            indent = "  ";
        }
    }

    private static String plain(Object value) {
        return switch (value) {
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + plain(entry.getValue()))
                        .collect(Collectors.joining(", "));
            case List<?> list ->
                list.stream()
                        .map(item -> item instanceof double[] ? "[" + plain(item) + "]" : plain(item))
                        .collect(Collectors.joining(" "));
            case double[] numbers -> plain(Arrays.stream(numbers).boxed().toList());
            case Double number -> Codec.writeNumber(Math.abs(number) < 1e9 ? Math.rint(number * 1e6) / 1e6 : number);
            default -> value.toString();
        };
    }
}
