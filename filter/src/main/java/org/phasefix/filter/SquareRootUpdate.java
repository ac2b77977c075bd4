package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.SparseColumns;

/**
 * The careful update, for problems in which P - F inv(S) F' would cancel. It applies one decorrelated row at a time to
 * a square root C of P = C C' (Potter's method). That halves the digits lost, and no variance can turn negative.
 */
final class SquareRootUpdate {
    private final SemidefiniteFactor factor;
    private final double[] root;
    private final double[] rowsOfGroup;
    private final double[] projected;
    private final double[] gain;
    private final double[] correction;

    SquareRootUpdate(int maxStates, int maxRows) {
        factor = new SemidefiniteFactor(Math.max(maxStates, maxRows));
        root = new double[maxStates * maxStates];
        rowsOfGroup = new double[(maxStates + 1) * maxRows];
        projected = new double[maxStates];
        gain = new double[maxStates];
        correction = new double[maxStates];
    }

    /** Factorises the group's noise covariance; false if it is indefinite. */
    boolean factoriseNoise(SparseMeasurements rows, int group) {
        int size = rows.groupSize(group);
        Arrays.fill(factor.matrix, 0, size * size, 0.0);
        rows.addNoise(group, factor.matrix, 0, size);
        return factor.factorise(size);
    }

    Status update(int n, SparseMeasurements rows, double[] x, double[] p) {
        System.arraycopy(p, 0, factor.matrix, 0, n * n);
        if (!factor.factorise(n)) {
            return Status.NOT_POSITIVE_DEFINITE;
        }
        for (int k = 0; k < n; k++) {
            double deviation = Math.sqrt(factor.pivots[k]);
            for (int i = 0; i < n; i++) {
                root[k * n + i] = factor.unit[k * n + i] * deviation;
            }
        }
        Arrays.fill(correction, 0, n, 0.0);
        for (int group = 0; group < rows.groupCount; group++) {
            Status status = factoriseNoise(rows, group) ? applyGroup(n, rows, group, p) : Status.NOT_POSITIVE_DEFINITE;
            if (status != Status.OK) {
                return status;
            }
        }
        return store(n, x, p);
    }

    /** With R = U D U', the rows inv(U) [H' v] have independent noise D. */
    private Status applyGroup(int n, SparseMeasurements rows, int group, double[] prior) {
        int first = rows.groupStart[group];
        int size = rows.groupSize(group);
        int width = n + 1;
        Arrays.fill(rowsOfGroup, 0, size * width, 0.0);
        for (int k = 0; k < size; k++) {
            int member = factor.order[k];
            int row = k * width;
            SparseColumns h = rows.partials;
            System.arraycopy(h.leading, LEADING * (first + member), rowsOfGroup, row, Math.min(LEADING, n));
            for (int e = h.starts[first + member]; e < h.starts[first + member + 1]; e++) {
                rowsOfGroup[row + h.rows[e]] += h.values[e];
            }
            rowsOfGroup[row + n] = rows.innovations[first + member];
            for (int earlier = 0; earlier < k; earlier++) {
                addScaled(-factor.unit[earlier * size + member], rowsOfGroup, earlier * width, rowsOfGroup, row, width);
            }
            Status status = applyRow(n, row, factor.pivots[k], prior);
            if (status != Status.OK) {
                return status;
            }
        }
        return Status.OK;
    }

    /** With f = C'h and s = f'f + r: x += C f v / s, and C -= C f f' / (s + sqrt(r s)). */
    private Status applyRow(int n, int row, double variance, double[] prior) {
        double innovation = rowsOfGroup[row + n] - dot(rowsOfGroup, row, correction, 0, n);
        double total = variance;
        double reach = 0;
        Arrays.fill(gain, 0, n, 0.0);
        for (int k = 0; k < n; k++) {
            projected[k] = dot(rowsOfGroup, row, root, k * n, n);
            total += projected[k] * projected[k];
            reach += Math.abs(rowsOfGroup[row + k]) * Math.sqrt(prior[k * n + k]);
            addScaled(projected[k], root, k * n, gain, 0, n);
        }
        if (!Double.isFinite(total)) {
            return Status.NOT_FINITE;
        }
        if (!(Math.sqrt(total) > 4 * Checks.pivotTolerance(n) * reach)) {
            return Status.NOT_POSITIVE_DEFINITE; // a noiseless row that repeats what is known exactly: S is singular
        }
        addScaled(innovation / total, gain, 0, correction, 0, n);
        double shrink = 1 / (total + Math.sqrt(variance) * Math.sqrt(total));
        for (int k = 0; k < n; k++) {
            addScaled(-shrink * projected[k], gain, 0, root, k * n, n);
        }
        return Status.OK;
    }

    private Status store(int n, double[] x, double[] p) {
        addScaled(1, x, 0, correction, 0, n);
        if (!Checks.allFinite(correction, 0, n) || !Checks.allFinite(root, 0, n * n)) {
            return Status.NOT_FINITE;
        }
        System.arraycopy(correction, 0, x, 0, n);
        Arrays.fill(p, 0, n * n, 0.0);
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                addScaled(root[k * n + j], root, k * n, p, j * n, n);
            }
        }
        return Status.OK;
    }

    private static double dot(double[] a, int aOffset, double[] b, int bOffset, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[aOffset + i] * b[bOffset + i];
        }
        return sum;
    }

    private static void addScaled(double weight, double[] source, int from, double[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] += weight * source[from + i];
        }
    }
}
