package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * The unimodular Z of z = Z'a: two matrices, and a list of the integer Gauss transformations since. A few vectors go
 * back through the list for less than it costs to keep a matrix, so the matrices are made only when they are needed.
 */
final class Transform {
    /** Below this, the sum of two integers is still exact. From here on, neighbouring doubles are a cycle apart. */
    static final double LARGEST_INTEGER = 0x1p52;

    /** A bound that reaches this is measured, while there is still room for sums of its multiples. */
    private static final double LARGE_BOUND = 0x1p40;

    private static final int STEPS_PER_AMBIGUITY = 32;

    /** Z and inv(Z)' as of the last {@link #fold}: a row for each a, and a column for each z. */
    final PaddedMatrix forward;

    final PaddedMatrix inverse;

    private final Kernels kernels;
    private final int capacity;
    private final int[] targets;
    private final int[] sources;
    private final double[] multiples;

    /** Bounds on each column's elements. They are cheap but pessimistic, so one that gets too large is measured. */
    private final double[] forwardBounds;

    private final double[] inverseBounds;
    private final int[] columns;
    private final double[] restored;
    private double inverseBound;
    private int size;
    private int steps;
    private boolean hasMatrices;
    private boolean exact;

    Transform(int capacity, Kernels kernels) {
        this.kernels = kernels;
        this.capacity = capacity;
        forward = new PaddedMatrix(capacity, capacity);
        inverse = new PaddedMatrix(capacity, capacity);
        targets = new int[STEPS_PER_AMBIGUITY * capacity];
        sources = new int[targets.length];
        multiples = new double[targets.length];
        forwardBounds = new double[capacity];
        inverseBounds = new double[capacity];
        columns = new int[capacity];
        restored = new double[PaddedMatrix.padRows(capacity)];
    }

    /** Z := I. */
    void reset(int n) {
        size = n;
        steps = 0;
        exact = true;
        hasMatrices = false;
        inverseBound = 1;
        Arrays.fill(inverseBounds, 0, n, 1);
    }

    /** Notes z(target) -= multiple z(source). */
    void subtract(int target, int source, double multiple) {
        targets[steps] = target;
        sources[steps] = source;
        multiples[steps] = multiple;
        steps += multiple != 0 ? 1 : 0;
        double growth = Math.abs(multiple) * inverseBounds[target];
        inverseBounds[source] += growth;
        inverseBound += growth;
        if (steps == targets.length || !(inverseBounds[source] < LARGE_BOUND)) {
            fold();
            measure(inverse, inverseBounds, source);
        }
    }

    /** Says whether the integers are still held exactly. */
    boolean isExact() {
        return exact;
    }

    /** Returns a bound on the elements that inv(Z) has had since the last {@link #tighten}. */
    double inverseBound() {
        return inverseBound;
    }

    /** Brings the matrices up to date, and measures inv(Z). */
    void tighten() {
        fold();
        inverseBound = 1;
        for (int column = 0; column < size; column++) {
            measure(inverse, inverseBounds, column);
            inverseBound = Math.max(inverseBound, inverseBounds[column]);
        }
    }

    /** Says whether no sum in {@link #restore} can round, for a vector with this sum of magnitudes. */
    boolean restoresExactly(double length) {
        return exact && length * inverseBound < LARGEST_INTEGER;
    }

    /** Brings the matrices up to date. */
    void fold() {
        if (!hasMatrices) {
            setIdentity(forward);
            setIdentity(inverse);
            Arrays.fill(forwardBounds, 0, size, 1);
            hasMatrices = true;
        }
        for (int k = 0; k < steps; k++) {
            int target = targets[k];
            int source = sources[k];
            kernels.addScaledColumn(inverse, target, multiples[k], inverse, source, source, size);
            kernels.addScaledColumn(forward, source, -multiples[k], forward, target, target, size);
            forwardBounds[target] += Math.abs(multiples[k]) * forwardBounds[source];
            if (!(forwardBounds[target] < LARGE_BOUND)) {
                measure(forward, forwardBounds, target);
            }
        }
        steps = 0;
    }

    /** Adds a last a, which is its own z. The matrices must be up to date. */
    void append() {
        for (int i = 0; i <= size; i++) {
            double element = i == size ? 1 : 0;
            forward.set(i, size, element);
            forward.set(size, i, element);
            inverse.set(i, size, element);
            inverse.set(size, i, element);
        }
        forwardBounds[size] = 1;
        inverseBounds[size++] = 1;
    }

    /** Takes out an a and the only z that depends on it. The last row and the last column take their places. */
    void remove(int row, int column) {
        fold();
        size--;
        fillHoles(forward, row, column);
        fillHoles(inverse, row, column);
        forwardBounds[column] = forwardBounds[size];
        inverseBounds[column] = inverseBounds[size];
    }

    /** Writes offsets + inv(Z)' z from element {@code to}, and destroys z. */
    void restore(double[] z, double[] offsets, double[] original, int to) {
        for (int k = steps - 1; k >= 0; k--) {
            z[targets[k]] += multiples[k] * z[sources[k]];
        }
        if (hasMatrices) {
            int terms = 0;
            for (int column = 0; column < size; column++) {
                columns[terms] = column;
                z[terms] = z[column];
                terms += z[column] != 0 ? 1 : 0;
            }
            kernels.combineColumns(inverse, 0, size, columns, z, 0, terms, restored, 0);
        }
        double[] whole = hasMatrices ? restored : z;
        for (int i = 0; i < size; i++) {
            original[to + i] = offsets[i] + whole[i] + 0.0; // which turns -0 into 0
        }
    }

    private void setIdentity(PaddedMatrix matrix) {
        matrix.clear(capacity, size);
        for (int i = 0; i < size; i++) {
            matrix.set(i, i, 1);
        }
    }

    private void fillHoles(PaddedMatrix matrix, int row, int column) {
        System.arraycopy(matrix.values(), size * matrix.stride(), matrix.values(), column * matrix.stride(), size + 1);
        for (int j = 0; j < size; j++) {
            matrix.set(row, j, matrix.get(size, j));
            matrix.set(size, j, 0);
        }
    }

    private void measure(PaddedMatrix matrix, double[] bounds, int column) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(matrix.get(i, column)));
        }
        bounds[column] = largest;
        exact &= largest < LARGEST_INTEGER;
    }
}
