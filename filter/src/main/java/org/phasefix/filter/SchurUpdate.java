package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import java.util.Arrays;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Checks;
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
    private static final int STAGE_ROWS = 10;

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
        for (int i = 0; i < n; i++) {
            deviations[i] = Math.sqrt(p[i * n + i] * CORRELATION_SLACK);
        }
        return Checks.allFinite(deviations, 0, n) && kernels.isBounded(posterior, n, deviations);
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
            while (m < left && (m < STAGE_ROWS || left - m < STAGE_ROWS / 2)) {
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
            fillInnovationRow(rows, from, to, column, top);
            double reach = 0;
            for (int k = from; k < to; k++) {
                reach += Math.abs(rows.partials[k]) * deviations[rows.states[k]];
            }
            magnitudes[column] = reach * reach + rows.variances[row] + rows.sharedVariances[group];
        }
        rows.addNoise(group, values, firstColumn * stride + firstColumn, stride);
        return column;
    }

    /** S(row, j) = h' F(:, j) for j up to {@code row}, four columns at a time; the surplus lands above the diagonal. */
    private void fillInnovationRow(SparseMeasurements rows, int from, int to, int row, int top) {
        double[] values = stack.values();
        int stride = stack.stride();
        for (int column = 0; column <= row * stride; column += PaddedMatrix.PANEL * stride) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = from; k < to; k++) {
                int at = column + top + rows.states[k];
                double partial = rows.partials[k];
                s0 += partial * values[at];
                s1 += partial * values[at + stride];
                s2 += partial * values[at + 2 * stride];
                s3 += partial * values[at + 3 * stride];
            }
            values[column + row] = s0;
            values[column + row + stride] = s1;
            values[column + row + 2 * stride] = s2;
            values[column + row + 3 * stride] = s3;
        }
    }
}
