package org.phasefix.cli.flags;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A command's flags, and the reading of them. The help and the completion script are made from this table. */
public final class FlagTable {
    /** A flag takes a value for each word of its label. */
    public record Flag(List<String> names, String label, String description, Consumer<List<String>> action) {
        public int arity() {
            return label.isEmpty() ? 0 : label.split(" ", -1).length;
        }
    }

    private final List<Flag> flags = new ArrayList<>();

    public List<Flag> flags() {
        return flags;
    }

    /** Adds a flag without a value. Here and below, the names are separated by blanks. */
    public FlagTable toggle(String names, String description, Runnable action) {
        return words(names, "", description, none -> action.run());
    }

    public FlagTable value(String names, String label, String description, Consumer<String> action) {
        return words(names, label, description, values -> action.accept(values.getFirst()));
    }

    public FlagTable whole(String names, String label, String description, IntConsumer action) {
        return value(names, label, description, text -> action.accept(Integer.parseInt(text)));
    }

    public FlagTable large(String names, String label, String description, LongConsumer action) {
        return value(names, label, description, text -> action.accept(Long.parseLong(text)));
    }

    public FlagTable number(String names, String label, String description, DoubleConsumer action) {
        return value(names, label, description, text -> action.accept(Double.parseDouble(text)));
    }

    /** Adds a flag that takes the name of one of the choices, in either case of letters. */
    public <T extends Enum<T>> FlagTable choice(String name, List<T> choices, String description, Consumer<T> action) {
        return value(
                name,
                "NAME",
                description,
                text -> action.accept(choices.stream()
                        .filter(choice -> choice.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(name + " takes one of "
                                + choices.toString().toLowerCase(Locale.ROOT) + ", not '" + text + "'"))));
    }

    public FlagTable words(String names, String label, String description, Consumer<List<String>> action) {
        flags.add(new Flag(List.of(names.split(" ", -1)), label, description, action));
        return this;
    }

    /**
     * Acts on the flags in order, and returns the other arguments. A value may follow an equals sign, and all that
     * follows {@code --} is no flag.
     *
     * @throws IllegalArgumentException that says what is wrong
     */
    public List<String> read(List<String> arguments) {
        List<String> operands = new ArrayList<>();
        Deque<String> left = new ArrayDeque<>(arguments);
        while (!left.isEmpty()) {
            String argument = left.removeFirst();
            Flag flag = find(argument);
            if (flag != null) {
                act(flag, argument, left);
            } else if (argument.equals("--")) {
                operands.addAll(left);
                left.clear();
            } else if (argument.length() > 1 && argument.startsWith("-") && !Character.isDigit(argument.charAt(1))) {
                throw new IllegalArgumentException("Unknown option: '" + argument + "'");
            } else {
                operands.add(argument);
            }
        }
        return operands;
    }

    private void act(Flag flag, String argument, Deque<String> left) {
        String name = nameIn(argument);
        List<String> values = new ArrayList<>();
        if (name.length() < argument.length()) {
            values.add(argument.substring(name.length() + 1));
        }
        while (values.size() < flag.arity()) {
            if (left.isEmpty() || find(left.getFirst()) != null) {
                throw new IllegalArgumentException(name + " needs " + flag.label());
            }
            values.add(left.removeFirst());
        }
        try {
            if (flag.arity() > 0 || values.isEmpty() || isTrue(name, values.getFirst())) {
                flag.action().accept(values);
            }
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(
                    name + " takes a number as " + flag.label() + ", not '" + values.getFirst() + "'", notANumber);
        }
    }

    private static boolean isTrue(String name, String value) {
        if (!List.of("true", "false", "").contains(value.toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException(name + " takes no value but true or false, not '" + value + "'");
        }
        return Boolean.parseBoolean(value);
    }

    private @Nullable Flag find(String argument) {
        String name = nameIn(argument);
        for (Flag flag : flags) {
            if (flag.names().contains(name)) {
                return flag;
            }
        }
        return null;
    }

    private static String nameIn(String argument) {
        int equals = argument.indexOf('=');
        return equals < 0 ? argument : argument.substring(0, equals);
    }
}
