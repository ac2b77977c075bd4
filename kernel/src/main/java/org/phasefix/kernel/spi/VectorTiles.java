package org.phasefix.kernel.spi;

import static org.phasefix.kernel.spi.Lanes.LANES;
import static org.phasefix.kernel.spi.Lanes.load;
import static org.phasefix.kernel.spi.Lanes.madd;
import static org.phasefix.kernel.spi.Lanes.splat;

import jdk.incubator.vector.DoubleVector;

/**
 * The register tiles of C -= A B': four columns by three, two or one vectors. Three vectors need 16 registers, which is
 * all that AVX2 has. {@code left} and {@code right} index the first elements of A and B, and {@code at} that of C.
 */
final class VectorTiles {
    private VectorTiles() {}

    static void subtractThree(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s00 = splat(0);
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
            DoubleVector a0 = load(v, i);
            DoubleVector a1 = load(v, i + LANES);
            DoubleVector a2 = load(v, i + 2 * LANES);
            DoubleVector b = splat(v[j]);
            s00 = madd(a0, b, s00);
            s10 = madd(a1, b, s10);
            s20 = madd(a2, b, s20);
            b = splat(v[j + 1]);
            s01 = madd(a0, b, s01);
            s11 = madd(a1, b, s11);
            s21 = madd(a2, b, s21);
            b = splat(v[j + 2]);
            s02 = madd(a0, b, s02);
            s12 = madd(a1, b, s12);
            s22 = madd(a2, b, s22);
            b = splat(v[j + 3]);
            s03 = madd(a0, b, s03);
            s13 = madd(a1, b, s13);
            s23 = madd(a2, b, s23);
        }
        double[] out = c.values();
        int next = at;
        subtract(out, next, s00);
        subtract(out, next + LANES, s10);
        subtract(out, next + 2 * LANES, s20);
        next += c.stride();
        subtract(out, next, s01);
        subtract(out, next + LANES, s11);
        subtract(out, next + 2 * LANES, s21);
        next += c.stride();
        subtract(out, next, s02);
        subtract(out, next + LANES, s12);
        subtract(out, next + 2 * LANES, s22);
        next += c.stride();
        subtract(out, next, s03);
        subtract(out, next + LANES, s13);
        subtract(out, next + 2 * LANES, s23);
    }

    static void subtractTwo(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s00 = splat(0);
        DoubleVector s10 = s00;
        DoubleVector s01 = s00;
        DoubleVector s11 = s00;
        DoubleVector s02 = s00;
        DoubleVector s12 = s00;
        DoubleVector s03 = s00;
        DoubleVector s13 = s00;
        for (int k = 0, i = left, j = right; k < depth; k++, i += stride, j += stride) {
            DoubleVector a0 = load(v, i);
            DoubleVector a1 = load(v, i + LANES);
            DoubleVector b = splat(v[j]);
            s00 = madd(a0, b, s00);
            s10 = madd(a1, b, s10);
            b = splat(v[j + 1]);
            s01 = madd(a0, b, s01);
            s11 = madd(a1, b, s11);
            b = splat(v[j + 2]);
            s02 = madd(a0, b, s02);
            s12 = madd(a1, b, s12);
            b = splat(v[j + 3]);
            s03 = madd(a0, b, s03);
            s13 = madd(a1, b, s13);
        }
        double[] out = c.values();
        int step = c.stride();
        subtract(out, at, s00);
        subtract(out, at + LANES, s10);
        subtract(out, at + step, s01);
        subtract(out, at + step + LANES, s11);
        subtract(out, at + 2 * step, s02);
        subtract(out, at + 2 * step + LANES, s12);
        subtract(out, at + 3 * step, s03);
        subtract(out, at + 3 * step + LANES, s13);
    }

    static void subtractOne(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int at) {
        double[] v = a.values();
        int stride = a.stride();
        DoubleVector s0 = splat(0);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int k = 0, i = left, j = right; k < depth; k++, i += stride, j += stride) {
            DoubleVector a0 = load(v, i);
            s0 = madd(a0, splat(v[j]), s0);
            s1 = madd(a0, splat(v[j + 1]), s1);
            s2 = madd(a0, splat(v[j + 2]), s2);
            s3 = madd(a0, splat(v[j + 3]), s3);
        }
        subtract(c.values(), at, s0);
        subtract(c.values(), at + c.stride(), s1);
        subtract(c.values(), at + 2 * c.stride(), s2);
        subtract(c.values(), at + 3 * c.stride(), s3);
    }

    private static void subtract(double[] values, int at, DoubleVector sum) {
        load(values, at).sub(sum).intoArray(values, at);
    }
}
