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
    /** A sorting key holds the leading bits of a variance above an index. */
    private static final int INDEX_BITS = Checks.MAX_DIMENSION - 1;

    final Kernels kernels;
    int size;
    final int[] slotAt;

    /** The conditional variances d, by level. */
    final double[] variances;

    /** U. */
    final PaddedMatrix factor;

    /** The transformed floats, by slot. */
    final double[] floats;

    final Transform transform;

    /** The column of the transform that each slot stands for. */
    final int[] columnOf;

    /** By slot, the size that its variance would have if nothing in it cancelled. */
    final double[] magnitudes;

    private final PaddedMatrix multiples;
    private final int[] keys;
    private final int[] ranks;

    Basis(int capacity, Kernels kernels) {
        this.kernels = kernels;
        slotAt = new int[capacity];
        variances = new double[capacity];
        factor = new PaddedMatrix(capacity, capacity);
        floats = new double[PaddedMatrix.padRows(capacity)];
        transform = new Transform(capacity, kernels);
        columnOf = new int[capacity];
        magnitudes = new double[capacity];
        multiples = new PaddedMatrix(capacity, 1);
        keys = new int[capacity + Kernels.KEY_BLOCK];
        ranks = new int[keys.length];
    }

    /**
     * Factorises with Z = I and the precise ambiguities first; false if not definite. Pivoting on the conditional
     * variances would spare a few exchanges, but costs more than they do.
     */
    boolean factorise(int n, double[] covariance) {
        transform.reset(n);
        sort(n, covariance);
        factor.clear(n, n);
        for (int j = 0; j < n; j += 2) {
            scatterColumns(n, covariance, j);
        }
        return factoriseLoaded(n, Checks.pivotTolerance(n));
    }

    /** Factorises the covariance in {@link #factor}; false unless each variance keeps a share of its magnitude. */
    boolean factoriseLoaded(int n, double leastShare) {
        size = n;
        double[] u = factor.values();
        boolean definite = kernels.cholesky(factor, n, n);
        for (int j = 0, diagonal = 0; definite && j < n; j++, diagonal += factor.stride() + 1) {
            slotAt[j] = j;
            variances[j] = u[diagonal] * u[diagonal];
            definite = variances[j] > leastShare * magnitudes[j] && variances[j] >= Double.MIN_NORMAL;
        }
        if (definite) {
            kernels.normalise(factor, n);
        }
        return definite;
    }

    /** Says whether every conditional variance is more than a share of its magnitude. */
    boolean keeps(double share) {
        boolean keeps = true;
        for (int level = 0; level < size; level++) {
            keeps &= variances[level] > share * magnitudes[slotAt[level]];
        }
        return keeps;
    }

    /** Returns the column of the transform that a level stands for. */
    int columnAt(int level) {
        return columnOf[slotAt[level]];
    }

    double floatAt(int level) {
        return floats[slotAt[level]];
    }

    /** Returns the regression of {@code level} on the innovation of an earlier level. */
    double regression(int level, int earlier) {
        return factor.get(slotAt[level], earlier);
    }

    /** The integer Gauss transformation z(level) -= multiple z(earlier). */
    void subtract(int level, int earlier, double multiple) {
        int target = slotAt[level];
        int source = slotAt[earlier];
        double[] u = factor.values();
        int stride = factor.stride();
        int end = earlier * stride + target;
        for (int at = target, toSource = source - target; at < end; at += stride) {
            u[at] -= multiple * u[at + toSource];
        }
        u[end] -= multiple;
        floats[target] -= multiple * floats[source];
        magnitudes[target] += multiple * multiple * magnitudes[source];
        transform.subtract(columnOf[target], columnOf[source], multiple);
    }

    /** Subtracts from every later level the multiple of a level that leaves their regressions on it least. */
    void reduceColumn(int earlier) {
        int source = slotAt[earlier];
        multiples.clear(size, 1);
        for (int level = earlier + 1; level < size; level++) {
            int target = slotAt[level];
            double multiple = Math.rint(factor.get(target, earlier));
            multiples.set(target, 0, multiple);
            floats[target] -= multiple * floats[source];
            transform.subtract(columnOf[target], columnOf[source], multiple);
        }
        for (int k = 0; k <= earlier; k++) {
            kernels.addScaledColumn(multiples, 0, k < earlier ? -factor.get(source, k) : -1, factor, k, k, size);
        }
    }

    /** Exchanges {@code level} and the next. */
    void exchange(int level) {
        int early = slotAt[level];
        int late = slotAt[level + 1];
        double regression = factor.get(late, level);
        double firstVariance = variances[level + 1] + regression * regression * variances[level];
        double share = variances[level] / firstVariance;
        double reversed = regression * share;
        variances[level + 1] *= share;
        variances[level] = firstVariance;
        slotAt[level] = late;
        slotAt[level + 1] = early;
        kernels.exchangeColumns(factor, level, regression, reversed, size);
        factor.set(early, level, reversed);
    }

    /** Counts the smaller keys, which has no branch to mispredict. Positive doubles order as their bits do. */
    private void sort(int n, double[] covariance) {
        for (int i = 0; i < n; i++) {
            int leading = (int) (Double.doubleToRawLongBits(Math.abs(covariance[i * n + i])) >> 32);
            keys[i] = (leading & ~INDEX_BITS) | i;
        }
        kernels.rank(n, keys, ranks);
        for (int i = 0; i < n; i++) {
            int rank = ranks[i];
            columnOf[rank] = i;
            magnitudes[rank] = covariance[i * n + i];
        }
    }

    /** Copies two columns of the covariance's lower triangle to their sorted places. The last may be taken twice. */
    private void scatterColumns(int n, double[] covariance, int column) {
        int next = Math.min(column + 1, n - 1);
        int a = ranks[column];
        int b = ranks[next];
        double[] u = factor.values();
        int stride = factor.stride();
        u[a * stride + a] = covariance[column * n + column];
        for (int i = next; i < n; i++) {
            int row = ranks[i];
            u[Math.min(a * stride + row, row * stride + a)] = covariance[column * n + i];
            u[Math.min(b * stride + row, row * stride + b)] = covariance[next * n + i];
        }
    }
}
