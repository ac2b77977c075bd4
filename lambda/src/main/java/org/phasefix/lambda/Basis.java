package org.phasefix.lambda;

import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * A factorisation U diag(d) U' of the covariance of the transformed ambiguities z = Z'a, with the integer steps that
 * change it.
 *
 * <p>A <em>level</em> is a place in the order of conditioning; level 0 is fixed first. A <em>slot</em> is a row of U,
 * where an ambiguity stays for good. Reordering changes {@code slotAt} and moves no data: U(slotAt[i], j) is the
 * regression of level i on the innovation of level j, for j &lt; i. The elements for j &gt; i are never read.
 */
final class Basis {
    /** Elements of the transforms stay below this, so that sums of their products are exact. */
    private static final double INTEGER_LIMIT = 0x1p40;

    /** A pivot key holds the leading bits of a variance above a level. */
    private static final long LEVEL_BITS = 2L * Checks.MAX_DIMENSION - 1;

    final Kernels kernels;
    int size;
    final int[] slotAt;

    /** The conditional variances d, by level. */
    final double[] variances;

    /** U, in the columns from {@code size}; the covariance is kept before it while it is factorised. */
    final PaddedMatrix factor;

    /** The transformed floats, by slot. */
    final double[] floats;

    /** inv(Z)', a column per slot. */
    final PaddedMatrix inverse;

    /** Z, a column per slot. It is kept only for callers who reuse a reduction. */
    final PaddedMatrix transform;

    private final double[] inverseBounds;
    private final int[] columns;
    private final double[] weights;
    private boolean keepsTransform;
    private boolean exact;

    Basis(int capacity, Kernels kernels) {
        this.kernels = kernels;
        slotAt = new int[capacity];
        variances = new double[capacity];
        factor = new PaddedMatrix(capacity, 2 * capacity);
        floats = new double[PaddedMatrix.padRows(capacity)];
        inverse = new PaddedMatrix(capacity, capacity);
        transform = new PaddedMatrix(capacity, capacity);
        inverseBounds = new double[capacity];
        columns = new int[capacity];
        weights = new double[capacity];
    }

    /** Factorises with Z a permutation that puts the least conditional variance first; false if not definite. */
    boolean factorise(int n, double[] covariance, boolean keepTransform) {
        reset(n, keepTransform);
        factor.clear(n, n);
        factor.loadSymmetric(n, covariance);
        double[] u = factor.values();
        int stride = factor.stride();
        double tolerance = Checks.pivotTolerance(n);
        long best = Long.MAX_VALUE;
        for (int i = 0; i < n; i++) {
            variances[i] = covariance[i * n + i];
            best = Math.min(best, pivotKey(variances[i], i));
        }
        for (int level = 0; level < n; level++) {
            int pivot = (int) (best & LEVEL_BITS);
            int slot = slotAt[pivot];
            double variance = variances[pivot];
            if (!(variance > tolerance * u[slot * stride + slot] && variance >= Double.MIN_NORMAL)) {
                return false;
            }
            slotAt[pivot] = slotAt[level];
            variances[pivot] = variances[level];
            slotAt[level] = slot;
            variances[level] = variance;

            // U(:, level) = (Q(:, slot) - sum of U(:, k) d(k) U(slot, k)) / d(level)
            double reciprocal = 1 / variance;
            for (int k = 0, at = n * stride + slot; k < level; k++, at += stride) {
                weights[k] = -u[at] * variances[k] * reciprocal;
            }
            int column = (n + level) * stride;
            columns[level] = slot;
            weights[level] = reciprocal;
            kernels.combineColumns(factor, n, columns, weights, 0, level + 1, u, column);
            columns[level] = n + level;

            best = Long.MAX_VALUE;
            for (int i = level + 1; i < n; i++) {
                double regression = u[column + slotAt[i]];
                double rest = variances[i] - regression * variance * regression;
                variances[i] = rest;
                best = Math.min(best, pivotKey(rest, i));
            }
        }
        return true;
    }

    /** Positive doubles order as their bits do, so an integer minimum finds the pivot without a branch. */
    private static long pivotKey(double variance, int level) {
        return (Double.doubleToRawLongBits(variance) & ~LEVEL_BITS) | level;
    }

    private void reset(int n, boolean keepTransform) {
        size = n;
        exact = true;
        keepsTransform = keepTransform;
        setIdentity(inverse, n);
        if (keepTransform) {
            setIdentity(transform, n);
        }
        for (int i = 0; i < n; i++) {
            slotAt[i] = i;
            inverseBounds[i] = 1;
        }
    }

    private static void setIdentity(PaddedMatrix matrix, int n) {
        matrix.clear(n, n);
        for (int i = 0; i < n; i++) {
            matrix.set(i, i, 1);
        }
    }

    /** Returns the regression of {@code level} on the innovation of an earlier level. */
    double regression(int level, int earlier) {
        return factor.get(slotAt[level], size + earlier);
    }

    /** The integer Gauss transformation z(level) -= multiple z(earlier). */
    void subtract(int level, int earlier, double multiple) {
        int n = size;
        int target = slotAt[level];
        int source = slotAt[earlier];
        double[] u = factor.values();
        int stride = factor.stride();
        int at = n * stride;
        for (int k = 0; k < earlier; k++, at += stride) {
            u[at + target] -= multiple * u[at + source];
        }
        u[at + target] -= multiple;
        floats[target] -= multiple * floats[source];
        kernels.addScaledColumn(inverse, target, multiple, inverse, source, source, n);
        if (keepsTransform) {
            kernels.addScaledColumn(transform, source, -multiple, transform, target, target, n);
            exact &= largest(transform, target) < INTEGER_LIMIT;
        }
        // The running bound is cheap but pessimistic; the column is measured only when the bound gets too large.
        inverseBounds[source] += Math.abs(multiple) * inverseBounds[target];
        if (!(inverseBounds[source] < INTEGER_LIMIT)) {
            inverseBounds[source] = largest(inverse, source);
            exact &= inverseBounds[source] < INTEGER_LIMIT;
        }
    }

    /** Exchanges {@code level} and the next, given the regression between them and the new first variance. */
    void exchange(int level, double regression, double firstVariance) {
        double share = variances[level] / firstVariance;
        double reversed = regression * share;
        int early = slotAt[level];
        variances[level + 1] *= share;
        variances[level] = firstVariance;
        slotAt[level] = slotAt[level + 1];
        slotAt[level + 1] = early;
        kernels.exchangeColumns(factor, size + level, regression, reversed, size);
        factor.set(early, size + level, reversed);
    }

    /** Says whether the transforms still hold their integers exactly. */
    boolean isExact() {
        return exact;
    }

    private double largest(PaddedMatrix matrix, int column) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(matrix.get(i, column)));
        }
        return largest;
    }
}
