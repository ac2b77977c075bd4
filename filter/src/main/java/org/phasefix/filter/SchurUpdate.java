package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;
import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.SparseColumns;

/**
 * The fast update, as a partial Cholesky factorisation. With F = P H and S = H'F + R, eliminating the first block
 * column of
 *
 * <pre>
 * [  S       ]
 * [  F    P  ]
 * [ -v'   0  ]
 * </pre>
 *
 * leaves P - F inv(S) F' with the correction (F inv(S) v)' in the row under it. Groups with independent noise
 * go through this in stages, each from the last one's result, which spares the blocks of S between them.
 */
final class SchurUpdate {
    /** A difference this much smaller than its terms has about five digits left; below it, this method declines. */
    private static final double LEAST_REMAINING_SHARE = 1e-11;

    /** How far rounding may have pushed a correlation past 1. */
    private static final double CORRELATION_SLACK = 1 + 1e-6;

    /** Shorter stages spend more on passes over P than they save. It exceeds the number of compressed rows. */
    private static final int STAGE_ROWS = 12;

    /** Fewer rows than this that are left over join the stage before. */
    private static final int LAST_STAGE_ROWS = 10;

    private final Kernels kernels;
    private final RowCompression compression;

    /** S over F over -v'. */
    private final PaddedMatrix stack;

    /** P over the correction. */
    private final PaddedMatrix posterior;

    /** Which panels of the posterior are valid above the diagonal too. */
    private final boolean[] complete;

    private final double[] deviations;

    /** For each row, the size that S would have on its diagonal if nothing in it cancelled. */
    private final double[] magnitudes;

    SchurUpdate(int maxStates, int maxRows, Kernels kernels) {
        this.kernels = kernels;
        compression = new RowCompression(maxStates, maxRows);
        stack = new PaddedMatrix(padRows(maxRows) + maxStates + 1, maxRows);
        posterior = new PaddedMatrix(maxStates + 1, maxStates);
        complete = new boolean[maxStates / PANEL + 1];
        deviations = new double[padRows(maxStates)];
        magnitudes = new double[maxRows];
    }

    /** Takes the prior; false unless it is finite with no negative variance and no correlation beyond 1. */
    boolean loadPrior(int n, double[] p) {
        posterior.reshape(n + 1);
        posterior.clearLastPanel(n);
        Arrays.fill(deviations, 0, LEADING, 0.0); // there may be fewer states
        double sum = 0;
        for (int i = 0; i < n; i++) {
            deviations[i] = Math.sqrt(p[i * n + i] * CORRELATION_SLACK);
            sum += deviations[i];
        }
        return Double.isFinite(sum) && kernels.loadBounded(n, p, deviations, posterior);
    }

    /** Updates the loaded prior into x and p; false, with both untouched, if that would cost too many digits. */
    boolean update(int n, SparseMeasurements rows, double[] x, double[] p) {
        SparseMeasurements compressed = compression.compress(n, rows);
        int left = compressed.rowCount;
        for (int group = 0; group < rows.groupCount; group++) {
            left += remainingRows(rows, group);
        }
        for (int group = 0; left > 0; ) {
            int first = group;
            int m = first == 0 ? compressed.rowCount : 0;
            while (m < left && (m < STAGE_ROWS || left - m < LAST_STAGE_ROWS)) {
                m += remainingRows(rows, group++);
            }
            assemble(n, m, compressed, rows, first, group);
            if (!eliminate(n, m)) {
                return false;
            }
            left -= m;
        }
        for (int i = 0; i < n; i++) {
            if (!(posterior.get(i, i) >= LEAST_REMAINING_SHARE * p[i * n + i])
                    || !Double.isFinite(x[i] + posterior.get(n, i))) {
                return false;
            }
        }
        for (int i = 0; i < n; i++) {
            x[i] += posterior.get(n, i);
        }
        kernels.copySymmetric(n, posterior.values(), posterior.stride(), p, n);
        return true;
    }

    private int remainingRows(SparseMeasurements rows, int group) {
        return compression.absorbs(group) ? 0 : rows.groupSize(group);
    }

    /** Fills the stack with the m rows of a range of groups. The compressed rows go with the first group. */
    private void assemble(int n, int m, SparseMeasurements compressed, SparseMeasurements rows, int first, int end) {
        int top = padRows(m);
        stack.clear(top + n + 1, m);
        Arrays.fill(complete, false);
        completePanel(0);
        int column = first == 0 ? addGroup(n, compressed, 0, 0, top) : 0;
        for (int group = first; group < end; group++) {
            if (!compression.absorbs(group)) {
                column = addGroup(n, rows, group, column, top);
            }
        }
    }

    /** Only the lower triangle is kept up, and a stage needs whole columns for the states that it touches. */
    private void completePanel(int panel) {
        if (!complete[panel]) {
            complete[panel] = true;
            kernels.completePanel(posterior, panel * PANEL);
        }
    }

    private boolean eliminate(int n, int m) {
        if (!kernels.cholesky(stack, m, padRows(m) + n + 1)) {
            return false;
        }
        for (int j = 0; j < m; j++) {
            double root = stack.get(j, j);
            if (!(root * root > LEAST_REMAINING_SHARE * magnitudes[j])) {
                return false;
            }
        }
        Blocked.subtractGram(kernels, stack, m, posterior, n + 1, n);
        return true;
    }

    private int addGroup(int n, SparseMeasurements rows, int group, int firstColumn, int top) {
        double[] values = stack.values();
        int stride = stack.stride();
        int column = firstColumn;
        int first = rows.groupStart[group];
        int end = rows.groupStart[group + 1];
        for (int k = rows.listStart(group), last = rows.listStart(group + 1); k < last; k++) {
            completePanel(rows.partials.rows[k] / PANEL);
        }
        kernels.multiplySparse(posterior, n + 1, rows.partials, first, end, stack, column * stride + top);
        for (int row = first; row < end; row++, column++) {
            values[column * stride + top + n] -= rows.innovations[row]; // it held what the earlier stages explain
            double reach = fillInnovationRow(rows.partials, row, column, top);
            magnitudes[column] = reach * reach + rows.variances[row] + rows.sharedVariances[group];
        }
        rows.addNoise(group, values, firstColumn * stride + firstColumn, stride);
        return column;
    }

    /**
     * S(row, j) := h' F(:, j) for j up to {@code row}. The five partials of a double difference of phases take one
     * pass. Returns the sum of |h| times the deviation.
     */
    private double fillInnovationRow(SparseColumns h, int source, int row, int top) {
        int k = h.starts[source];
        int end = h.starts[source + 1];
        double x = h.leading[LEADING * source];
        double y = h.leading[LEADING * source + 1];
        double z = h.leading[LEADING * source + 2];
        int s0 = k < end ? h.rows[k] : 0;
        double h0 = k < end ? h.values[k] : 0;
        int s1 = k + 1 < end ? h.rows[k + 1] : 0;
        double h1 = k + 1 < end ? h.values[k + 1] : 0;
        double[] v = stack.values();
        int stride = stack.stride();
        for (int f = top, last = top + row * stride, to = row - top; f <= last; f += stride) {
            v[f + to] = (x * v[f] + y * v[f + 1]) + (z * v[f + 2] + h0 * v[f + s0]) + h1 * v[f + s1];
        }
        double reach = Math.abs(x) * deviations[0]
                + Math.abs(y) * deviations[1]
                + Math.abs(z) * deviations[2]
                + Math.abs(h0) * deviations[s0]
                + Math.abs(h1) * deviations[s1];
        for (k += 2; k < end; k += 4) {
            reach += addToInnovationRow(h, k, end - 1, row, top);
        }
        return reach;
    }

    /** Adds four more partials in one pass. Past the last, its state stands in with a weight of zero. */
    private double addToInnovationRow(SparseColumns h, int k, int last, int row, int top) {
        int s0 = h.rows[k];
        int s1 = h.rows[Math.min(k + 1, last)];
        int s2 = h.rows[Math.min(k + 2, last)];
        int s3 = h.rows[Math.min(k + 3, last)];
        double h0 = h.values[k];
        double h1 = k + 1 <= last ? h.values[k + 1] : 0;
        double h2 = k + 2 <= last ? h.values[k + 2] : 0;
        double h3 = k + 3 <= last ? h.values[k + 3] : 0;
        double[] v = stack.values();
        for (int f = top, stride = stack.stride(), to = row - top; f <= top + row * stride; f += stride) {
            v[f + to] = v[f + to] + h0 * v[f + s0] + h1 * v[f + s1] + h2 * v[f + s2] + h3 * v[f + s3];
        }
        return Math.abs(h0) * deviations[s0]
                + Math.abs(h1) * deviations[s1]
                + Math.abs(h2) * deviations[s2]
                + Math.abs(h3) * deviations[s3];
    }
}
