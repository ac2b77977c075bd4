package org.phasefix.filter;

import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.ExtendedMatrix;

/**
 * Factorises a covariance that may be singular, or that rounding has left a little indefinite. Its variances are raised
 * by the least share of a ladder that makes it definite. The first rung is too low for a double to show.
 */
final class SemidefiniteFactor {
    /** How indefinite a noise covariance may be, as a share of its variances, and still count as rounded. */
    private static final double NOISE_SLACK = 1e-7;

    private static final double RUNG = 16;

    final ExtendedMatrix matrix;

    SemidefiniteFactor(ExtendedMatrix matrix) {
        this.matrix = matrix;
    }

    /** Leaves U and D of P = U D U' in the matrix; false if P is indefinite. */
    boolean factorisePrior(int n, double[] p) {
        for (double share = lowest(n); share < RUNG * SchurUpdate.PRIOR_SLACK; share = next(n, share)) {
            matrix.clear(n);
            matrix.addLower(n, p, 0, n);
            raise(n, share);
            if (eliminate(n)) {
                return true;
            }
        }
        return false;
    }

    /** Leaves a group's noise covariance in the matrix, raised but not factorised; false if it is indefinite. */
    boolean loadNoise(SparseMeasurements rows, int group) {
        int n = rows.groupSize(group);
        for (double share = lowest(n); share < RUNG * NOISE_SLACK; share = next(n, share)) {
            loadNoise(rows, group, share);
            if (eliminate(n)) {
                loadNoise(rows, group, share);
                return true;
            }
        }
        return false;
    }

    private void loadNoise(SparseMeasurements rows, int group, double share) {
        matrix.clear(rows.groupSize(group));
        rows.addNoise(group, matrix);
        raise(rows.groupSize(group), share);
    }

    private static double lowest(int n) {
        return n * DoubleDouble.EPSILON;
    }

    private static double next(int n, double share) {
        return Math.max(Checks.pivotTolerance(n), RUNG * share);
    }

    private void raise(int n, double share) {
        for (int k = 0; k < n; k++) {
            matrix.add(k, k, share * matrix.get(k, k));
        }
    }

    private boolean eliminate(int n) {
        for (int k = 0; k < n; k++) {
            if (matrix.get(k, k) > 0) {
                matrix.eliminate(k);
            } else if (!isZero(n, k)) {
                return false;
            }
        }
        return true;
    }

    private boolean isZero(int n, int column) {
        boolean zero = true;
        for (int row = column; row < n; row++) {
            zero &= matrix.get(row, column) == 0;
        }
        return zero;
    }
}
