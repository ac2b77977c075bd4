package org.phasefix.io.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.phasefix.gnss.Satellite;

/** Builds ASCII text without strings. It allocates only to grow. */
public final class TextBuffer {
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();

    private byte[] bytes = new byte[1024];
    private int length;

    /** Writes a number as {@code %.3f} would, without the ten milliseconds that a JVM's first formatter takes. */
    public static String decimal(double value, int decimals) {
        return new TextBuffer().fixed(value, 0, decimals).toString();
    }

    public int length() {
        return length;
    }

    public byte[] bytes() {
        return bytes;
    }

    public TextBuffer clear() {
        length = 0;
        return this;
    }

    public TextBuffer add(char character) {
        if (length == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        bytes[length++] = (byte) character;
        return this;
    }

    public TextBuffer add(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            add(ascii.charAt(i));
        }
        return this;
    }

    public TextBuffer add(Satellite satellite) {
        return add(satellite.constellation().letter()).zeroPadded(satellite.number(), 2);
    }

    public TextBuffer blanks(int count) {
        for (int i = 0; i < count; i++) {
            add(' ');
        }
        return this;
    }

    /** Adds a whole number, right-aligned in at least {@code width} columns. */
    public TextBuffer integer(long value, int width) {
        return scaled(value, width, 0);
    }

    /** Adds a number that is not negative, with leading zeros. */
    public TextBuffer zeroPadded(long value, int digits) {
        for (int place = Math.max(digits, digitsOf(value)) - 1; place >= 0; place--) {
            add((char) ('0' + value / POWERS[place] % 10));
        }
        return this;
    }

    /** Adds a number with a fixed count of decimals, right-aligned. NaN is written as zero. */
    public TextBuffer fixed(double value, int width, int decimals) {
        long magnitude = Math.round(Math.abs(value) * POWERS[decimals]);
        return scaled(value < 0 ? -magnitude : magnitude, width, decimals);
    }

    /** Adds a count of units of the last decimal, right-aligned. */
    public TextBuffer scaled(long units, int width, int decimals) {
        long whole = Math.abs(units) / POWERS[decimals];
        blanks(width - digitsOf(whole) - (units < 0 ? 1 : 0) - (decimals > 0 ? decimals + 1 : 0));
        if (units < 0) {
            add('-');
        }
        zeroPadded(whole, 1);
        return decimals > 0 ? add('.').zeroPadded(Math.abs(units) % POWERS[decimals], decimals) : this;
    }

    /** Returns ten to a power from 0 to 18. */
    public static long powerOfTen(int exponent) {
        return POWERS[exponent];
    }

    public void writeTo(OutputStream stream) throws IOException {
        stream.write(bytes, 0, length);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.US_ASCII);
    }

    private static int digitsOf(long value) {
        int digits = 1;
        while (digits < POWERS.length && value >= POWERS[digits]) {
            digits++;
        }
        return digits;
    }
}
