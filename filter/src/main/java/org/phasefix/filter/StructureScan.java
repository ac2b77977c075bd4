package org.phasefix.filter;

import org.phasefix.kernel.spi.Kernels;

/** Finds the sparse rows of a dense H and the diagonal blocks of a dense R. */
final class StructureScan {
    private StructureScan() {}

    static void scan(
            Kernels kernels, int n, int m, double[] h, double[] innovations, double[] r, SparseMeasurements rows) {
        rows.clear();
        for (int first = 0, end; first < m; first = end) {
            end = blockEnd(kernels, m, r, first);
            double shared = sharedVariance(m, r, first, end);
            rows.startGroup(shared);
            for (int row = first; row < end; row++) {
                rows.addRow(innovations[row], r[row * m + row] - shared);
                addPartials(kernels, n, h, row * n, rows);
                for (int earlier = first; shared == 0 && earlier < row; earlier++) {
                    rows.addCovariance(earlier, r[earlier * m + row]);
                }
            }
        }
    }

    /** Returns the end of the least block from {@code first} that has only zeros below it. */
    private static int blockEnd(Kernels kernels, int m, double[] r, int first) {
        int end = first + 1;
        for (int column = first; column < end; column++) {
            for (int from = end; from < m; from += Long.SIZE) {
                long mask = kernels.nonZeroMask(r, column * m + from, Math.min(Long.SIZE, m - from));
                if (mask != 0) {
                    end = from + Long.SIZE - Long.numberOfLeadingZeros(mask);
                }
            }
        }
        return end;
    }

    /** Returns c if the block is a positive diagonal plus c > 0 everywhere, as for double differences; else zero. */
    private static double sharedVariance(int m, double[] r, int first, int end) {
        if (end - first == 1) {
            return 0;
        }
        double shared = r[first * m + first + 1];
        for (int j = first; j < end; j++) {
            if (!(shared > 0 && r[j * m + j] > shared)) {
                return 0;
            }
            for (int i = j + 1; i < end; i++) {
                if (r[j * m + i] != shared) {
                    return 0;
                }
            }
        }
        return shared;
    }

    private static void addPartials(Kernels kernels, int n, double[] h, int offset, SparseMeasurements rows) {
        for (int from = 0; from < n; from += Long.SIZE) {
            long mask = kernels.nonZeroMask(h, offset + from, Math.min(Long.SIZE, n - from));
            for (; mask != 0; mask &= mask - 1) {
                int state = from + Long.numberOfTrailingZeros(mask);
                rows.addPartial(state, h[offset + state]);
            }
        }
    }
}
