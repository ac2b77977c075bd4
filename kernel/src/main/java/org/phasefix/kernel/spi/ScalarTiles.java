package org.phasefix.kernel.spi;

import static org.phasefix.kernel.spi.Fma.madd;

/**
 * The register tiles of C -= A B' in plain Java: four columns by two or four rows, which give the same bits. {@code
 * left} and {@code right} index the first elements of A and B, and {@code from} and {@code to} bound C's first column.
 */
final class ScalarTiles {
    /** Sixteen sums need the 32 registers of AVX-512. They then load a third less for each product. */
    static final boolean FOUR_FIT = VmOptions.get("UseAVX").equals("3");

    private ScalarTiles() {}

    /** Eight sums are enough to hide the latency of the multiply-add. */
    static void subtractByTwo(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int from, int to) {
        double[] v = a.values();
        double[] out = c.values();
        int stride = a.stride();
        int width = c.stride();
        int end = right + depth * stride;
        for (int at = from; at < to; at += 2) {
            double s00 = 0;
            double s10 = 0;
            double s01 = 0;
            double s11 = 0;
            double s02 = 0;
            double s12 = 0;
            double s03 = 0;
            double s13 = 0;
            for (int i = left + at - from, j = right; j < end; i += stride, j += stride) {
                double a0 = v[i];
                double a1 = v[i + 1];
                s00 = madd(a0, v[j], s00);
                s10 = madd(a1, v[j], s10);
                s01 = madd(a0, v[j + 1], s01);
                s11 = madd(a1, v[j + 1], s11);
                s02 = madd(a0, v[j + 2], s02);
                s12 = madd(a1, v[j + 2], s12);
                s03 = madd(a0, v[j + 3], s03);
                s13 = madd(a1, v[j + 3], s13);
            }
            subtract(out, at, s00, s10);
            subtract(out, at + width, s01, s11);
            subtract(out, at + 2 * width, s02, s12);
            subtract(out, at + 3 * width, s03, s13);
        }
    }

    static void subtractByFour(PaddedMatrix a, int left, int right, int depth, PaddedMatrix c, int from, int to) {
        double[] v = a.values();
        double[] out = c.values();
        int stride = a.stride();
        int width = c.stride();
        int end = right + depth * stride;
        for (int at = from; at < to; at += 4) {
            double s00 = 0;
            double s10 = 0;
            double s20 = 0;
            double s30 = 0;
            double s01 = 0;
            double s11 = 0;
            double s21 = 0;
            double s31 = 0;
            double s02 = 0;
            double s12 = 0;
            double s22 = 0;
            double s32 = 0;
            double s03 = 0;
            double s13 = 0;
            double s23 = 0;
            double s33 = 0;
            for (int i = left + at - from, j = right; j < end; i += stride, j += stride) {
                double a0 = v[i];
                double a1 = v[i + 1];
                double a2 = v[i + 2];
                double a3 = v[i + 3];
                s00 = madd(a0, v[j], s00);
                s10 = madd(a1, v[j], s10);
                s20 = madd(a2, v[j], s20);
                s30 = madd(a3, v[j], s30);
                s01 = madd(a0, v[j + 1], s01);
                s11 = madd(a1, v[j + 1], s11);
                s21 = madd(a2, v[j + 1], s21);
                s31 = madd(a3, v[j + 1], s31);
                s02 = madd(a0, v[j + 2], s02);
                s12 = madd(a1, v[j + 2], s12);
                s22 = madd(a2, v[j + 2], s22);
                s32 = madd(a3, v[j + 2], s32);
                s03 = madd(a0, v[j + 3], s03);
                s13 = madd(a1, v[j + 3], s13);
                s23 = madd(a2, v[j + 3], s23);
                s33 = madd(a3, v[j + 3], s33);
            }
            subtract(out, at, s00, s10);
            subtract(out, at + 2, s20, s30);
            subtract(out, at + width, s01, s11);
            subtract(out, at + width + 2, s21, s31);
            subtract(out, at + 2 * width, s02, s12);
            subtract(out, at + 2 * width + 2, s22, s32);
            subtract(out, at + 3 * width, s03, s13);
            subtract(out, at + 3 * width + 2, s23, s33);
        }
    }

    private static void subtract(double[] values, int at, double first, double second) {
        values[at] -= first;
        values[at + 1] -= second;
    }
}
