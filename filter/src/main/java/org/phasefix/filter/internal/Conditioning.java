package org.phasefix.filter.internal;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Digits;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.ExtendedMatrix;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Scratch;

/**
 * The work of {@link org.phasefix.filter.FixedSolution}, for a caller that has the blocks of the covariance apart. Call
 * {@link #start}, then set every residual and element, then {@link #solve}, and read the results before any other
 * kernel on the same {@link Scratch} is called.
 *
 * <p>Rounding changes each covariance by about e times its two deviations s. With the gain K = Qba inv(Qaa), that
 * changes the fixed variance of b(i) by e t(i)^2, where t = s(b) + |K| s(a). Where that is too large a share of it, the
 * work is repeated in {@link DoubleDouble}s.
 */
public final class Conditioning {
    private final Kernels kernels;

    /** As given: Qbb and then Qba, each over a last row. Under Qba that is (a - z)'. */
    private final PaddedMatrix given;

    /** Qaa over Qba over (a - z)'. In the end the last two are K and w' = (inv(Qaa) (a - z))'. */
    private final PaddedMatrix stack;

    /** Qbb over the correction. */
    private final PaddedMatrix result;

    private final ExtendedMatrix extended;
    private final double[] deviations;
    private final int[] columns;
    private final double[] weights;
    private int reals;
    private int ambiguities;
    private int top;

    public Conditioning(int maxReals, int maxAmbiguities, Backend backend) {
        Scratch scratch = Scratch.of(backend);
        kernels = scratch.kernels();
        given = new PaddedMatrix(maxReals + 1, maxReals + maxAmbiguities);
        stack = scratch.matrix(Scratch.Kind.LARGE, padRows(maxAmbiguities) + maxReals + 1, maxAmbiguities);
        result = new PaddedMatrix(maxReals + 1, maxReals);
        extended = scratch.extendedMatrix(Scratch.Kind.EXTENDED, maxAmbiguities + maxReals + 1);
        deviations = new double[maxAmbiguities];
        columns = new int[maxAmbiguities];
        weights = new double[maxAmbiguities];
    }

    public void start(int realCount, int ambiguityCount) {
        reals = realCount;
        ambiguities = ambiguityCount;
        top = padRows(ambiguities);
        given.clear(reals + 1, reals + ambiguities);
    }

    /** Sets a float less its integer. */
    public void setResidual(int ambiguity, double residual) {
        given.set(reals, reals + ambiguity, residual);
    }

    /** Sets an element of Qba. */
    public void setCross(int real, int ambiguity, double covariance) {
        given.set(real, reals + ambiguity, covariance);
    }

    /** Sets an element of Qbb on or below the diagonal. */
    public void setReal(int row, int column, double covariance) {
        given.set(row, column, covariance);
    }

    /**
     * Conditions on the lower triangle of Qaa, which starts at element {@code corner} of a matrix with the given
     * stride. If Qaa itself is not finite, the status may be {@link Status#NOT_POSITIVE_DEFINITE}.
     */
    public Status solve(double[] covariance, int corner, int stride) {
        for (int j = 0; j < ambiguities; j++) {
            deviations[j] = Math.sqrt(covariance[corner + j * stride + j]);
        }
        Status status =
                solveInDoubles(covariance, corner, stride) ? Status.OK : solveExtended(covariance, corner, stride);
        for (int j = 0; status == Status.OK && j < reals; j++) {
            int diagonal = j * result.stride() + j;
            if (!Checks.allFinite(result.values(), diagonal, diagonal + reals + 1 - j)) {
                status = Status.NOT_FINITE;
            } else if (result.get(j, j) < 0) {
                status = Status.NOT_POSITIVE_DEFINITE;
            }
        }
        return status;
    }

    /** After {@link #solve}, adds the correction to x and writes the conditioned Qbb. */
    public void copyResult(double[] x, double[] fixedX, double[] fixedP, int stride) {
        for (int j = 0; j < reals; j++) {
            fixedX[j] = x[j] + result.get(reals, j);
        }
        kernels.copySymmetric(reals, result.values(), result.stride(), fixedP, stride);
    }

    /** After {@link #solve}, writes inv(Qaa) (a - z). */
    public void copyWeightedResiduals(double[] w) {
        for (int j = 0; j < ambiguities; j++) {
            w[j] = stack.get(top + reals, j);
        }
    }

    /** Returns false if the result may have too few digits. */
    private boolean solveInDoubles(double[] covariance, int corner, int stride) {
        stack.clear(top + reals + 1, ambiguities);
        stack.loadLower(ambiguities, covariance, corner, stride);
        for (int j = 0; j < ambiguities; j++) {
            System.arraycopy(
                    given.values(), (reals + j) * given.stride(), stack.values(), j * stack.stride() + top, reals + 1);
        }
        result.clear(reals + 1, reals);
        System.arraycopy(given.values(), 0, result.values(), 0, reals * given.stride());
        boolean precise = kernels.cholesky(stack, ambiguities, top + reals + 1);
        double norm = 0;
        for (int j = 0; precise && j < ambiguities; j++) {
            precise = stack.get(j, j) > Math.sqrt(Checks.pivotTolerance(ambiguities)) * deviations[j];
            norm += stack.get(top + reals, j) * stack.get(top + reals, j);
        }
        if (precise) {
            Blocked.subtractGram(kernels, stack, ambiguities, result, reals + 1, reals);
            if (reals == 3) {
                substituteBackFour();
            } else {
                substituteBack();
            }
        }
        for (int i = 0; precise && i <= reals; i++) {
            double reach = reach(i);
            precise = reach * reach <= Digits.MOST_LOSS * (i < reals ? result.get(i, i) : Math.max(norm, 1));
        }
        return precise;
    }

    /** Multiplies the rows under L by inv(L). The newest column is summed last, so that columns overlap in time. */
    private void substituteBack() {
        double[] v = stack.values();
        for (int j = ambiguities - 1, terms = 0; j >= 0; j--, terms++) {
            int column = j * stack.stride();
            double reciprocal = 1 / v[column + j];
            for (int k = 0; k < terms; k++) {
                weights[k] = -reciprocal * v[column + ambiguities - 1 - k];
            }
            columns[terms] = j;
            weights[terms] = reciprocal;
            kernels.combineColumns(stack, top, top + reals + 1, columns, weights, 0, terms + 1, v, column);
        }
    }

    /** The same for a position's three rows and the residuals', which are too few to pay for a vector loop's call. */
    private void substituteBackFour() {
        double[] v = stack.values();
        int stride = stack.stride();
        for (int j = ambiguities - 1; j >= 0; j--) {
            int own = j * stride + top;
            double x = v[own];
            double y = v[own + 1];
            double z = v[own + 2];
            double w = v[own + 3];
            for (int k = ambiguities - 1, at = k * stride + top; k > j; k--, at -= stride) {
                double l = v[j * stride + k];
                x -= l * v[at];
                y -= l * v[at + 1];
                z -= l * v[at + 2];
                w -= l * v[at + 3];
            }
            double reciprocal = 1 / v[j * stride + j];
            v[own] = x * reciprocal;
            v[own + 1] = y * reciprocal;
            v[own + 2] = z * reciprocal;
            v[own + 3] = w * reciprocal;
        }
    }

    /** Returns t for a real parameter, and after them the like for the residuals. */
    private double reach(int row) {
        double reach = row < reals ? Math.sqrt(given.get(row, row)) : 0;
        for (int j = 0; j < ambiguities; j++) {
            reach += Math.abs(stack.get(top + row, j)) * deviations[j];
        }
        return reach;
    }

    private Status solveExtended(double[] covariance, int corner, int stride) {
        int m = ambiguities;
        extended.clear(m + reals + 1);
        extended.addLower(m, covariance, corner, stride);
        for (int i = 0; i <= reals; i++) {
            for (int j = 0; j < reals + m; j++) {
                if (j <= i || j >= reals) {
                    extended.add(m + i, j < reals ? m + j : j - reals, given.get(i, j));
                }
            }
        }
        for (int j = 0; j < m; j++) {
            if (!(extended.get(j, j) > Checks.pivotTolerance(m) * deviations[j] * deviations[j])) {
                return Status.NOT_POSITIVE_DEFINITE;
            }
            extended.sweep(j);
        }
        double condition = 0;
        for (int j = 0; j < m; j++) {
            condition -= extended.get(j, j) * deviations[j] * deviations[j];
            for (int i = 0; i <= reals; i++) {
                stack.set(top + i, j, extended.get(m + i, j));
            }
        }
        storeExtended();
        return condition <= Digits.MOST_CONDITION ? Status.OK : Status.ILL_CONDITIONED;
    }

    /** A parameter that the integers determine has no variance, where rounding would leave one of either sign. */
    private void storeExtended() {
        for (int j = 0; j < reals; j++) {
            for (int i = j; i <= reals; i++) {
                result.set(i, j, extended.get(ambiguities + i, ambiguities + j));
            }
        }
        for (int j = 0; j < reals; j++) {
            double reach = reach(j);
            if (Math.abs(result.get(j, j)) < ambiguities * DoubleDouble.EPSILON * reach * reach) {
                for (int i = 0; i < reals; i++) {
                    result.set(Math.max(i, j), Math.min(i, j), 0);
                }
            }
        }
    }
}
