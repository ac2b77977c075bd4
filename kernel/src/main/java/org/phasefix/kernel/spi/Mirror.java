package org.phasefix.kernel.spi;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Copies a symmetric matrix from its lower triangle, by 4 x 4 blocks that are transposed in registers. */
final class Mirror {
    /** The least order, and the least number of lanes, that it serves. */
    static final int LEAST_ORDER = 8;

    static final int LANES = 4;

    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
    private static final VectorShuffle<Double> SWAP_ONES = VectorShuffle.fromValues(FOUR, 1, 0, 3, 2);
    private static final VectorShuffle<Double> SWAP_TWOS = VectorShuffle.fromValues(FOUR, 2, 3, 0, 1);
    private static final VectorMask<Double> ODD = VectorMask.fromLong(FOUR, 0b1010);
    private static final VectorMask<Double> HIGH = VectorMask.fromLong(FOUR, 0b1100);

    private Mirror() {}

    /** The last block of each direction overlaps the one before it, which spares a tail. */
    static void copy(int n, double[] source, int from, double[] target, int to) {
        for (int next = 0; next < n; next += LANES) {
            int column = Math.min(next, n - LANES);
            copyDiagonal(source, column * from + column, from, target, column * to + column, to);
            if (next + LANES < n) {
                copyStrip(n, Math.min(column, n - 2 * LANES), source, from, target, to);
            }
        }
    }

    /** Copies what lies under a diagonal block. */
    private static void copyStrip(int n, int column, double[] source, int from, double[] target, int to) {
        for (int next = column + LANES; next < n; next += LANES) {
            int row = Math.min(next, n - LANES);
            int at = column * from + row;
            DoubleVector a = fromArray(FOUR, source, at);
            DoubleVector b = fromArray(FOUR, source, at + from);
            DoubleVector c = fromArray(FOUR, source, at + 2 * from);
            DoubleVector d = fromArray(FOUR, source, at + 3 * from);
            at = column * to + row;
            a.intoArray(target, at);
            b.intoArray(target, at + to);
            c.intoArray(target, at + 2 * to);
            d.intoArray(target, at + 3 * to);
            DoubleVector abEven = a.blend(b.rearrange(SWAP_ONES), ODD);
            DoubleVector abOdd = a.rearrange(SWAP_ONES).blend(b, ODD);
            DoubleVector cdEven = c.blend(d.rearrange(SWAP_ONES), ODD);
            DoubleVector cdOdd = c.rearrange(SWAP_ONES).blend(d, ODD);
            at = row * to + column;
            abEven.blend(cdEven.rearrange(SWAP_TWOS), HIGH).intoArray(target, at);
            abOdd.blend(cdOdd.rearrange(SWAP_TWOS), HIGH).intoArray(target, at + to);
            abEven.rearrange(SWAP_TWOS).blend(cdEven, HIGH).intoArray(target, at + 2 * to);
            abOdd.rearrange(SWAP_TWOS).blend(cdOdd, HIGH).intoArray(target, at + 3 * to);
        }
    }

    /** Fills a panel above the diagonal, in place. */
    static void completePanel(double[] v, int stride, int column) {
        int c0 = column * stride;
        int c1 = c0 + stride;
        int c2 = c1 + stride;
        int c3 = c2 + stride;
        for (int row = 0, at = column, step = LANES * stride; at < c0; row += LANES, at += step) {
            DoubleVector a = fromArray(FOUR, v, at);
            DoubleVector b = fromArray(FOUR, v, at + stride);
            DoubleVector c = fromArray(FOUR, v, at + 2 * stride);
            DoubleVector d = fromArray(FOUR, v, at + 3 * stride);
            DoubleVector abEven = a.blend(b.rearrange(SWAP_ONES), ODD);
            DoubleVector abOdd = a.rearrange(SWAP_ONES).blend(b, ODD);
            DoubleVector cdEven = c.blend(d.rearrange(SWAP_ONES), ODD);
            DoubleVector cdOdd = c.rearrange(SWAP_ONES).blend(d, ODD);
            abEven.blend(cdEven.rearrange(SWAP_TWOS), HIGH).intoArray(v, c0 + row);
            abOdd.blend(cdOdd.rearrange(SWAP_TWOS), HIGH).intoArray(v, c1 + row);
            abEven.rearrange(SWAP_TWOS).blend(cdEven, HIGH).intoArray(v, c2 + row);
            abOdd.rearrange(SWAP_TWOS).blend(cdOdd, HIGH).intoArray(v, c3 + row);
        }
        completeDiagonal(v, c0 + column, stride);
    }

    private static void copyDiagonal(double[] source, int corner, int from, double[] target, int targetCorner, int to) {
        for (int j = 0; j < LANES; j++) {
            fromArray(FOUR, source, corner + j * from).intoArray(target, targetCorner + j * to);
        }
        completeDiagonal(target, targetCorner, to);
    }

    private static void completeDiagonal(double[] v, int corner, int stride) {
        int c1 = corner + stride;
        int c2 = c1 + stride;
        int c3 = c2 + stride;
        v[c1] = v[corner + 1];
        v[c2] = v[corner + 2];
        v[c3] = v[corner + 3];
        v[c2 + 1] = v[c1 + 2];
        v[c3 + 1] = v[c1 + 3];
        v[c3 + 2] = v[c2 + 3];
    }
}
