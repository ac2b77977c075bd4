package org.phasefix.kernel.spi;

import static org.phasefix.kernel.spi.Lanes.LANES;
import static org.phasefix.kernel.spi.Lanes.load;
import static org.phasefix.kernel.spi.Lanes.madd;
import static org.phasefix.kernel.spi.Lanes.splat;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The loops on the Vector API. Touching this class without the incubator module throws a {@link LinkageError}. */
final class VectorKernels implements Kernels {
    private VectorKernels() {}

    static Kernels create() {
        return new VectorKernels();
    }

    static int lanes() {
        return LANES;
    }

    @Override
    public String name() {
        return "vector (" + LANES * Double.SIZE + " bits)";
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
        int left = kFrom * a.stride() + rowShift;
        int right = kFrom * a.stride() + column + columnShift;
        int at = column * c.stride();
        int depth = kTo - kFrom;
        int row = rowFrom & -LANES;
        while (row < rowTo) {
            int vectors = (rowTo - row + LANES - 1) / LANES;
            if (vectors == 1) {
                VectorTiles.subtractOne(a, left + row, right, depth, c, at + row);
                row += LANES;
            } else if (vectors == 2 || vectors == 4) { // 2 + 2 beats 3 + 1, as a single vector waits on its sums
                VectorTiles.subtractTwo(a, left + row, right, depth, c, at + row);
                row += 2 * LANES;
            } else {
                VectorTiles.subtractThree(a, left + row, right, depth, c, at + row);
                row += 3 * LANES;
            }
        }
    }

    @Override
    public void solvePanel(PaddedMatrix a, int column, int rowFrom, int rowTo) {
        double[] v = a.values();
        double[] t = a.triangle;
        int stride = a.stride();
        DoubleVector r0 = splat(t[0]);
        DoubleVector l10 = splat(-t[1]);
        DoubleVector r1 = splat(t[2]);
        DoubleVector l20 = splat(-t[3]);
        DoubleVector l21 = splat(-t[4]);
        DoubleVector r2 = splat(t[5]);
        DoubleVector l30 = splat(-t[6]);
        DoubleVector l31 = splat(-t[7]);
        DoubleVector l32 = splat(-t[8]);
        DoubleVector r3 = splat(t[9]);
        for (int i = column * stride + (rowFrom & -LANES), end = column * stride + rowTo; i < end; i += LANES) {
            DoubleVector x0 = load(v, i).mul(r0);
            DoubleVector x1 = madd(x0, l10, load(v, i + stride)).mul(r1);
            DoubleVector x2 =
                    madd(x1, l21, madd(x0, l20, load(v, i + 2 * stride))).mul(r2);
            DoubleVector x3 = madd(x2, l32, madd(x1, l31, madd(x0, l30, load(v, i + 3 * stride))))
                    .mul(r3);
            x0.intoArray(v, i);
            x1.intoArray(v, i + stride);
            x2.intoArray(v, i + 2 * stride);
            x3.intoArray(v, i + 3 * stride);
        }
    }

    @Override
    public void combineColumns(
            PaddedMatrix a, int rows, int[] columns, double[] weights, int from, int to, double[] out, int outOffset) {
        double[] v = a.values();
        int stride = a.stride();
        int last = (rows - 1) & -LANES;
        // Four sums at once hide the latency. Past the last vector they repeat it, which spares a tail loop.
        for (int row0 = 0; row0 < rows; row0 += 4 * LANES) {
            int row1 = Math.min(row0 + LANES, last);
            int row2 = Math.min(row0 + 2 * LANES, last);
            int row3 = Math.min(row0 + 3 * LANES, last);
            DoubleVector s0 = splat(0);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int k = from; k < to; k++) {
                int at = columns[k] * stride;
                DoubleVector weight = splat(weights[k]);
                s0 = madd(load(v, at + row0), weight, s0);
                s1 = madd(load(v, at + row1), weight, s1);
                s2 = madd(load(v, at + row2), weight, s2);
                s3 = madd(load(v, at + row3), weight, s3);
            }
            s0.intoArray(out, outOffset + row0);
            s1.intoArray(out, outOffset + row1);
            s2.intoArray(out, outOffset + row2);
            s3.intoArray(out, outOffset + row3);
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
        DoubleVector factor = splat(weight);
        for (int i = 0; i < rows; i += LANES) {
            madd(load(x, scaled + i), factor, load(y, from + i)).intoArray(y, to + i);
        }
    }

    @Override
    public void exchangeColumns(PaddedMatrix a, int column, double before, double after, int rows) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector minusBefore = splat(-before);
        DoubleVector plusAfter = splat(after);
        for (int i = column * stride, end = i + rows; i < end; i += LANES) {
            DoubleVector old = load(v, i + stride);
            DoubleVector second = madd(old, minusBefore, load(v, i));
            madd(second, plusAfter, old).intoArray(v, i);
            second.intoArray(v, i + stride);
        }
    }

    @Override
    public long nonZeroMask(double[] values, int from, int count) {
        if (count < LANES) {
            return ScalarKernels.maskOf(values, from, count);
        }
        int last = count - LANES; // the last vector overlaps the one before it
        long mask =
                load(values, from + last).compare(VectorOperators.NE, splat(0)).toLong() << last;
        for (int i = 0; i < last; i += LANES) {
            mask |= load(values, from + i).compare(VectorOperators.NE, splat(0)).toLong() << i;
        }
        return mask;
    }

    @Override
    public boolean isBounded(PaddedMatrix a, int order, double[] bounds) {
        double[] v = a.values();
        int stride = a.stride();
        for (int j = 0; j < order; j++) {
            DoubleVector bound = splat(bounds[j]);
            for (int i = j & -LANES; i < order; i += LANES) {
                DoubleVector limit = bound.mul(load(bounds, i));
                if (!load(v, j * stride + i)
                        .abs()
                        .compare(VectorOperators.LE, limit)
                        .allTrue()) {
                    return false;
                }
            }
        }
        return true;
    }
}
