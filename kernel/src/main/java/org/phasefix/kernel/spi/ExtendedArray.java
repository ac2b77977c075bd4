package org.phasefix.kernel.spi;

import java.util.Arrays;

/** An array of {@link DoubleDouble}s, with the loops that the careful algorithms are made of. */
public final class ExtendedArray {
    /** Each element's high part, then its low one. */
    private final double[] parts;

    private final DoubleDouble sum = new DoubleDouble();

    public ExtendedArray(int length) {
        this(new double[2 * length]);
    }

    ExtendedArray(double[] parts) {
        this.parts = parts;
    }

    /** Zeroes the first elements. */
    public void clear(int count) {
        Arrays.fill(parts, 0, 2 * count, 0.0);
    }

    /** Returns the nearest double. */
    public double get(int at) {
        return parts[2 * at];
    }

    /** Copies an element into a number, and returns that. */
    public DoubleDouble get(int at, DoubleDouble into) {
        return into.set(parts[2 * at], parts[2 * at + 1]);
    }

    public void set(int at, DoubleDouble value) {
        parts[2 * at] = value.high;
        parts[2 * at + 1] = value.low;
    }

    public void add(int at, double term) {
        set(at, get(at, sum).add(term));
    }

    /** Adds weight times a double to an element. */
    public void addProduct(int at, DoubleDouble weight, double factor) {
        set(at, get(at, sum).addProduct(weight.high, weight.low, factor, 0));
    }

    /** Adds weight times a run of the source's elements to the run that starts at {@code to}. */
    public void addScaled(int to, DoubleDouble weight, ExtendedArray source, int from, int count) {
        double high = weight.high;
        double low = weight.low;
        for (int i = 0; i < count && high != 0; i++) {
            int at = 2 * (from + i);
            set(to + i, get(to + i, sum).addProduct(high, low, source.parts[at], source.parts[at + 1]));
        }
    }

    /** Writes the inner product of two runs into a number, and returns that. Zeros in this one cost little. */
    public DoubleDouble dot(int from, ExtendedArray other, int otherFrom, int count, DoubleDouble into) {
        into.set(0);
        for (int i = 2 * from, j = 2 * otherFrom, end = i + 2 * count; i < end; i += 2, j += 2) {
            if (parts[i] != 0) {
                into.addProduct(parts[i], parts[i + 1], other.parts[j], other.parts[j + 1]);
            }
        }
        return into;
    }
}
