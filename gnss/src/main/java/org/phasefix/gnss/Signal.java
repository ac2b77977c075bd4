package org.phasefix.gnss;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A band and the code tracked on it, by its RINEX 3 attribute letter. There is one instance of each. */
public final class Signal {
    private static final int LETTERS = 26;

    /** The bound of {@link #index}. */
    public static final int COUNT = Band.values().length * LETTERS;

    private static final Signal[] ALL =
            IntStream.range(0, COUNT).mapToObj(Signal::new).toArray(Signal[]::new);

    private final int index;
    private final Band band;

    private Signal(int index) {
        this.index = index;
        band = Band.values()[index / LETTERS];
    }

    /**
     * Returns the signal.
     *
     * @throws IllegalArgumentException unless the attribute is a capital letter
     */
    public static Signal of(Band band, char attribute) {
        if (attribute < 'A' || attribute > 'Z') {
            throw new IllegalArgumentException("a signal's attribute is a capital letter, not '" + attribute + "'");
        }
        return ALL[band.ordinal() * LETTERS + attribute - 'A'];
    }

    /** Returns the signal of a RINEX 3.03 code such as {@code 2W}, or null if the system has no such band. */
    public static @Nullable Signal ofCode(Constellation system, String code) {
        Band band = code.length() == 2 ? Band.of(system, code.charAt(0)) : null;
        return band == null || code.charAt(1) < 'A' || code.charAt(1) > 'Z' ? null : of(band, code.charAt(1));
    }

    static Signal at(int index) {
        return ALL[index];
    }

    public Band band() {
        return band;
    }

    public char attribute() {
        return (char) ('A' + index % LETTERS);
    }

    /** Returns a number below {@link #COUNT} for use as an array index. It may differ between releases. */
    public int index() {
        return index;
    }

    /** Returns the RINEX code, such as {@code 2W}. */
    @Override
    public String toString() {
        return new String(new char[] {band.digit(), attribute()});
    }
}
