package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import java.util.Arrays;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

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

    /** The partials of a double difference of phases: a position and two ambiguities. */
    private static final int CHUNK = 5;

    private final Kernels kernels;
    private final RowCompression compression;

    /** S over F over -v'. */
    private final PaddedMatrix stack;

    /** P over the correction. */
    private final PaddedMatrix posterior;

    /** Which columns of the posterior are valid above the diagonal too. */
    private final boolean[] complete;

    private final double[] deviations;

    /** For each row, the size that S would have on its diagonal if nothing in it cancelled. */
    private final double[] magnitudes;

    SchurUpdate(int maxStates, int maxRows, Kernels kernels) {
        this.kernels = kernels;
        compression = new RowCompression(maxStates, maxRows);
        stack = new PaddedMatrix(padRows(maxRows) + maxStates + 1, maxRows);
        posterior = new PaddedMatrix(maxStates + 1, maxStates);
        complete = new boolean[maxStates];
        deviations = new double[padRows(maxStates)];
        magnitudes = new double[maxRows];
    }

    /** Takes the prior; false unless it is finite with no negative variance and no correlation beyond 1. */
    boolean loadPrior(int n, double[] p) {
        posterior.clear(n + 1, n);
        kernels.copySymmetric(n, p, n, posterior.values(), posterior.stride());
        double sum = 0;
        for (int i = 0; i < n; i++) {
            deviations[i] = Math.sqrt(p[i * n + i] * CORRELATION_SLACK);
            sum += deviations[i];
        }
        return Double.isFinite(sum) && kernels.isBounded(posterior, n, deviations);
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
        return compression.absorbs(group) ? 0 : rows.groupStart[group + 1] - rows.groupStart[group];
    }

    /** Fills the stack with the m rows of a range of groups. The compressed rows go with the first group. */
    private void assemble(int n, int m, SparseMeasurements compressed, SparseMeasurements rows, int first, int end) {
        int top = padRows(m);
        stack.clear(top + n + 1, m);
        if (first > 0) {
            completeColumns(n, rows, first, end);
        }
        int column = first == 0 ? addGroup(n, compressed, 0, 0, top) : 0;
        for (int group = first; group < end; group++) {
            if (!compression.absorbs(group)) {
                column = addGroup(n, rows, group, column, top);
            }
        }
    }

    /**
     * A stage leaves only the lower triangle valid, and the next needs whole columns for the states that it touches.
     */
    private void completeColumns(int n, SparseMeasurements rows, int first, int end) {
        Arrays.fill(complete, 0, n, false);
        for (int k = rows.rowStart[rows.groupStart[first]]; k < rows.rowStart[rows.groupStart[end]]; k++) {
            if (!complete[rows.states[k]]) {
                complete[rows.states[k]] = true;
                posterior.completeColumn(rows.states[k]);
            }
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
        for (int row = rows.groupStart[group]; row < rows.groupStart[group + 1]; row++, column++) {
            int from = rows.rowStart[row];
            int to = rows.rowStart[row + 1];
            int gain = column * stride + top;
            kernels.combineColumns(posterior, 0, n + 1, rows.states, rows.partials, from, to, values, gain);
            values[gain + n] -= rows.innovations[row]; // it held what the earlier stages explain
            double reach = 0;
            for (int k = from; k < to; k += CHUNK) {
                reach += addToInnovationRow(rows, k, to - 1, column, top);
            }
            magnitudes[column] = reach * reach + rows.variances[row] + rows.sharedVariances[group];
        }
        rows.addNoise(group, values, firstColumn * stride + firstColumn, stride);
        return column;
    }

    /**
     * S(row, j) += h' F(:, j) for j up to {@code row}, with a chunk of the partials in registers. Returns their sum of
     * |h| times the deviation. Past the last partial, its state stands in with a weight of zero.
     */
    private double addToInnovationRow(SparseMeasurements rows, int k, int last, int row, int top) {
        int s0 = rows.states[k];
        int s1 = rows.states[Math.min(k + 1, last)];
        int s2 = rows.states[Math.min(k + 2, last)];
        int s3 = rows.states[Math.min(k + 3, last)];
        int s4 = rows.states[Math.min(k + 4, last)];
        double h0 = rows.partials[k];
        double h1 = k + 1 <= last ? rows.partials[k + 1] : 0;
        double h2 = k + 2 <= last ? rows.partials[k + 2] : 0;
        double h3 = k + 3 <= last ? rows.partials[k + 3] : 0;
        double h4 = k + 4 <= last ? rows.partials[k + 4] : 0;
        double[] v = stack.values();
        for (int column = 0, stride = stack.stride(); column <= row * stride; column += stride) {
            int f = column + top;
            v[column + row] += (h0 * v[f + s0] + h1 * v[f + s1]) + (h2 * v[f + s2] + h3 * v[f + s3]) + h4 * v[f + s4];
        }
        return Math.abs(h0) * deviations[s0]
                + Math.abs(h1) * deviations[s1]
                + Math.abs(h2) * deviations[s2]
                + Math.abs(h3) * deviations[s3]
                + Math.abs(h4) * deviations[s4];
    }
}
