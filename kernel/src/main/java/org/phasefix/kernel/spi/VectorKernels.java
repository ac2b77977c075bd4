package org.phasefix.kernel.spi;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.phasefix.kernel.spi.Lanes.LANES;
import static org.phasefix.kernel.spi.Lanes.SPECIES;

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
        DoubleVector r0 = broadcast(SPECIES, t[0]);
        DoubleVector l10 = broadcast(SPECIES, -t[1]);
        DoubleVector r1 = broadcast(SPECIES, t[2]);
        DoubleVector l20 = broadcast(SPECIES, -t[3]);
        DoubleVector l21 = broadcast(SPECIES, -t[4]);
        DoubleVector r2 = broadcast(SPECIES, t[5]);
        DoubleVector l30 = broadcast(SPECIES, -t[6]);
        DoubleVector l31 = broadcast(SPECIES, -t[7]);
        DoubleVector l32 = broadcast(SPECIES, -t[8]);
        DoubleVector r3 = broadcast(SPECIES, t[9]);
        for (int i = column * stride + (rowFrom & -LANES), end = column * stride + rowTo; i < end; i += LANES) {
            DoubleVector x0 = fromArray(SPECIES, v, i).mul(r0);
            DoubleVector x1 = x0.fma(l10, fromArray(SPECIES, v, i + stride)).mul(r1);
            DoubleVector x2 = x1.fma(l21, x0.fma(l20, fromArray(SPECIES, v, i + 2 * stride)))
                    .mul(r2);
            DoubleVector x3 = x2.fma(l32, x1.fma(l31, x0.fma(l30, fromArray(SPECIES, v, i + 3 * stride))))
                    .mul(r3);
            x0.intoArray(v, i);
            x1.intoArray(v, i + stride);
            x2.intoArray(v, i + 2 * stride);
            x3.intoArray(v, i + 3 * stride);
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
        // Several sums at once hide the latency. Past the last vector they repeat it, which spares a tail loop.
        int last = (rowTo - 1) & -LANES;
        int row = rowFrom & -LANES;
        for (; row + LANES < last; row += 4 * LANES) {
            VectorTiles.combineFour(
                    a, row, Math.min(row + 3 * LANES, last), columns, weights, from, to, out, outOffset);
        }
        if (row <= last) {
            VectorTiles.combineTwo(a, row, last, columns, weights, from, to, out, outOffset);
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
        DoubleVector factor = broadcast(SPECIES, weight);
        for (int i = 0; i < rows; i += LANES) {
            fromArray(SPECIES, x, scaled + i)
                    .fma(factor, fromArray(SPECIES, y, from + i))
                    .intoArray(y, to + i);
        }
    }

    @Override
    public void scaleColumn(PaddedMatrix a, int column, double factor, int rowFrom, int rowTo) {
        double[] v = a.values();
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int i = column * a.stride() + (rowFrom & -LANES), end = column * a.stride() + rowTo; i < end; i += LANES) {
            fromArray(SPECIES, v, i).mul(scale).intoArray(v, i);
        }
    }

    @Override
    public void exchangeColumns(PaddedMatrix a, int column, double before, double after, int rows) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector minusBefore = broadcast(SPECIES, -before);
        DoubleVector plusAfter = broadcast(SPECIES, after);
        for (int i = column * stride, end = i + rows; i < end; i += LANES) {
            DoubleVector old = fromArray(SPECIES, v, i + stride);
            DoubleVector second = old.fma(minusBefore, fromArray(SPECIES, v, i));
            second.fma(plusAfter, old).intoArray(v, i);
            second.intoArray(v, i + stride);
        }
    }

    @Override
    public void copySymmetric(int n, double[] source, int sourceStride, double[] target, int targetStride) {
        if (LANES >= Mirror.LANES && n >= Mirror.LEAST_ORDER) {
            Mirror.copy(n, source, sourceStride, target, targetStride);
        } else {
            ScalarKernels.mirror(n, source, sourceStride, target, targetStride);
        }
    }

    @Override
    public void rank(int n, double[] keys, double[] ranks) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        int last = (n - 1) & -LANES;
        for (int i = 0; i < n; i += 2 * LANES) {
            int next = Math.min(i + LANES, last);
            DoubleVector early = fromArray(SPECIES, keys, i);
            DoubleVector late = fromArray(SPECIES, keys, next);
            DoubleVector earlyRanks = zero(SPECIES);
            DoubleVector lateRanks = earlyRanks;
            for (int j = 0; j < n; j++) {
                DoubleVector key = broadcast(SPECIES, keys[j]);
                earlyRanks = earlyRanks.add(zero(SPECIES).blend(one, key.compare(VectorOperators.LT, early)));
                lateRanks = lateRanks.add(zero(SPECIES).blend(one, key.compare(VectorOperators.LT, late)));
            }
            earlyRanks.intoArray(ranks, i);
            lateRanks.intoArray(ranks, next);
        }
    }

    @Override
    public long nonZeroMask(double[] values, int from, int count) {
        if (count < LANES) {
            return ScalarKernels.maskOf(values, from, count);
        }
        long mask = 0;
        if (count == Long.SIZE) { // C2 unrolls a loop of constant length altogether
            for (int i = 0; i < Long.SIZE; i += LANES) {
                mask |= fromArray(SPECIES, values, from + i)
                                .compare(VectorOperators.NE, zero(SPECIES))
                                .toLong()
                        << i;
            }
            return mask;
        }
        for (int i = 0; i < count; i += LANES) {
            int at = Math.min(i, count - LANES); // the last vector overlaps the one before it
            mask |= fromArray(SPECIES, values, from + at)
                            .compare(VectorOperators.NE, zero(SPECIES))
                            .toLong()
                    << at;
        }
        return mask;
    }

    @Override
    public boolean isBounded(PaddedMatrix a, int order, double[] bounds) {
        double[] v = a.values();
        int stride = a.stride();
        for (int j = 0; j < order; j++) {
            DoubleVector bound = broadcast(SPECIES, bounds[j]);
            for (int i = j & -LANES; i < order; i += LANES) {
                DoubleVector limit = bound.mul(fromArray(SPECIES, bounds, i));
                if (!fromArray(SPECIES, v, j * stride + i)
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
