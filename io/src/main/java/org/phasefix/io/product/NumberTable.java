package org.phasefix.io.product;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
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

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL)!)");

    private final String name;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final IntStream.Builder rowLengths = IntStream.builder();
    private final List<String> cells = new ArrayList<>();
    private int count;
    private int lineNumber = 1;

    /** The line's present column as a spreadsheet counts, from 1, and that of each of its cells. */
    private int column = 1;

    private final List<Integer> columns = new ArrayList<>();
    private boolean filled;
    private final BitSet empties = new BitSet();
    private String gap = "";
    private boolean gapIsInner;

    /**
     * The numbers in order, and how many stand on each line that has any.
     *
     * @param gap names the first empty cell among numbers, or else the first beside them; empty if there is none
     */
    record Content(double[] numbers, int[] rowLengths, String gap, boolean gapIsInner) {}

    private NumberTable(String name) {
        this.name = name;
    }

    static Content read(Input input) throws IOException {
        NumberTable table = new NumberTable(input.name());
        table.scan(
                new PushbackReader(new BufferedReader(new InputStreamReader(input.stream(), StandardCharsets.UTF_8))));
        return new Content(
                table.numbers.build().toArray(), table.rowLengths.build().toArray(), table.gap, table.gapIsInner);
    }

    /** Splits lines into cells at everything but commas, whose meaning depends on the rest of the line. */
    private void scan(PushbackReader reader) throws IOException {
        StringBuilder cell = new StringBuilder();
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            if (c == '#' || c == '%') {
                endCell(cell);
                c = skipComment(c, reader);
            }
            if (c <= ' ' || ";[](){}\"'=\uFEFF\u00A0".indexOf(c) >= 0) {
                endCell(cell);
            } else {
                if (cell.isEmpty()) {
                    columns.add(column);
                }
                cell.append(c == '\u2212' ? '-' : (char) c);
                filled |= c != ',';
                if (cell.length() - cell.lastIndexOf(",") > MAX_WORD || cell.length() > MAX_NUMBERS) {
                    throw refusal("this is not a table of numbers");
                }
            }
            if (c == ',' || c == ';' || c == '\t') {
                if (!filled) {
                    empties.set(column);
                }
                column++;
                filled = false;
            } else if (c == '\n' || c == '\r') {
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

    /** Returns what ends the comment. A spreadsheet's error value starts as one does. */
    private int skipComment(int first, PushbackReader reader) throws IOException {
        StringBuilder start = new StringBuilder();
        int c = first;
        for (; c >= 0 && c != '\n' && c != '\r'; c = reader.read()) {
            if (start.length() < MAX_WORD) {
                start.append((char) c);
            }
        }
        Matcher error = SPREADSHEET_ERROR.matcher(start);
        if (error.lookingAt()) {
            throw refusal(cell(column > 1 ? column : cells.size() + 1) + " holds '" + error.group()
                    + "', which is not a number");
        }
        return c;
    }

    private void endCell(StringBuilder cell) throws InputException {
        if (!cell.isEmpty()) {
            cells.add(cell.toString());
            cell.setLength(0);
        }
        if (cells.size() > MAX_NUMBERS / 8 || column > MAX_NUMBERS) {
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
        BitSet numbered = new BitSet();
        for (int i = 0; i < cells.size(); i++) {
            int at = column > 1 ? columns.get(i) : i + 1;
            for (String word : cells.get(i).split(",", -1)) {
                if (accept(word, count > before, at)) {
                    numbered.set(at);
                }
                at++;
            }
        }
        if (count > before) {
            rowLengths.add(count - before);
            noteGap(numbered);
        }
        cells.clear();
        columns.clear();
        empties.clear();
        column = 1;
        filled = false;
        lineNumber++;
    }

    private void noteGap(BitSet numbered) {
        empties.set(column, column > 1 && !filled);
        int inner = empties.nextSetBit(numbered.nextSetBit(0));
        boolean isInner = inner >= 0 && inner < numbered.length();
        if (!empties.isEmpty() && (gap.isEmpty() || (isInner && !gapIsInner))) {
            gap = cell(isInner ? inner : empties.nextSetBit(0)) + " is empty";
            gapIsInner = isInner;
        }
    }

    /** Says whether the word was a number. Words may stand before a line's numbers, as names do, but not among them. */
    private boolean accept(String word, boolean amongNumbers, int at) throws InputException {
        if (DECIMAL.matcher(word).matches()) {
            numbers.add(Double.parseDouble(word.replace('D', 'E').replace('d', 'e')));
            if (++count > MAX_NUMBERS) {
                throw refusal("the file has more than the limit of " + MAX_NUMBERS + " numbers");
            }
            return true;
        } else if (NOT_FINITE.matcher(word).matches()) {
            throw refusal("'" + word + "' is not a finite number, in " + cell(at));
        } else if (!word.isEmpty() && (amongNumbers || !Character.isLetter(word.codePointAt(0)))) {
            throw refusal("'" + word + "' is not a number, in " + cell(at));
        }
        return false;
    }

    private String cell(int at) {
        return "row " + lineNumber + ", column " + at;
    }

    private InputException refusal(String cause) {
        return new InputException(name + ":" + lineNumber + ": " + cause);
    }
}
