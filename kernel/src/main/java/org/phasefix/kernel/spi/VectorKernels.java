package org.phasefix.kernel.spi;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.phasefix.kernel.spi.Lanes.INTS;
import static org.phasefix.kernel.spi.Lanes.LANES;
import static org.phasefix.kernel.spi.Lanes.MANY_REGISTERS;
import static org.phasefix.kernel.spi.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The loops on the Vector API. Touching this class without the incubator module throws a {@link LinkageError}. */
final class VectorKernels implements Kernels {
    private static final double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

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
    public void warmUp() {
        if (WarmUp.run(this)) {
            AdaptiveKernels.INSTANCE.adopt(this);
        }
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
        int vectors = Math.max(0, rowTo - row + LANES - 1) / LANES;
        if (vectors == 1) {
            VectorTiles.subtractOne(a, left + row, right, depth, c, at + row);
            return;
        }
        // A single vector waits on its sums, so an odd number takes a tile of three.
        for (; vectors % 2 == 1 || (MANY_REGISTERS && vectors > 4); vectors -= 3, row += 3 * LANES) {
            VectorTiles.subtractThree(a, left + row, right, depth, c, at + row);
        }
        if (vectors > 0) {
            VectorTiles.subtractPairs(a, left + row, right, depth, c, at + row, vectors / 2);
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
    public void multiplySparse(PaddedMatrix a, int rows, SparseColumns b, int from, int to, PaddedMatrix c, int at) {
        double[] v = a.values();
        double[] out = c.values();
        int stride = a.stride();
        for (int j = from, top = at; j < to; j++, top += c.stride()) { // a double difference's five terms in one pass
            int k = b.starts[j];
            int end = b.starts[j + 1];
            int first = k < end ? b.rows[k] * stride : 0;
            int second = k + 1 < end ? b.rows[k + 1] * stride : 0;
            DoubleVector x = broadcast(SPECIES, b.leading[SparseColumns.LEADING * j]);
            DoubleVector y = broadcast(SPECIES, b.leading[SparseColumns.LEADING * j + 1]);
            DoubleVector z = broadcast(SPECIES, b.leading[SparseColumns.LEADING * j + 2]);
            DoubleVector h0 = broadcast(SPECIES, k < end ? b.values[k] : 0);
            DoubleVector h1 = broadcast(SPECIES, k + 1 < end ? b.values[k + 1] : 0);
            for (int i = 0; i < rows; i += LANES) {
                DoubleVector sum = fromArray(SPECIES, v, i).mul(x);
                sum = fromArray(SPECIES, v, stride + i).fma(y, sum);
                sum = fromArray(SPECIES, v, 2 * stride + i).fma(z, sum);
                sum = fromArray(SPECIES, v, first + i).fma(h0, sum);
                fromArray(SPECIES, v, second + i).fma(h1, sum).intoArray(out, top + i);
            }
            for (k += 2; k < end; k++) {
                DoubleVector weight = broadcast(SPECIES, b.values[k]);
                for (int i = 0, column = b.rows[k] * stride; i < rows; i += LANES) {
                    fromArray(SPECIES, v, column + i)
                            .fma(weight, fromArray(SPECIES, out, top + i))
                            .intoArray(out, top + i);
                }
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
        DoubleVector factor = broadcast(SPECIES, weight);
        for (int i = 0; i < rows; i += LANES) {
            fromArray(SPECIES, x, scaled + i)
                    .fma(factor, fromArray(SPECIES, y, from + i))
                    .intoArray(y, to + i);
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
        DoubleVector v0 = broadcast(SPECIES, w0);
        DoubleVector v1 = broadcast(SPECIES, w1);
        DoubleVector v2 = broadcast(SPECIES, w2);
        DoubleVector v3 = broadcast(SPECIES, w3);
        for (int i = column * stride, from = target * c.stride(), end = i + rows; i < end; i += LANES, from += LANES) {
            DoubleVector sum = fromArray(SPECIES, x, i).fma(v0, fromArray(SPECIES, y, from));
            sum = fromArray(SPECIES, x, i + stride).fma(v1, sum);
            sum = fromArray(SPECIES, x, i + 2 * stride).fma(v2, sum);
            fromArray(SPECIES, x, i + 3 * stride).fma(v3, sum).intoArray(y, from + c.stride());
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
    public void normalise(PaddedMatrix a, int n) {
        double[] v = a.values();
        int stride = a.stride();
        for (int j = 0; j < n; j += PaddedMatrix.PANEL) {
            int corner = j * stride + j;
            DoubleVector s0 = broadcast(SPECIES, 1 / v[corner]);
            DoubleVector s1 = broadcast(SPECIES, 1 / v[corner + stride + 1]);
            DoubleVector s2 = broadcast(SPECIES, 1 / v[corner + 2 * stride + 2]);
            DoubleVector s3 = broadcast(SPECIES, 1 / v[corner + 3 * stride + 3]);
            for (int i = j * stride + (j & -LANES), end = j * stride + n; i < end; i += LANES) {
                fromArray(SPECIES, v, i).mul(s0).intoArray(v, i);
                fromArray(SPECIES, v, i + stride).mul(s1).intoArray(v, i + stride);
                fromArray(SPECIES, v, i + 2 * stride).mul(s2).intoArray(v, i + 2 * stride);
                fromArray(SPECIES, v, i + 3 * stride).mul(s3).intoArray(v, i + 3 * stride);
            }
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
    public boolean loadBounded(int n, double[] source, double[] bounds, PaddedMatrix target) {
        if (n < LANES) {
            return ScalarKernels.loadChecked(n, source, bounds, target);
        }
        double[] v = target.values();
        int last = n - LANES; // the last vector overlaps the one before it
        DoubleVector lastBounds = fromArray(SPECIES, bounds, last);
        DoubleVector lanes = fromArray(SPECIES, LANE_NUMBERS, 0);
        for (int j = 0, from = last, to = 0; j < n; j++, from += n, to += target.stride()) {
            for (int i = 0; i < PaddedMatrix.ROW_BLOCK; i += LANES) {
                zero(SPECIES).intoArray(v, to + (n & -PaddedMatrix.ROW_BLOCK) + i);
            }
            VectorMask<Double> isLower = lanes.compare(VectorOperators.GE, broadcast(SPECIES, (double) (j - last)));
            DoubleVector x = zero(SPECIES).blend(fromArray(SPECIES, source, from), isLower);
            x.intoArray(v, to + last);
            if (!x.abs()
                    .compare(VectorOperators.LE, broadcast(SPECIES, bounds[j]).mul(lastBounds))
                    .allTrue()) {
                return false;
            }
        }
        // A loop of its own: within the first, C2 would hoist checks of bounds that the last columns fail.
        for (int j = 0, from = 0, to = 0; j < last; j++, from += n, to += target.stride()) {
            DoubleVector bound = broadcast(SPECIES, bounds[j]);
            for (int i = j; i < last; i += LANES) {
                DoubleVector x = fromArray(SPECIES, source, from + i);
                x.intoArray(v, to + i);
                if (!x.abs()
                        .compare(VectorOperators.LE, bound.mul(fromArray(SPECIES, bounds, i)))
                        .allTrue()) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void completePanel(PaddedMatrix a, int column) {
        if (LANES >= Mirror.LANES) {
            Mirror.completePanel(a.values(), a.stride(), column);
        } else {
            ScalarKernels.mirrorPanel(a.values(), a.stride(), column);
        }
    }

    @Override
    public void rank(int n, int[] keys, int[] ranks) {
        int lanes = INTS.length();
        int last = (n - 1) & -lanes;
        for (int i = 0; i < n; i += 2 * lanes) {
            int next = Math.min(i + lanes, last);
            IntVector early = IntVector.fromArray(INTS, keys, i);
            IntVector late = IntVector.fromArray(INTS, keys, next);
            IntVector earlyRanks = IntVector.zero(INTS);
            IntVector lateRanks = earlyRanks;
            for (int j = 0; j < n; j++) {
                IntVector key = IntVector.broadcast(INTS, keys[j]);
                earlyRanks = earlyRanks.add(key.sub(early).lanewise(VectorOperators.LSHR, 31));
                lateRanks = lateRanks.add(key.sub(late).lanewise(VectorOperators.LSHR, 31));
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
}
