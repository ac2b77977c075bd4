package org.phasefix.io.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One line of a file, as bytes. Columns count from 0, and those past the end are blank. Reusable. */
public final class Line {
    private static final int LABEL_COLUMN = 60;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private static final long LARGEST_EXACT = 1L << 53;

    private byte[] bytes = new byte[256];
    private int length;
    private long number;

    public int length() {
        return length;
    }

    /** Returns the line's number in its file, from 1. */
    public long number() {
        return number;
    }

    public void clear(long lineNumber) {
        length = 0;
        number = lineNumber;
    }

    public void append(byte[] source, int from, int count) {
        reserve(length + count);
        System.arraycopy(source, from, bytes, length, count);
        length += count;
    }

    public void copyFrom(Line other) {
        clear(other.number);
        append(other.bytes, 0, other.length);
    }

    /** Sets a column, and fills any gap before it with blanks. */
    public void set(int column, char value) {
        if (column >= length) {
            reserve(column + 1);
            Arrays.fill(bytes, length, column, (byte) ' ');
            length = column + 1;
        }
        bytes[column] = (byte) value;
    }

    /** Drops trailing blanks, carriage returns and other control characters. */
    public void trim() {
        while (length > 0 && bytes[length - 1] >= 0 && bytes[length - 1] <= ' ') {
            length--;
        }
    }

    public char at(int column) {
        return column < length ? (char) (bytes[column] & 0xFF) : ' ';
    }

    public boolean isDigit(int column) {
        return at(column) >= '0' && at(column) <= '9';
    }

    public boolean isBlank(int from, int to) {
        for (int i = from, end = Math.min(to, length); i < end; i++) {
            if (bytes[i] != ' ') {
                return false;
            }
        }
        return true;
    }

    public boolean matches(int column, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (at(column + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Says whether this is a header line with the label. Names in UTF-8 push a label out of its column. */
    public boolean hasLabel(String label) {
        return matches(LABEL_COLUMN, label) || (length >= label.length() && matches(length - label.length(), label));
    }

    /** Returns the columns as text without surrounding blanks, from UTF-8 or, if it is not that, Latin-1. */
    public String text(int from, int to) {
        int start = Math.min(from, length);
        int count = Math.min(to, length) - start;
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, start, count))
                    .toString()
                    .strip();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, start, count, StandardCharsets.ISO_8859_1).strip();
        }
    }

    public boolean isUtf8() {
        return Arrays.equals(
                new String(bytes, 0, length, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8),
                Arrays.copyOf(bytes, length));
    }

    /** Returns a field of a header line, whose writer may have counted its columns in characters and not in bytes. */
    public String headerField(int from, int to, String label) {
        String whole = new String(bytes, 0, length, StandardCharsets.UTF_8);
        boolean byCharacters = !matches(LABEL_COLUMN, label) && whole.indexOf(label) == LABEL_COLUMN;
        return byCharacters ? whole.substring(from, to).strip() : text(from, to);
    }

    /** Returns the words of the columns. */
    public List<String> words(int from, int to) {
        String text = text(from, to);
        return text.isEmpty() ? List.of() : List.of(text.split("\\s+", -1));
    }

    /** Returns the number in the columns, with an exponent marked D or E in either case; NaN if they are blank. */
    public double number(int from, int to) throws BadRecord {
        int end = Math.min(to, length);
        int at = from;
        while (at < end && bytes[at] == ' ') {
            at++;
        }
        if (at >= end) {
            return Double.NaN;
        }
        while (bytes[end - 1] == ' ') {
            end--;
        }
        int start = at;
        boolean negative = bytes[at] == '-';
        at += negative || bytes[at] == '+' ? 1 : 0;
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (bytes[at] == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0) {
            throw notANumber(start, end);
        }
        int exponent = (at < end ? exponent(start, at, end) : 0) - (point < 0 ? 0 : digits - point);
        if (digits > 18 || mantissa > LARGEST_EXACT || Math.abs(exponent) >= POWERS.length) {
            return slowNumber(start, end);
        }
        double value = exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
        return negative ? -value : value;
    }

    /** Returns the number in the columns, or zero if they are blank. */
    public double numberOrZero(int from, int to) throws BadRecord {
        double value = number(from, to);
        return Double.isNaN(value) ? 0 : value;
    }

    /** Returns the whole number that the columns must hold. */
    public int integer(int from, int to) throws BadRecord {
        double value = number(from, to);
        if (value != (int) value) {
            throw new BadRecord("columns " + (from + 1) + " to " + to + " should hold a whole number");
        }
        return (int) value;
    }

    /** Returns the numbers between blanks in the columns. */
    public double[] numbers(int from, int to) throws BadRecord {
        DoubleStream.Builder values = DoubleStream.builder();
        int end = Math.min(to, length);
        for (int start = from, at = from; at <= end; at++) {
            if (at == end || at(at) <= ' ') {
                if (at > start) {
                    values.add(number(start, at));
                }
                start = at + 1;
            }
        }
        return values.build().toArray();
    }

    /** Returns the numbers between blanks in the columns, of which there must be at least {@code count}. */
    public double[] numbers(int from, int to, int count) throws BadRecord {
        double[] values = numbers(from, to);
        if (values.length < count) {
            throw new BadRecord("expected " + count + " numbers, but found " + values.length);
        }
        return values;
    }

    @Override
    public String toString() {
        return text(0, length);
    }

    private int exponent(int start, int mark, int end) throws BadRecord {
        int letter = bytes[mark] | 0x20;
        int at = mark + 1;
        boolean negative = at < end && bytes[at] == '-';
        at += negative || (at < end && bytes[at] == '+') ? 1 : 0;
        if ((letter != 'd' && letter != 'e') || at == end || end - at > 3) {
            throw notANumber(start, end);
        }
        int exponent = 0;
        for (; at < end; at++) {
            if (!isDigit(at)) {
                throw notANumber(start, end);
            }
            exponent = exponent * 10 + bytes[at] - '0';
        }
        return negative ? -exponent : exponent;
    }

    private double slowNumber(int start, int end) throws BadRecord {
        String text = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
        double value = Double.parseDouble(text.replace('D', 'E').replace('d', 'e'));
        if (Double.isInfinite(value)) {
            throw notANumber(start, end);
        }
        return value;
    }

    private BadRecord notANumber(int start, int end) {
        String text = text(start, Math.min(end, start + 30));
        return new BadRecord(
                "'" + text + "' " + (text.matches("[-+]?\\d*,\\d.*") ? "has a decimal comma" : "is not a number"));
    }

    private void reserve(int capacity) {
        if (capacity > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(capacity, 2 * bytes.length));
        }
    }
}
