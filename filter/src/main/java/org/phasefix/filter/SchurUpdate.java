package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;
import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Scratch;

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
    /** How far an earlier update's rounding may have pushed a correlation past 1. */
    static final double PRIOR_SLACK = 1e-4;

    /** A {@link RoundingLoss} that leaves four to five digits. Millimetre phases on a prior of 100 m are within it. */
    private static final double MOST_LOSS = 1e11;

    /** Shorter stages spend more on passes over P than they save. It exceeds the number of compressed rows. */
    private static final int STAGE_ROWS = 12;

    private static final int DENSE_STAGE_ROWS = 2 * DenseProjection.STRIP;

    /** Fewer rows than this that are left over join the stage before. */
    private static final int LAST_STAGE_ROWS = 10;

    private final Kernels kernels;

    /** S over F over -v'. */
    private final PaddedMatrix stack;

    /** P over the correction. */
    private final PaddedMatrix posterior;

    private final double[] deviations;
    private final RoundingLoss loss;
    private final RowCompression compression;
    private final SparseProjection sparse;
    private final DenseProjection dense;

    SchurUpdate(int maxStates, int maxRows, int maxGroupRows, Scratch scratch) {
        kernels = scratch.kernels();
        int stageRows = Math.min(maxRows, Math.max(STAGE_ROWS, DENSE_STAGE_ROWS) + maxGroupRows + LAST_STAGE_ROWS);
        stack = scratch.matrix(Scratch.Kind.SMALL, padRows(stageRows) + maxStates + 1, stageRows);
        posterior = scratch.matrix(Scratch.Kind.LARGE, padRows(maxStates + 1) + DenseProjection.STRIP, maxStates);
        deviations = new double[padRows(maxStates)];
        loss = new RoundingLoss(kernels, stack);
        compression = new RowCompression(maxStates, maxRows);
        sparse = new SparseProjection(maxStates, kernels, posterior, stack);
        dense = new DenseProjection(maxStates, kernels, posterior, stack);
    }

    /**
     * Takes the prior for an update by these rows; false unless it is finite with no negative variance and no
     * correlation beyond 1.
     */
    boolean loadPrior(int n, double[] p, SparseMeasurements rows) {
        posterior.reshape(padRows(n + 1) + (DenseProjection.suits(n, rows) ? DenseProjection.STRIP : 0));
        posterior.clearLastPanel(n);
        Arrays.fill(deviations, 0, LEADING, 0.0); // there may be fewer states
        double sum = 0;
        for (int i = 0; i < n; i++) {
            deviations[i] = Math.sqrt(p[i * n + i] * (1 + PRIOR_SLACK));
            sum += deviations[i];
        }
        return Double.isFinite(sum) && kernels.loadBounded(n, p, deviations, posterior);
    }

    /** Updates the loaded prior into x and p; false, with both untouched, if that would cost too many digits. */
    boolean update(int n, SparseMeasurements rows, double[] x, double[] p) {
        SparseMeasurements compressed = compression.compress(n, rows);
        if (!(lossOf(compressed, rows) <= MOST_LOSS) || !applyInStages(n, compressed, rows)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            if (!(posterior.get(i, i) >= 0) || !Double.isFinite(x[i] + posterior.get(n, i))) {
                return false;
            }
        }
        for (int i = 0; i < n; i++) {
            x[i] += posterior.get(n, i);
        }
        kernels.copySymmetric(n, posterior.values(), posterior.stride(), p, n);
        return true;
    }

    /** The compressed rows hold the same information as those that they absorb, and so cost the same digits. */
    private double lossOf(SparseMeasurements compressed, SparseMeasurements rows) {
        loss.clear();
        loss.add(compressed, 0, deviations);
        for (int group = 0; group < rows.groupCount; group++) {
            if (!compression.absorbs(group)) {
                loss.add(rows, group, deviations);
            }
        }
        return loss.value();
    }

    private boolean applyInStages(int n, SparseMeasurements compressed, SparseMeasurements rows) {
        boolean isDense = compressed.rowCount == 0 && DenseProjection.suits(n, rows);
        int left = compressed.rowCount;
        for (int group = 0; group < rows.groupCount; group++) {
            left += remainingRows(rows, group);
        }
        for (int group = 0; left > 0; ) {
            int first = group;
            int m = first == 0 ? compressed.rowCount : 0;
            while (m < left && (m < (isDense ? DENSE_STAGE_ROWS : STAGE_ROWS) || left - m < LAST_STAGE_ROWS)) {
                m += remainingRows(rows, group++);
            }
            stack.clear(padRows(m) + n + 1, m);
            if (isDense) {
                assembleDense(n, padRows(m), rows, first, group);
            } else {
                assembleSparse(n, padRows(m), compressed, rows, first, group);
            }
            if (!kernels.cholesky(stack, m, padRows(m) + n + 1)) {
                return false;
            }
            Blocked.subtractGram(kernels, stack, m, posterior, n + 1, n);
            left -= m;
        }
        return true;
    }

    private int remainingRows(SparseMeasurements rows, int group) {
        return compression.absorbs(group) ? 0 : rows.groupSize(group);
    }

    /** Fills the stack with a range of groups. The compressed rows go with the first group. */
    private void assembleSparse(
            int n, int top, SparseMeasurements compressed, SparseMeasurements rows, int first, int end) {
        sparse.startStage();
        int column = first == 0 ? addSparse(n, top, compressed, 0, 0) : 0;
        for (int group = first; group < end; group++) {
            if (!compression.absorbs(group)) {
                column = addSparse(n, top, rows, group, column);
            }
        }
    }

    private int addSparse(int n, int top, SparseMeasurements rows, int group, int column) {
        sparse.add(n, rows.partials, rows.groupStart[group], rows.groupStart[group + 1], column, top);
        return addNoiseAndInnovations(n, top, rows, group, column);
    }

    private void assembleDense(int n, int top, SparseMeasurements rows, int first, int end) {
        dense.fill(n, rows.partials, rows.groupStart[first], rows.groupStart[end], top);
        for (int group = first, column = 0; group < end; group++) {
            column = addNoiseAndInnovations(n, top, rows, group, column);
        }
    }

    /** Returns the column after the group's. The row of -v' has held what the earlier stages explain. */
    private int addNoiseAndInnovations(int n, int top, SparseMeasurements rows, int group, int firstColumn) {
        double[] values = stack.values();
        int stride = stack.stride();
        int column = firstColumn;
        for (int row = rows.groupStart[group], end = rows.groupStart[group + 1]; row < end; row++, column++) {
            values[column * stride + top + n] -= rows.innovations[row];
        }
        rows.addNoise(group, values, firstColumn * stride + firstColumn, stride);
        return column;
    }
}
