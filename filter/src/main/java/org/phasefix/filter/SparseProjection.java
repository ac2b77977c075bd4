package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.SparseColumns;

/** Writes F = P H and H'F into {@link SchurUpdate}'s stack, by the non-zeros of H. */
final class SparseProjection {
    private final Kernels kernels;
    private final PaddedMatrix posterior;
    private final PaddedMatrix stack;

    /** Which panels of the posterior are valid above the diagonal too. */
    private final boolean[] complete;

    SparseProjection(int maxStates, Kernels kernels, PaddedMatrix posterior, PaddedMatrix stack) {
        this.kernels = kernels;
        this.posterior = posterior;
        this.stack = stack;
        complete = new boolean[maxStates / PANEL + 1];
    }

    /** Call it whenever the posterior has changed. */
    void startStage() {
        Arrays.fill(complete, false);
        completePanel(0);
    }

    /** Takes a range of H's columns to the stack's from {@code column}. F starts at the row {@code top}. */
    void add(int n, SparseColumns h, int from, int to, int column, int top) {
        for (int k = h.starts[from], end = h.starts[to]; k < end; k++) {
            completePanel(h.rows[k] / PANEL);
        }
        kernels.multiplySparse(posterior, n + 1, h, from, to, stack, column * stack.stride() + top);
        for (int source = from; source < to; source++) {
            fillInnovationRow(h, source, column + source - from, top);
        }
    }

    /** Only the lower triangle is kept up, and a stage needs whole columns for the states that it touches. */
    private void completePanel(int panel) {
        if (!complete[panel]) {
            complete[panel] = true;
            kernels.completePanel(posterior, panel * PANEL);
        }
    }

    /** S(row, j) := h' F(:, j) for j up to {@code row}. The five partials of a double difference take one pass. */
    private void fillInnovationRow(SparseColumns h, int source, int row, int top) {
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
        for (k += 2; k < end; k += 4) {
            addToInnovationRow(h, k, end - 1, row, top);
        }
    }

    /** Adds four more partials in one pass. Past the last, its state stands in with a weight of zero. */
    private void addToInnovationRow(SparseColumns h, int k, int last, int row, int top) {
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
    }
}
