package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.SparseColumns;

/** Finds the sparse rows of a dense H and the diagonal blocks of a dense R. */
final class StructureScan {
    /** A longer run without a zero is copied whole. */
    private static final int LEAST_COPIED = 8;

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
        findPartials(kernels, n, m, h, rows.partials);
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

    private static void findPartials(Kernels kernels, int n, int m, double[] h, SparseColumns partials) {
        int[] states = partials.rows;
        double[] values = partials.values;
        double[] leading = partials.leading;
        for (int row = 0, top = 0, count = 0; row < m; row++, top += n) {
            leading[LEADING * row] = h[top];
            leading[LEADING * row + 1] = n > 1 ? h[top + 1] : 0;
            leading[LEADING * row + 2] = n > 2 ? h[top + 2] : 0;
            for (int from = LEADING; from < n; from += Long.SIZE) {
                int length = Math.min(Long.SIZE, n - from);
                long mask = kernels.nonZeroMask(h, top + from, length);
                if (length > LEAST_COPIED && Long.bitCount(mask) == length) {
                    System.arraycopy(h, top + from, values, count, length);
                    for (int i = 0; i < length; i++) {
                        states[count++] = from + i;
                    }
                    continue;
                }
                for (; mask != 0; mask &= mask - 1) {
                    int state = from + Long.numberOfTrailingZeros(mask);
                    states[count] = state;
                    values[count++] = h[top + state];
                }
            }
            partials.starts[row + 1] = count;
        }
    }
}
