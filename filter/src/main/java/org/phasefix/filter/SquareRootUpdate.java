package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.ExtendedArray;
import org.phasefix.kernel.spi.ExtendedMatrix;
import org.phasefix.kernel.spi.Scratch;
import org.phasefix.kernel.spi.SparseColumns;

/**
 * The careful update, for problems in which P - F inv(S) F' would cancel. It applies one decorrelated row at a time to
 * a square root C of P = C C' (Potter's method), in {@link DoubleDouble}s. The root halves the digits that are lost out
 * of 31, and no variance can turn negative.
 */
final class SquareRootUpdate {
    /** A variance that has shrunk by more than this has fewer than six digits. */
    private static final double MOST_SHRINKAGE = 1e48;

    private final SemidefiniteFactor factor;
    private final ExtendedArray root;
    private final ExtendedArray correction;

    /** The present row h, with its innovation v after it; f = C'h; and C f. */
    private final ExtendedArray row;

    private final ExtendedArray projected;
    private final ExtendedArray gain;

    private final DoubleDouble variance = new DoubleDouble();
    private final DoubleDouble total = new DoubleDouble();
    private final DoubleDouble scale = new DoubleDouble();
    private final DoubleDouble weight = new DoubleDouble();

    SquareRootUpdate(int maxStates, int maxGroupRows, Scratch scratch) {
        factor = new SemidefiniteFactor(scratch.extendedMatrix(Scratch.Kind.LARGE, Math.max(maxStates, maxGroupRows)));
        root = scratch.extendedArray(Scratch.Kind.EXTENDED, maxStates * maxStates);
        correction = new ExtendedArray(maxStates);
        row = new ExtendedArray(maxStates + 1);
        projected = new ExtendedArray(maxStates);
        gain = new ExtendedArray(maxStates);
    }

    Status update(int n, SparseMeasurements rows, double[] x, double[] p) {
        if (!factor.factorisePrior(n, p)) {
            return Status.NOT_POSITIVE_DEFINITE;
        }
        loadRoot(n);
        correction.clear(n);
        boolean anyNoiseless = false;
        for (int group = 0; group < rows.groupCount; group++) {
            if (!factor.loadNoise(rows, group)) {
                return Status.NOT_POSITIVE_DEFINITE;
            }
            for (int k = 0; k < rows.groupSize(group); k++) {
                boolean noiseless = isNoiseless(rows, group, k);
                double reach = decorrelate(n, rows, rows.groupStart[group], k, p);
                project(n);
                if (!Double.isFinite(total.value())) {
                    return Status.NOT_FINITE;
                } else if (noiseless && !(Math.sqrt(total.value()) > 4 * Checks.pivotTolerance(n) * reach)) {
                    return Status.NOT_POSITIVE_DEFINITE; // it repeats what is known exactly: S is singular
                }
                apply(n);
                anyNoiseless |= noiseless;
            }
        }
        Status status = check(n, x, p, anyNoiseless ? 0 : 1 / MOST_SHRINKAGE);
        if (status == Status.OK) {
            store(n, x, p);
        }
        return status;
    }

    /** C := U sqrt(D). */
    private void loadRoot(int n) {
        root.clear(n * n);
        for (int k = 0; k < n; k++) {
            root.set(k * n + k, factor.matrix.get(k, k, scale).sqrt());
            for (int i = k + 1; i < n; i++) {
                root.set(k * n + i, factor.matrix.get(i, k, weight).multiply(scale));
            }
        }
    }

    /** Says whether nothing but the raised variances is left of a row's noise, given the rows before it. */
    private boolean isNoiseless(SparseMeasurements rows, int group, int k) {
        double reach = 0;
        for (int j = 0; j <= k; j++) {
            double own = rows.variances[rows.groupStart[group] + j] + rows.sharedVariances[group];
            reach += Math.abs(j == k ? 1 : factor.matrix.get(k, j)) * Math.sqrt(own);
        }
        return Math.sqrt(factor.matrix.get(k, k)) <= 4 * Checks.pivotTolerance(rows.groupSize(group)) * reach;
    }

    /**
     * Takes a group's row k less its regression on the earlier ones, which the sweeps so far have left in R. Returns
     * the deviation that it would have under the prior if nothing in it cancelled.
     */
    private double decorrelate(int n, SparseMeasurements rows, int first, int k, double[] p) {
        ExtendedMatrix noise = factor.matrix;
        row.clear(n + 1);
        double reach = addRow(n, rows, first + k, weight.set(1), p);
        for (int j = 0; j < k; j++) {
            if (noise.get(k, j) != 0) {
                reach += addRow(n, rows, first + j, noise.get(k, j, weight).negate(), p);
            }
        }
        if (noise.get(k, k, variance).value() > 0) {
            noise.sweep(k);
        }
        return reach + Math.sqrt(variance.value());
    }

    private double addRow(int n, SparseMeasurements rows, int source, DoubleDouble multiple, double[] p) {
        SparseColumns h = rows.partials;
        double reach = 0;
        for (int i = 0; i < Math.min(LEADING, n); i++) {
            row.addProduct(i, multiple, h.leading[LEADING * source + i]);
            reach += Math.abs(h.leading[LEADING * source + i]) * Math.sqrt(p[i * (n + 1)]);
        }
        for (int e = h.starts[source]; e < h.starts[source + 1]; e++) {
            row.addProduct(h.rows[e], multiple, h.values[e]);
            reach += Math.abs(h.values[e]) * Math.sqrt(p[h.rows[e] * (n + 1)]);
        }
        row.addProduct(n, multiple, rows.innovations[source]);
        return Math.abs(multiple.value()) * reach;
    }

    /** f := C'h, and the innovation's variance s := f'f + r. */
    private void project(int n) {
        gain.clear(n);
        for (int k = 0; k < n; k++) {
            projected.set(k, row.dot(0, root, k * n, n, weight));
            gain.addScaled(0, weight, root, k * n, n);
        }
        projected.dot(0, projected, 0, n, total).add(variance);
    }

    /** x += C f v / s, and C -= C f f' / (s + sqrt(r s)). */
    private void apply(int n) {
        row.dot(0, correction, 0, n, scale).negate();
        correction.addScaled(0, row.get(n, weight).add(scale).divide(total), gain, 0, n);
        scale.set(total).sqrt().multiply(variance.sqrt()).add(total).negate();
        for (int k = 0; k < n; k++) {
            root.addScaled(k * n, projected.get(k, weight).divide(scale), gain, 0, n);
        }
    }

    private Status check(int n, double[] x, double[] p, double leastShare) {
        for (int i = 0; i < n; i++) {
            double remaining = 0;
            for (int k = 0; k < n; k++) {
                remaining += root.get(k * n + i) * root.get(k * n + i);
            }
            if (!Double.isFinite(remaining) || !Double.isFinite(x[i] + correction.get(i))) {
                return Status.NOT_FINITE;
            } else if (remaining < leastShare * p[i * n + i]) {
                return Status.ILL_CONDITIONED;
            }
        }
        return Status.OK;
    }

    private void store(int n, double[] x, double[] p) {
        for (int j = 0; j < n; j++) {
            x[j] = correction.get(j, weight).add(x[j]).value();
            gain.clear(n);
            for (int k = 0; k < n; k++) {
                gain.addScaled(j, root.get(k * n + j, weight), root, k * n + j, n - j);
            }
            for (int i = j; i < n; i++) {
                p[j * n + i] = gain.get(i);
                p[i * n + j] = gain.get(i);
            }
        }
    }
}
