package org.phasefix.filter;

import java.util.Arrays;
import org.phasefix.kernel.spi.Kernels;

/** Finds the sparse rows of a dense H and the diagonal blocks of a dense R. */
final class StructureScan {
    /** A place in H times 2^40 / n, shifted back, is exactly its row. */
    private static final int SHIFT = 40;

    private StructureScan() {}

    static void scan(
            Kernels kernels, int n, int m, double[] h, double[] innovations, double[] r, SparseMeasurements rows) {
        rows.clear();
        for (int first = 0, end; first < m; first = end) {
            end = columnEnd(kernels, m, r, first, first + 1);
            double shared = sharedVariance(m, r, first, end);
            for (int column = first + 1; shared == 0 && column < end; column++) {
                end = columnEnd(kernels, m, r, column, end);
            }
            rows.startGroup(shared);
            for (int row = first; row < end; row++) {
                rows.addRow(innovations[row], r[row * m + row] - shared);
                if (shared == 0) {
                    addCovariances(m, r, first, row, rows);
                }
            }
        }
        findPartials(kernels, n, m, h, rows);
    }

    private static void addCovariances(int m, double[] r, int first, int row, SparseMeasurements rows) {
        for (int earlier = first; earlier < row; earlier++) {
            rows.addCovariance(earlier, r[earlier * m + row]);
        }
    }

    /** Returns the row after the last one of a column that is not zero, but no less than {@code least}. */
    private static int columnEnd(Kernels kernels, int m, double[] r, int column, int least) {
        int end = least;
        for (int from = least; from < m; from += Long.SIZE) {
            long mask = kernels.nonZeroMask(r, column * m + from, Math.min(Long.SIZE, m - from));
            if (mask != 0) {
                end = from + Long.SIZE - Long.numberOfLeadingZeros(mask);
            }
        }
        return end;
    }

    /**
     * Returns c if the block is a positive diagonal plus c > 0 everywhere, as for double differences, and has only
     * zeros below it; else zero. Each column then repeats the first.
     */
    private static double sharedVariance(int m, double[] r, int first, int end) {
        int top = first * m;
        double shared = end - first == 1 ? 0 : r[top + first + 1];
        for (int j = first; j < end; j++) {
            boolean repeats = j == first
                    || (r[top + j] == shared && Arrays.equals(r, j * m + j + 1, j * m + m, r, top + j + 1, top + m));
            if (!(shared > 0 && r[j * m + j] > shared && repeats)) {
                return 0;
            }
        }
        return shared;
    }

    /** Runs through H as one array, since a loop for each row would cost more to start than to run. */
    private static void findPartials(Kernels kernels, int n, int m, double[] h, SparseMeasurements rows) {
        long reciprocal = (1L << SHIFT) / n + 1;
        int[] states = rows.states;
        double[] partials = rows.partials;
        int[] rowStart = rows.rowStart;
        int count = 0;
        for (int from = 0; from < n * m; from += Long.SIZE) {
            for (long mask = kernels.nonZeroMask(h, from, Math.min(Long.SIZE, n * m - from));
                    mask != 0;
                    mask &= mask - 1) {
                int at = from + Long.numberOfTrailingZeros(mask);
                int row = (int) ((at * reciprocal) >>> SHIFT);
                states[count] = at - row * n;
                partials[count] = h[at];
                rowStart[row + 1] = ++count;
            }
        }
        for (int row = 0, start = 0; row < m; row++) {
            start = Math.max(start, rowStart[row + 1]);
            rowStart[row + 1] = start;
        }
    }
}
