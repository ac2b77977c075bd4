package org.phasefix.lambda;

import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/** A sparse matrix that is applied to a block of vectors, a row of the block each, by sums of the block's columns. */
final class Weights {
    /** Gives an element of the matrix. */
    @FunctionalInterface
    interface Source {
        double element(int row, int column);
    }

    private final Kernels kernels;
    private final Source source;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    Weights(int capacity, Kernels kernels, Source source) {
        this.kernels = kernels;
        this.source = source;
        starts = new int[capacity + 1];
        columns = new int[capacity * capacity];
        values = new double[columns.length];
    }

    /** Reads the n x n matrix from its source again. */
    void load(int n) {
        int next = 0;
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                columns[next] = column;
                values[next] = source.element(row, column);
                next += values[next] != 0 ? 1 : 0;
            }
            starts[row + 1] = next;
        }
    }

    /** Writes one element of each of the block's first products, from {@code offset}. */
    void apply(int row, PaddedMatrix block, int vectors, double[] out, int offset) {
        kernels.combineColumns(block, 0, vectors, columns, values, starts[row], starts[row + 1], out, offset);
    }

    void apply(int n, PaddedMatrix block, int vectors, PaddedMatrix out) {
        for (int row = 0; row < n; row++) {
            apply(row, block, vectors, out.values(), row * out.stride());
        }
    }
}
