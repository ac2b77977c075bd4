package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * The transformed floats, by slot. They would grow as Z does, while it is their fractions that count. So each step sets
 * the whole cycles aside, and keeps a fraction that is exact to 2^-53.
 */
final class Floats {
    /** What a search reads. */
    final double[] values;

    /** The whole cycles that are set aside, and have to be added to a search's integers. */
    final double[] shifts;

    private boolean exact;

    Floats(int capacity) {
        values = new double[PaddedMatrix.padRows(capacity)];
        shifts = new double[capacity];
    }

    /** Makes the first n {@link #values}, which the caller writes, the whole of the floats. */
    void start(int n) {
        exact = true;
        Arrays.fill(shifts, 0, n, 0.0);
    }

    /** z(target) -= multiple z(source). */
    void subtract(int target, int source, double multiple) {
        double product = multiple * values[source];
        double cycles = Math.rint(values[target] - product);
        values[target] =
                values[target] - (product + cycles) - DoubleDouble.productError(multiple, values[source], product);
        shifts[target] += cycles - multiple * shifts[source];
        exact &= Math.abs(shifts[target]) < Transform.LARGEST_INTEGER;
    }

    /** Says whether the whole cycles have been held exactly. */
    boolean isExact() {
        return exact;
    }

    /** Sets a float, and destroys the number. */
    void set(int slot, DoubleDouble value) {
        shifts[slot] = Math.rint(value.value());
        values[slot] = value.add(-shifts[slot]).value();
    }
}
