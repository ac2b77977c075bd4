package org.phasefix.filter.internal;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/** A working copy of a covariance, which can be widened and multiplied with sparse vectors at the kernels' speed. */
public final class Covariance {
    private final Kernels kernels;
    private final PaddedMatrix matrix;

    /** Each term over minus its weight times itself. */
    private final PaddedMatrix terms;

    private int size;

    public Covariance(int capacity, int maxTerms, Backend backend) {
        kernels = KernelBackend.kernelsOf(backend);
        matrix = new PaddedMatrix(capacity, capacity);
        terms = new PaddedMatrix(2 * padRows(capacity), maxTerms);
    }

    /** Returns an array that {@link #combine} can write to. */
    public static double[] newColumn(int capacity) {
        return new double[padRows(capacity)];
    }

    /** Copies both triangles of an n x n matrix. */
    public void load(int n, double[] p) {
        if (n != size) {
            size = n;
            matrix.clear(n, n);
        }
        for (int j = 0; j < n; j++) {
            System.arraycopy(p, j * n, matrix.values(), j * matrix.stride(), n);
        }
    }

    /** Adds the sum of weights[k] vectors[k] vectors[k]'. */
    public void addOuterProducts(int count, double[] weights, double[][] vectors) {
        int top = padRows(size);
        terms.clear(2 * top, count);
        for (int k = 0; k < count; k++) {
            System.arraycopy(vectors[k], 0, terms.values(), k * terms.stride(), size);
            System.arraycopy(vectors[k], 0, terms.values(), k * terms.stride() + top, size);
            kernels.scaleColumn(terms, k, -weights[k], top, top + size);
        }
        for (int j = 0; j < size && count > 0; j += PANEL) {
            kernels.subtractPanelProduct(terms, 0, top, 0, count, matrix, j, 0, size);
        }
    }

    public double get(int row, int column) {
        return matrix.get(row, column);
    }

    public void add(int row, int column, double value) {
        matrix.set(row, column, matrix.get(row, column) + value);
    }

    /** Writes the sum of weights[k] times the column columns[k], over k in [from, to). */
    public void combine(int[] columns, double[] weights, int from, int to, double[] out) {
        kernels.combineColumns(matrix, 0, size, columns, weights, from, to, out, 0);
    }
}
