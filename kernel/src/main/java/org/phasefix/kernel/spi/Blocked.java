package org.phasefix.kernel.spi;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

/** Left-looking panel algorithms, written once for every back end. */
public final class Blocked {
    /** Height of the strips that step along a triangle of zeros: one register tile at 512 bits. */
    private static final int STRIP = 24;

    private Blocked() {}

    static boolean cholesky(Kernels kernels, PaddedMatrix a, int order, int rows) {
        for (int j = 0; j < order; j += PANEL) {
            if (j > 0) {
                kernels.subtractPanelProduct(a, 0, 0, 0, j, a, j, j, rows);
            }
            padDiagonal(a, j, order);
            if (!factoriseTriangle(a, j)) {
                return false;
            }
            kernels.solvePanel(a, j, j + PANEL, rows);
            storeTriangle(a, j); // afterwards, since a wide vector reaches into the block
        }
        return true;
    }

    /** Replaces the rows B from {@code padRows(order)} to {@code rows} with B inv(L)'; L is the leading block. */
    public static void solveBelow(Kernels kernels, PaddedMatrix a, int order, int rows) {
        int top = padRows(order);
        for (int j = 0; j < order; j += PANEL) {
            kernels.subtractPanelProduct(a, 0, 0, 0, j, a, j, top, rows);
            padDiagonal(a, j, order);
            loadTriangle(a, j);
            kernels.solvePanel(a, j, top, rows);
        }
    }

    /** C -= W W' on and below the diagonal, where W is the block under the factor of {@code order} in {@code a}. */
    public static void subtractGram(Kernels kernels, PaddedMatrix a, int order, PaddedMatrix c, int rows, int columns) {
        int top = padRows(order);
        for (int j = 0; j < columns; j += PANEL) {
            kernels.subtractPanelProduct(a, top, top, 0, order, c, j, j, rows);
        }
    }

    /** Solves W = I inv(L)' below the factor, then forms W W'. Both steps skip the zeros of the triangular W. */
    static void invertFactor(Kernels kernels, PaddedMatrix a, int order, PaddedMatrix inverse) {
        int top = padRows(order);
        for (int j = 0; j < order; j++) {
            a.set(top + j, j, 1.0);
        }
        for (int j = 0; j < order; j += PANEL) {
            for (int row = 0; row < j; row += STRIP) {
                kernels.subtractPanelProduct(a, 0, 0, row, j, a, j, top + row, top + Math.min(row + STRIP, j));
            }
            loadTriangle(a, j);
            kernels.solvePanel(a, j, top, top + j + PANEL);
        }
        for (int j = 0; j < order; j += PANEL) {
            for (int row = j & -PaddedMatrix.ROW_BLOCK; row < order; row += STRIP) {
                int first = Math.max(row, j);
                kernels.subtractPanelProduct(
                        a, top, top, first, order, inverse, j, first, Math.min(row + STRIP, order));
            }
        }
        double[] values = inverse.values();
        for (int i = 0, end = order * inverse.stride(); i < end; i++) {
            values[i] = 0.0 - values[i];
        }
    }

    /** Completes the last panel with the identity. */
    private static void padDiagonal(PaddedMatrix a, int column, int order) {
        for (int j = order; j < column + PANEL; j++) {
            a.set(j, j, 1.0);
        }
    }

    /** Cholesky of a 4 x 4 block by way of LDL', which keeps the square roots off the chain of dependent pivots. */
    private static boolean factoriseTriangle(PaddedMatrix a, int column) {
        double[] v = a.values();
        int c0 = column * a.stride() + column;
        int c1 = c0 + a.stride();
        int c2 = c1 + a.stride();
        double d0 = v[c0];
        double u10 = v[c0 + 1];
        double u20 = v[c0 + 2];
        double u30 = v[c0 + 3];
        double r0 = 1 / d0;
        double d1 = v[c1 + 1] - u10 * r0 * u10;
        double u21 = v[c1 + 2] - u10 * r0 * u20;
        double u31 = v[c1 + 3] - u10 * r0 * u30;
        double r1 = 1 / d1;
        double d2 = v[c2 + 2] - u20 * r0 * u20 - u21 * r1 * u21;
        double u32 = v[c2 + 3] - u20 * r0 * u30 - u21 * r1 * u31;
        double r2 = 1 / d2;
        double d3 = v[c2 + a.stride() + 3] - u30 * r0 * u30 - u31 * r1 * u31 - u32 * r2 * u32;
        double s0 = Math.sqrt(r0);
        double s1 = Math.sqrt(r1);
        double s2 = Math.sqrt(r2);
        double[] t = a.triangle;
        t[0] = s0;
        t[1] = u10 * s0;
        t[2] = s1;
        t[3] = u20 * s0;
        t[4] = u21 * s1;
        t[5] = s2;
        t[6] = u30 * s0;
        t[7] = u31 * s1;
        t[8] = u32 * s2;
        t[9] = Math.sqrt(d3) * (1 / d3); // the two are worked out side by side
        t[10] = d0 * s0;
        t[11] = d1 * s1;
        t[12] = d2 * s2;
        t[13] = d3 * t[9];
        return d0 > 0 && d1 > 0 && d2 > 0 && d3 > 0;
    }

    /** L must hold the very block that the rows under it were solved with, or it is not backward stable. */
    private static void storeTriangle(PaddedMatrix a, int column) {
        double[] v = a.values();
        double[] t = a.triangle;
        int c0 = column * a.stride() + column;
        int c1 = c0 + a.stride();
        int c2 = c1 + a.stride();
        v[c0] = t[10];
        v[c0 + 1] = t[1];
        v[c0 + 2] = t[3];
        v[c0 + 3] = t[6];
        v[c1 + 1] = t[11];
        v[c1 + 2] = t[4];
        v[c1 + 3] = t[7];
        v[c2 + 2] = t[12];
        v[c2 + 3] = t[8];
        v[c2 + a.stride() + 3] = t[13];
    }

    private static void loadTriangle(PaddedMatrix a, int column) {
        int next = 0;
        for (int i = column; i < column + PANEL; i++) {
            for (int j = column; j < i; j++) {
                a.triangle[next++] = a.get(i, j);
            }
            a.triangle[next++] = 1 / a.get(i, i);
        }
    }
}
