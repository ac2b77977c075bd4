package org.phasefix.kernel.spi;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.phasefix.kernel.spi.Lanes.LANES;
import static org.phasefix.kernel.spi.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The register tiles of C -= A B': four columns by three, two or one vectors.
 * {@code left} and {@code right} index the first elements of A and B, and {@code at} that of C.
 */
final class VectorTiles {
    private VectorTiles() {}

    static void subtractThree(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s00 = zero(SPECIES);
        DoubleVector s10 = s00;
        DoubleVector s20 = s00;
        DoubleVector s01 = s00;
        DoubleVector s11 = s00;
        DoubleVector s21 = s00;
        DoubleVector s02 = s00;
        DoubleVector s12 = s00;
        DoubleVector s22 = s00;
        DoubleVector s03 = s00;
        DoubleVector s13 = s00;
        DoubleVector s23 = s00;
        for (int k = 0, i = left, j = right; k < depth; k++, i += stride, j += stride) {
            DoubleVector a0 = fromArray(SPECIES, v, i);
            DoubleVector a1 = fromArray(SPECIES, v, i + LANES);
            DoubleVector a2 = fromArray(SPECIES, v, i + 2 * LANES);
            DoubleVector b = broadcast(SPECIES, v[j]);
            s00 = a0.fma(b, s00);
            s10 = a1.fma(b, s10);
            s20 = a2.fma(b, s20);
            b = broadcast(SPECIES, v[j + 1]);
            s01 = a0.fma(b, s01);
            s11 = a1.fma(b, s11);
            s21 = a2.fma(b, s21);
            b = broadcast(SPECIES, v[j + 2]);
            s02 = a0.fma(b, s02);
            s12 = a1.fma(b, s12);
            s22 = a2.fma(b, s22);
            b = broadcast(SPECIES, v[j + 3]);
            s03 = a0.fma(b, s03);
            s13 = a1.fma(b, s13);
            s23 = a2.fma(b, s23);
        }
        double[] out = c.values();
        int next = at;
        fromArray(SPECIES, out, next).sub(s00).intoArray(out, next);
        fromArray(SPECIES, out, next + LANES).sub(s10).intoArray(out, next + LANES);
        fromArray(SPECIES, out, next + 2 * LANES).sub(s20).intoArray(out, next + 2 * LANES);
        next += c.stride();
        fromArray(SPECIES, out, next).sub(s01).intoArray(out, next);
        fromArray(SPECIES, out, next + LANES).sub(s11).intoArray(out, next + LANES);
        fromArray(SPECIES, out, next + 2 * LANES).sub(s21).intoArray(out, next + 2 * LANES);
        next += c.stride();
        fromArray(SPECIES, out, next).sub(s02).intoArray(out, next);
        fromArray(SPECIES, out, next + LANES).sub(s12).intoArray(out, next + LANES);
        fromArray(SPECIES, out, next + 2 * LANES).sub(s22).intoArray(out, next + 2 * LANES);
        next += c.stride();
        fromArray(SPECIES, out, next).sub(s03).intoArray(out, next);
        fromArray(SPECIES, out, next + LANES).sub(s13).intoArray(out, next + LANES);
        fromArray(SPECIES, out, next + 2 * LANES).sub(s23).intoArray(out, next + 2 * LANES);
    }

    /** Some tiles of two vectors, one under the other. */
    static void subtractPairs(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int corner, int pairs) {
        double[] v = a.values();
        double[] out = c.values();
        int stride = a.stride();
        int step = c.stride();
        for (int pair = 0, first = left, at = corner; pair < pairs; pair++, first += 2 * LANES, at += 2 * LANES) {
            DoubleVector s00 = zero(SPECIES);
            DoubleVector s10 = s00;
            DoubleVector s01 = s00;
            DoubleVector s11 = s00;
            DoubleVector s02 = s00;
            DoubleVector s12 = s00;
            DoubleVector s03 = s00;
            DoubleVector s13 = s00;
            for (int k = 0, i = first, j = right; k < depth; k++, i += stride, j += stride) {
                DoubleVector a0 = fromArray(SPECIES, v, i);
                DoubleVector a1 = fromArray(SPECIES, v, i + LANES);
                DoubleVector b = broadcast(SPECIES, v[j]);
                s00 = a0.fma(b, s00);
                s10 = a1.fma(b, s10);
                b = broadcast(SPECIES, v[j + 1]);
                s01 = a0.fma(b, s01);
                s11 = a1.fma(b, s11);
                b = broadcast(SPECIES, v[j + 2]);
                s02 = a0.fma(b, s02);
                s12 = a1.fma(b, s12);
                b = broadcast(SPECIES, v[j + 3]);
                s03 = a0.fma(b, s03);
                s13 = a1.fma(b, s13);
            }
            fromArray(SPECIES, out, at).sub(s00).intoArray(out, at);
            fromArray(SPECIES, out, at + LANES).sub(s10).intoArray(out, at + LANES);
            fromArray(SPECIES, out, at + step).sub(s01).intoArray(out, at + step);
            fromArray(SPECIES, out, at + step + LANES).sub(s11).intoArray(out, at + step + LANES);
            fromArray(SPECIES, out, at + 2 * step).sub(s02).intoArray(out, at + 2 * step);
            fromArray(SPECIES, out, at + 2 * step + LANES).sub(s12).intoArray(out, at + 2 * step + LANES);
            fromArray(SPECIES, out, at + 3 * step).sub(s03).intoArray(out, at + 3 * step);
            fromArray(SPECIES, out, at + 3 * step + LANES).sub(s13).intoArray(out, at + 3 * step + LANES);
        }
    }

    /** A weighted sum of columns, for the three vectors from {@code row} and the one at {@code last}. */
    static void combineFour(
            PaddedMatrix a,
            int row,
            int last,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out,
            int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int k = from; k < to; k++) {
            int column = columns[k] * stride;
            DoubleVector weight = broadcast(SPECIES, weights[k]);
            s0 = fromArray(SPECIES, v, column + row).fma(weight, s0);
            s1 = fromArray(SPECIES, v, column + row + LANES).fma(weight, s1);
            s2 = fromArray(SPECIES, v, column + row + 2 * LANES).fma(weight, s2);
            s3 = fromArray(SPECIES, v, column + last).fma(weight, s3);
        }
        s0.intoArray(out, at + row);
        s1.intoArray(out, at + row + LANES);
        s2.intoArray(out, at + row + 2 * LANES);
        s3.intoArray(out, at + last);
    }

    /** The same for the vectors at {@code row} and {@code last}. */
    static void combineTwo(
            PaddedMatrix a,
            int row,
            int last,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out,
            int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        for (int k = from; k < to; k++) {
            int column = columns[k] * stride;
            DoubleVector weight = broadcast(SPECIES, weights[k]);
            s0 = fromArray(SPECIES, v, column + row).fma(weight, s0);
            s1 = fromArray(SPECIES, v, column + last).fma(weight, s1);
        }
        s0.intoArray(out, at + row);
        s1.intoArray(out, at + last);
    }

    static void subtractOne(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int k = 0, i = left, j = right; k < depth; k++, i += stride, j += stride) {
            DoubleVector a0 = fromArray(SPECIES, v, i);
            s0 = a0.fma(broadcast(SPECIES, v[j]), s0);
            s1 = a0.fma(broadcast(SPECIES, v[j + 1]), s1);
            s2 = a0.fma(broadcast(SPECIES, v[j + 2]), s2);
            s3 = a0.fma(broadcast(SPECIES, v[j + 3]), s3);
        }
        fromArray(SPECIES, c.values(), at).sub(s0).intoArray(c.values(), at);
        fromArray(SPECIES, c.values(), at + c.stride()).sub(s1).intoArray(c.values(), at + c.stride());
        fromArray(SPECIES, c.values(), at + 2 * c.stride()).sub(s2).intoArray(c.values(), at + 2 * c.stride());
        fromArray(SPECIES, c.values(), at + 3 * c.stride()).sub(s3).intoArray(c.values(), at + 3 * c.stride());
    }
}
