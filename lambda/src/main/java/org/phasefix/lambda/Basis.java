package org.phasefix.lambda;

import java.util.stream.IntStream;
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

    /** Floats with variances under this, in cycles squared, are searched quickly in any order. */
    private static final double PRECISE_VARIANCE = 0.01;

    private static final int LEAST_BLOCKED = 32;

    final Kernels kernels;
    int size;
    final int[] slotAt;

    /** The conditional variances d, by level. */
    final double[] variances;

    /** U. */
    final PaddedMatrix factor;

    /** The original ambiguity that each slot started as. */
    final int[] origins;

    /** The transformed floats, by slot. */
    final double[] floats;

    /** inv(Z)', a column per slot. */
    final PaddedMatrix inverse;

    /** Z, a column per slot. It is kept only for callers who reuse a reduction. */
    final PaddedMatrix transform;

    private final double[] inverseBounds;
    private final long[] keys;
    private final int[] columns;
    private final double[] weights;
    private boolean keepsTransform;
    private boolean exact;

    Basis(int capacity, Kernels kernels) {
        this.kernels = kernels;
        slotAt = new int[capacity];
        variances = new double[capacity];
        factor = new PaddedMatrix(capacity, capacity);
        origins = new int[capacity];
        floats = new double[PaddedMatrix.padRows(capacity)];
        inverse = new PaddedMatrix(capacity, capacity);
        transform = new PaddedMatrix(capacity, capacity);
        inverseBounds = new double[capacity];
        keys = new long[capacity];
        columns = IntStream.range(0, capacity).toArray();
        weights = new double[capacity];
    }

    /** Factorises with Z a permutation that puts the precise ambiguities first; false if not definite. */
    boolean factorise(int n, double[] covariance, boolean keepTransform) {
        size = n;
        factor.clear(n, n);
        boolean blocked = n >= LEAST_BLOCKED && isPrecise(covariance);
        if (!(blocked ? factoriseSorted(covariance) : factorisePivoted(covariance))) {
            return false;
        }
        startTransforms(keepTransform);
        return true;
    }

    private boolean isPrecise(double[] covariance) {
        boolean precise = true;
        for (int i = 0; precise && i < size; i++) {
            precise = covariance[i * size + i] > 0 && covariance[i * size + i] < PRECISE_VARIANCE;
        }
        return precise;
    }

    /** Orders by the unconditional variances, which lets the blocked Cholesky do the work. */
    private boolean factoriseSorted(double[] covariance) {
        int n = size;
        for (int i = 0; i < n; i++) {
            keys[i] = pivotKey(covariance[i * n + i], i);
        }
        for (int i = 0; i < n; i++) {
            long rank = 0;
            for (int j = 0; j < n; j++) {
                rank += (keys[j] - keys[i]) >>> 63;
            }
            origins[(int) rank] = i;
        }
        double[] u = factor.values();
        int stride = factor.stride();
        for (int j = 0; j < n; j++) {
            for (int i = j, origin = origins[j]; i < n; i++) {
                u[j * stride + i] = lower(covariance, origin, origins[i]);
            }
        }
        boolean definite = kernels.cholesky(factor, n, n);
        for (int j = 0; definite && j < n; j++) {
            double root = u[j * stride + j];
            variances[j] = root * root;
            definite = isPivot(variances[j], covariance, origins[j]);
            double reciprocal = 1 / root;
            for (int i = j * stride + j + 1; i < j * stride + n; i++) {
                u[i] *= reciprocal;
            }
        }
        return definite;
    }

    /** Takes the least conditional variance at each level. */
    private boolean factorisePivoted(double[] covariance) {
        int n = size;

        long best = Long.MAX_VALUE;
        for (int i = 0; i < n; i++) {
            origins[i] = i;
            variances[i] = covariance[i * n + i];
            best = Math.min(best, pivotKey(variances[i], i));
        }
        for (int level = 0; level < n; level++) {
            int pivot = (int) (best & LEVEL_BITS);
            int origin = origins[pivot];
            double variance = variances[pivot];
            if (!isPivot(variance, covariance, origin)) {
                return false;
            }
            origins[pivot] = origins[level];
            variances[pivot] = variances[level];
            origins[level] = origin;
            variances[level] = variance;
            best = eliminate(level, pivot, covariance);
        }
        return true;
    }

    private boolean isPivot(double variance, double[] covariance, int origin) {
        return variance > Checks.pivotTolerance(size) * covariance[origin * size + origin]
                && variance >= Double.MIN_NORMAL;
    }

    private double lower(double[] covariance, int i, int j) {
        return covariance[Math.min(i, j) * size + Math.max(i, j)];
    }

    /**
     * Brings the pivot's row up to the level, so that the rows left stay together, and works out the column U(i, level)
     * = (Q(i, level) - sum of U(i, k) d(k) U(level, k)) / d(level). Returns the key of the next pivot.
     */
    private long eliminate(int level, int pivot, double[] covariance) {
        int n = size;
        double[] u = factor.values();
        int stride = factor.stride();
        int column = level * stride;
        for (int k = 0, at = 0; k < level; k++, at += stride) {
            double regression = u[at + pivot];
            u[at + pivot] = u[at + level];
            u[at + level] = regression;
            weights[k] = regression * variances[k];
        }
        kernels.combineColumns(factor, level + 1, n, columns, weights, 0, level, u, column);
        double reciprocal = 1 / variances[level];
        int origin = origins[level];
        long best = Long.MAX_VALUE;
        for (int i = level + 1; i < n; i++) {
            double left = lower(covariance, origin, origins[i]) - u[column + i];
            u[column + i] = left * reciprocal;
            variances[i] -= left * reciprocal * left;
            best = Math.min(best, pivotKey(variances[i], i));
        }
        return best;
    }

    /** Positive doubles order as their bits do, so an integer minimum finds the pivot without a branch. */
    private static long pivotKey(double variance, int level) {
        return (Double.doubleToRawLongBits(variance) & ~LEVEL_BITS) | level;
    }

    private void startTransforms(boolean keepTransform) {
        exact = true;
        keepsTransform = keepTransform;
        setPermutation(inverse);
        if (keepTransform) {
            setPermutation(transform);
        }
        for (int i = 0; i < size; i++) {
            slotAt[i] = i;
            inverseBounds[i] = 1;
        }
    }

    private void setPermutation(PaddedMatrix matrix) {
        matrix.clear(size, size);
        for (int slot = 0; slot < size; slot++) {
            matrix.set(origins[slot], slot, 1);
        }
    }

    /** Returns the regression of {@code level} on the innovation of an earlier level. */
    double regression(int level, int earlier) {
        return factor.get(slotAt[level], earlier);
    }

    /** The integer Gauss transformation z(level) -= multiple z(earlier). */
    void subtract(int level, int earlier, double multiple) {
        int n = size;
        int target = slotAt[level];
        int source = slotAt[earlier];
        double[] u = factor.values();
        int stride = factor.stride();
        int at = 0;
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
        kernels.exchangeColumns(factor, level, regression, reversed, size);
        factor.set(early, level, reversed);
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
