package org.phasefix.filter;

import java.util.Arrays;
import org.phasefix.kernel.spi.Checks;

/** A factorisation A = U diag(d) U' that, unlike Cholesky's, accepts a singular covariance. */
final class SemidefiniteFactor {
    /** How negative, as a share of its variance, a remainder may be and still count as rounding error. */
    private static final double NEGATIVE_SLACK = 1e-7;

    /** Holds the lower triangle of A, n x n, before {@link #factorise}; destroyed by it. */
    final double[] matrix;

    /** U, n x n. Column k is 1 in row {@code order[k]} and 0 in the rows eliminated before it. */
    final double[] unit;

    final double[] pivots;
    final int[] order;
    private final double[] scales;

    SemidefiniteFactor(int capacity) {
        matrix = new double[capacity * capacity];
        unit = new double[capacity * capacity];
        pivots = new double[capacity];
        order = new int[capacity];
        scales = new double[capacity];
    }

    /** Eliminates the row with the largest share of its variance left first; false if A is indefinite. */
    boolean factorise(int n) {
        Arrays.fill(unit, 0, n * n, 0.0);
        for (int i = 0; i < n; i++) {
            order[i] = i;
            scales[i] = matrix[i * n + i];
        }
        for (int k = 0; k < n; k++) {
            int row = choosePivot(n, k);
            double pivot = matrix[row * n + row];
            double floor = Checks.pivotTolerance(n) * scales[row];
            unit[k * n + row] = 1;
            if (pivot > floor && pivot > 0) {
                pivots[k] = pivot;
                eliminate(n, k, row);
            } else if (isNegligible(n, k, row)) {
                pivots[k] = floor; // what rounding may have hidden; zero would claim perfect knowledge
            } else {
                return false;
            }
        }
        return true;
    }

    private int choosePivot(int n, int k) {
        int best = k;
        for (int i = k + 1; i < n; i++) {
            if (shareLeft(n, order[i]) > shareLeft(n, order[best])) {
                best = i;
            }
        }
        int row = order[best];
        order[best] = order[k];
        order[k] = row;
        return row;
    }

    private double shareLeft(int n, int row) {
        return scales[row] > 0 ? matrix[row * n + row] / scales[row] : 0;
    }

    private void eliminate(int n, int k, int row) {
        for (int i = k + 1; i < n; i++) {
            double covariance = matrix[lower(n, order[i], row)];
            unit[k * n + order[i]] = covariance / pivots[k];
            for (int j = k + 1; j <= i; j++) {
                matrix[lower(n, order[i], order[j])] -= covariance * unit[k * n + order[j]];
            }
        }
    }

    private boolean isNegligible(int n, int k, int row) {
        for (int i = k; i < n; i++) {
            double limit = NEGATIVE_SLACK * Math.sqrt(scales[row]) * Math.sqrt(scales[order[i]]);
            if (!(Math.abs(matrix[lower(n, order[i], row)]) <= limit)) {
                return false;
            }
        }
        return true;
    }

    private static int lower(int n, int a, int b) {
        return Math.min(a, b) * n + Math.max(a, b);
    }
}
