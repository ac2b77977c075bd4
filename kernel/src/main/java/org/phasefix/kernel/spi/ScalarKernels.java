package org.phasefix.kernel.spi;

import static org.phasefix.kernel.spi.Fma.madd;
import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.ROW_BLOCK;

import java.util.Arrays;

/** The loops in plain Java. */
final class ScalarKernels implements Kernels {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void subtractPanelProduct(
            PaddedMatrix a,
            int rowShift,
            int columnShift,
            int kFrom,
            int kTo,
            PaddedMatrix c,
            int column,
            int rowFrom,
            int rowTo) {
        int row = rowFrom & (ScalarTiles.FOUR_FIT ? -4 : -2);
        int left = kFrom * a.stride() + row + rowShift;
        int right = kFrom * a.stride() + column + columnShift;
        int top = column * c.stride();
        if (ScalarTiles.FOUR_FIT) {
            ScalarTiles.subtractByFour(a, left, right, kTo - kFrom, c, top + row, top + rowTo);
        } else {
            ScalarTiles.subtractByTwo(a, left, right, kTo - kFrom, c, top + row, top + rowTo);
        }
    }

    private static void storePair(double[] values, int at, double first, double second) {
        values[at] = first;
        values[at + 1] = second;
    }

    @Override
    public void solvePanel(PaddedMatrix a, int column, int rowFrom, int rowTo) {
        double[] v = a.values();
        double[] t = a.triangle;
        int stride = a.stride();
        for (int i = column * stride + rowFrom, end = column * stride + rowTo; i < end; i++) {
            double x0 = v[i] * t[0];
            double x1 = madd(x0, -t[1], v[i + stride]) * t[2];
            double x2 = madd(x1, -t[4], madd(x0, -t[3], v[i + 2 * stride])) * t[5];
            double x3 = madd(x2, -t[8], madd(x1, -t[7], madd(x0, -t[6], v[i + 3 * stride]))) * t[9];
            v[i] = x0;
            v[i + stride] = x1;
            v[i + 2 * stride] = x2;
            v[i + 3 * stride] = x3;
        }
    }

    @Override
    public void combineColumns(
            PaddedMatrix a,
            int rowFrom,
            int rowTo,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out,
            int outOffset) {
        double[] v = a.values();
        int stride = a.stride();
        for (int row = rowFrom & -ROW_BLOCK; row < rowTo; row += ROW_BLOCK) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            for (int k = from; k < to; k++) {
                int at = columns[k] * stride + row;
                double weight = weights[k];
                s0 = madd(v[at], weight, s0);
                s1 = madd(v[at + 1], weight, s1);
                s2 = madd(v[at + 2], weight, s2);
                s3 = madd(v[at + 3], weight, s3);
                s4 = madd(v[at + 4], weight, s4);
                s5 = madd(v[at + 5], weight, s5);
                s6 = madd(v[at + 6], weight, s6);
                s7 = madd(v[at + 7], weight, s7);
            }
            storePair(out, outOffset + row, s0, s1);
            storePair(out, outOffset + row + 2, s2, s3);
            storePair(out, outOffset + row + 4, s4, s5);
            storePair(out, outOffset + row + 6, s6, s7);
        }
    }

    @Override
    public void multiplySparse(PaddedMatrix a, int rows, SparseColumns b, int from, int to, PaddedMatrix c, int at) {
        double[] v = a.values();
        double[] out = c.values();
        int stride = a.stride();
        for (int j = from, top = at; j < to; j++, top += c.stride()) {
            double x = b.leading[SparseColumns.LEADING * j];
            double y = b.leading[SparseColumns.LEADING * j + 1];
            double z = b.leading[SparseColumns.LEADING * j + 2];
            int k = b.starts[j];
            int end = b.starts[j + 1];
            int first = k < end ? b.rows[k] * stride : 0;
            int second = k + 1 < end ? b.rows[k + 1] * stride : 0;
            double h0 = k < end ? b.values[k] : 0;
            double h1 = k + 1 < end ? b.values[k + 1] : 0;
            for (int i = 0; i < rows; i++) {
                double sum = madd(v[2 * stride + i], z, madd(v[stride + i], y, v[i] * x));
                out[top + i] = madd(v[second + i], h1, madd(v[first + i], h0, sum));
            }
            for (k += 2; k + 1 < end; k += 2) {
                first = b.rows[k] * stride;
                second = b.rows[k + 1] * stride;
                h0 = b.values[k];
                h1 = b.values[k + 1];
                for (int i = 0; i < rows; i++) {
                    out[top + i] = madd(v[second + i], h1, madd(v[first + i], h0, out[top + i]));
                }
            }
            for (int i = 0; k < end && i < rows; i++) {
                out[top + i] = madd(v[b.rows[k] * stride + i], b.values[k], out[top + i]);
            }
        }
    }

    @Override
    public void addScaledColumn(
            PaddedMatrix a, int column, double weight, PaddedMatrix c, int source, int target, int rows) {
        double[] x = a.values();
        double[] y = c.values();
        int scaled = column * a.stride();
        int from = source * c.stride();
        int to = target * c.stride();
        for (int i = 0; i < rows; i++) {
            y[to + i] = madd(x[scaled + i], weight, y[from + i]);
        }
    }

    @Override
    public void addScaledPanel(
            PaddedMatrix a,
            int column,
            double w0,
            double w1,
            double w2,
            double w3,
            PaddedMatrix c,
            int target,
            int rows) {
        double[] x = a.values();
        double[] y = c.values();
        int stride = a.stride();
        for (int i = column * stride, from = target * c.stride(), to = from + c.stride(), end = i + rows;
                i < end;
                i++) {
            double sum = madd(x[i + stride], w1, madd(x[i], w0, y[from++]));
            y[to++] = madd(x[i + 3 * stride], w3, madd(x[i + 2 * stride], w2, sum));
        }
    }

    @Override
    public void scaleColumn(PaddedMatrix a, int column, double factor, int rowFrom, int rowTo) {
        double[] v = a.values();
        for (int i = column * a.stride() + rowFrom, end = column * a.stride() + rowTo; i < end; i++) {
            v[i] *= factor;
        }
    }

    @Override
    public void normalise(PaddedMatrix a, int n) {
        for (int j = 0; j < n; j++) {
            scaleColumn(a, j, 1 / a.get(j, j), j, n);
        }
    }

    @Override
    public void exchangeColumns(PaddedMatrix a, int column, double before, double after, int rows) {
        double[] v = a.values();
        int stride = a.stride();
        for (int i = column * stride, end = i + rows; i < end; i++) {
            double old = v[i + stride];
            double second = madd(old, -before, v[i]);
            v[i] = madd(second, after, old);
            v[i + stride] = second;
        }
    }

    @Override
    public void copySymmetric(int n, double[] source, int sourceStride, double[] target, int targetStride) {
        mirror(n, source, sourceStride, target, targetStride);
    }

    static void mirror(int n, double[] source, int sourceStride, double[] target, int targetStride) {
        for (int j = 0; j < n; j++) {
            System.arraycopy(source, j * sourceStride + j, target, j * targetStride + j, n - j);
        }
        for (int column = 0; column + PANEL <= n; column += PANEL) {
            mirrorPanel(target, targetStride, column);
        }
        for (int j = n & -PANEL; j < n; j++) {
            mirrorColumn(target, targetStride, j, 0);
        }
    }

    @Override
    public boolean loadBounded(int n, double[] source, double[] bounds, PaddedMatrix target) {
        return loadChecked(n, source, bounds, target);
    }

    static boolean loadChecked(int n, double[] source, double[] bounds, PaddedMatrix target) {
        target.loadLower(n, source);
        double[] v = target.values();

        for (int j = 0, top = 0; j < n; j++, top += target.stride()) {
            Arrays.fill(v, top + n, top + PaddedMatrix.padRows(n + 1), 0.0);
            double bound = bounds[j];
            for (int i = j; i < n; i++) {
                if (!(Math.abs(v[top + i]) <= bound * bounds[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void completePanel(PaddedMatrix a, int column) {
        mirrorPanel(a.values(), a.stride(), column);
    }

    static void mirrorPanel(double[] v, int stride, int column) {
        for (int to = column * stride, end = to + column, from = column; to < end; to++, from += stride) {
            v[to] = v[from];
            v[to + stride] = v[from + 1];
            v[to + 2 * stride] = v[from + 2];
            v[to + 3 * stride] = v[from + 3];
        }
        for (int j = column + 1; j < column + PANEL; j++) {
            mirrorColumn(v, stride, j, column);
        }
    }

    private static void mirrorColumn(double[] v, int stride, int column, int rowFrom) {
        for (int row = rowFrom; row < column; row++) {
            v[column * stride + row] = v[row * stride + column];
        }
    }

    @Override
    public void rank(int n, int[] keys, int[] ranks) {
        for (int i = 0; i < n; i++) {
            int smaller = 0;
            for (int j = 0; j < n; j++) {
                smaller += (keys[j] - keys[i]) >>> 31; // a branch would be mispredicted
            }
            ranks[i] = smaller;
        }
    }

    @Override
    public long nonZeroMask(double[] values, int from, int count) {
        return maskOf(values, from, count);
    }

    static long maskOf(double[] values, int from, int count) {
        long mask = 0;
        for (int i = 0; i < count; i++) {
            if (values[from + i] != 0) {
                mask |= 1L << i;
            }
        }
        return mask;
    }
}
