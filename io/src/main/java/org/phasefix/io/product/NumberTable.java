package org.phasefix.io.product;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;

/**
 * The numbers of a text file, by line, as programs and people save them: between blanks, commas or semicolons, perhaps
 * in brackets or quotes, with comments after # or %, and with lines of words as headings.
 */
final class NumberTable {
    /** 32 MB of doubles. */
    private static final int MAX_NUMBERS = 4_000_000;

    private static final int MAX_WORD = 400;
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");

    private final String name;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final IntStream.Builder rowLengths = IntStream.builder();
    private final List<String> cells = new ArrayList<>();
    private int count;
    private int lineNumber = 1;

    /** The numbers in order, and how many stand on each line that has any. */
    record Content(double[] numbers, int[] rowLengths) {}

    private NumberTable(String name) {
        this.name = name;
    }

    static Content read(Input input) throws IOException {
        NumberTable table = new NumberTable(input.name());
        table.scan(
                new PushbackReader(new BufferedReader(new InputStreamReader(input.stream(), StandardCharsets.UTF_8))));
        return new Content(
                table.numbers.build().toArray(), table.rowLengths.build().toArray());
    }

    /** Splits lines into cells at everything but commas, whose meaning depends on the rest of the line. */
    private void scan(PushbackReader reader) throws IOException {
        StringBuilder cell = new StringBuilder();
        boolean inComment = false;
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            boolean endsLine = c == '\n' || c == '\r';
            inComment = !endsLine && (inComment || c == '#' || c == '%');
            if (endsLine || inComment || c <= ' ' || ";[](){}\"'=\uFEFF\u00A0".indexOf(c) >= 0) {
                endCell(cell);
            } else {
                cell.append(c == '\u2212' ? '-' : (char) c);
                if (cell.length() - cell.lastIndexOf(",") > MAX_WORD || cell.length() > MAX_NUMBERS) {
                    throw refusal("this is not a table of numbers");
                }
            }
            if (endsLine) {
                endLine();
                int next = reader.read();
                if (next >= 0 && !(c == '\r' && next == '\n')) {
                    reader.unread(next);
                }
            }
        }
        endCell(cell);
        endLine();
    }

    private void endCell(StringBuilder cell) throws InputException {
        if (!cell.isEmpty()) {
            cells.add(cell.toString());
            cell.setLength(0);
        }
        if (cells.size() > MAX_NUMBERS / 8) {
            throw refusal("the line has more than the limit of " + MAX_NUMBERS / 8 + " numbers");
        }
    }

    private void endLine() throws InputException {
        if (cells.size() > 1 && cells.stream().noneMatch(cell -> cell.endsWith(",") || cell.startsWith(","))) {
            for (String cell : cells) {
                if (DECIMAL_COMMA.matcher(cell).matches()) {
                    throw refusal("'" + cell + "' has a decimal comma; save the file with decimal points");
                }
            }
        }
        int before = count;
        for (String cell : cells) {
            for (String word : cell.split(",", -1)) {
                accept(word, count > before);
            }
        }
        if (count > before) {
            rowLengths.add(count - before);
        }
        cells.clear();
        lineNumber++;
    }

    /** Words may stand before a line's numbers, as names do, but not among them. */
    private void accept(String word, boolean amongNumbers) throws InputException {
        if (DECIMAL.matcher(word).matches()) {
            numbers.add(Double.parseDouble(word.replace('D', 'E').replace('d', 'e')));
            if (++count > MAX_NUMBERS) {
                throw refusal("the file has more than the limit of " + MAX_NUMBERS + " numbers");
            }
        } else if (NOT_FINITE.matcher(word).matches()) {
            throw refusal("'" + word + "' is not a finite number");
        } else if (!word.isEmpty() && (amongNumbers || !Character.isLetter(word.codePointAt(0)))) {
            throw refusal("'" + word + "' is not a number");
        }
    }

    private InputException refusal(String cause) {
        return new InputException(name + ":" + lineNumber + ": " + cause);
    }
}
