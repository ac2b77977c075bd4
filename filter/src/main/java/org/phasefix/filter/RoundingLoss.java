package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.ROW_BLOCK;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;
import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Probes;
import org.phasefix.kernel.spi.SparseColumns;

/**
 * Tells beforehand by what factor {@link SchurUpdate} would magnify its rounding errors.
 *
 * <p>With s the prior's deviations, row j has the magnitude m(j)^2 = (sum of |H(i, j)| s(i))^2 + R(j, j). Rounding
 * changes S(j, k) by about e m(j) m(k), which acts as a change of R. The posterior holds R through K R K', and is no
 * smaller than that. So it changes by no greater share than R does in its most precise direction: e times the sum of
 * the terms m(j)^2 inv(R)(j, j). That sum also bounds how far a variance shrinks, and with it the rounding of P itself.
 * The errors of different rows are independent, which makes the loss sqrt(sum times largest term).
 */
final class RoundingLoss {
    private static final int PROBES = ROW_BLOCK;

    private final Kernels kernels;
    private final PaddedMatrix scratch;
    private double sum;

    /** As bits, in which positive doubles compare without a branch. */
    private long largest;

    /** The scratch matrix has room for a noise covariance and a block of rows under it. */
    RoundingLoss(Kernels kernels, PaddedMatrix scratch) {
        this.kernels = kernels;
        this.scratch = scratch;
    }

    void clear() {
        sum = 0;
        largest = 0;
    }

    /** Takes in a group of rows, on a prior with the given deviations. */
    void add(SparseMeasurements rows, int group, double[] deviations) {
        if (rows.isSimple(group)) { // inv(R) is at most that of the rows' own variances
            for (int row = rows.groupStart[group], end = rows.groupStart[group + 1]; row < end; row++) {
                add(squaredMagnitude(rows, group, row, deviations) / rows.variances[row]);
            }
        } else {
            add(ofCorrelated(rows, group, deviations));
        }
    }

    /** Returns the loss: infinite or NaN unless R is positive definite and all is finite. */
    double value() {
        return Math.sqrt(sum * Double.longBitsToDouble(largest));
    }

    private void add(double term) {
        sum += term;
        largest = Math.max(largest, Double.doubleToRawLongBits(term));
    }

    /** For m with irregular signs, the mean of m' inv(R) m is the sum of the terms. */
    private double ofCorrelated(SparseMeasurements rows, int group, double[] deviations) {
        int size = rows.groupSize(group);
        int top = padRows(size);
        scratch.clear(top + PROBES, size);
        rows.addNoise(group, scratch.values(), 0, scratch.stride());
        for (int j = 0; j < size; j++) {
            double magnitude = Math.sqrt(squaredMagnitude(rows, group, rows.groupStart[group] + j, deviations));
            for (int probe = 0; probe < PROBES; probe++) {
                scratch.set(top + probe, j, magnitude * Probes.weight(j * PROBES + probe));
            }
        }
        if (!kernels.cholesky(scratch, size, top + PROBES)) {
            return Double.POSITIVE_INFINITY;
        }
        double squares = 0;
        for (int j = 0; j < size; j++) {
            for (int probe = 0; probe < PROBES; probe++) {
                squares += scratch.get(top + probe, j) * scratch.get(top + probe, j);
            }
        }
        return squares / PROBES;
    }

    private static double squaredMagnitude(SparseMeasurements rows, int group, int row, double[] deviations) {
        SparseColumns h = rows.partials;
        double reach = Math.abs(h.leading[LEADING * row]) * deviations[0]
                + Math.abs(h.leading[LEADING * row + 1]) * deviations[1]
                + Math.abs(h.leading[LEADING * row + 2]) * deviations[2];
        for (int k = h.starts[row], end = h.starts[row + 1]; k < end; k++) {
            reach += Math.abs(h.values[k]) * deviations[h.rows[k]];
        }
        return reach * reach + Math.abs(rows.variances[row]) + Math.abs(rows.sharedVariances[group]);
    }
}
