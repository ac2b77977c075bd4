package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;
import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.SparseColumns;

/** Writes F = P H and H'F into {@link SchurUpdate}'s stack by dense products, for an H with few zeros. */
final class DenseProjection {
    /** This many rows of -H' at a time stand under the posterior, where the panel product finds them. */
    static final int STRIP = 16;

    private final Kernels kernels;
    private final PaddedMatrix posterior;
    private final PaddedMatrix stack;
    private final int[] states;
    private final double[] weights;

    DenseProjection(int maxStates, Kernels kernels, PaddedMatrix posterior, PaddedMatrix stack) {
        this.kernels = kernels;
        this.posterior = posterior;
        this.stack = stack;
        states = new int[maxStates];
        for (int state = 0; state < maxStates; state++) {
            states[state] = state;
        }
        weights = new double[maxStates];
    }

    /** Says whether the rows are full enough for dense products to be quicker. */
    static boolean suits(int n, SparseMeasurements rows) {
        return rows.listStart(rows.groupCount) > (long) rows.rowCount * Math.max(n / 3, 6);
    }

    /** Takes a range of H's columns to the first ones of the stack, which are zero. F starts at the row {@code top}. */
    void fill(int n, SparseColumns h, int from, int to, int top) {
        int strip = padRows(n + 1);
        for (int j = 0; j < n; j += PANEL) {
            kernels.completePanel(posterior, j);
        }
        for (int first = 0; first < to - from; first += STRIP) {
            int count = Math.min(STRIP, to - from - first);
            loadStrip(n, h, from + first, count, strip);
            for (int j = first; j < first + count; j += PANEL) {
                kernels.subtractPanelProduct(posterior, -top, strip - first, 0, n, stack, j, top, top + n + 1);
            }
            for (int j = 0; j < first + count; j++) {
                int column = j * stack.stride();
                for (int i = 0; i < n; i++) {
                    weights[i] = -stack.values()[column + top + i];
                }
                kernels.combineColumns(
                        posterior, strip, strip + count, states, weights, 0, n, stack.values(), column + first - strip);
            }
        }
    }

    private void loadStrip(int n, SparseColumns h, int from, int count, int strip) {
        double[] v = posterior.values();
        int stride = posterior.stride();
        for (int i = 0; i < n; i++) {
            Arrays.fill(v, i * stride + strip, i * stride + strip + STRIP, 0.0);
        }
        for (int source = from, row = strip; source < from + count; source++, row++) {
            for (int i = 0; i < Math.min(LEADING, n); i++) {
                v[i * stride + row] = -h.leading[LEADING * source + i];
            }
            for (int k = h.starts[source], end = h.starts[source + 1]; k < end; k++) {
                v[h.rows[k] * stride + row] -= h.values[k];
            }
        }
    }
}
