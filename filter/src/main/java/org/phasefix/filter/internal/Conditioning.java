package org.phasefix.filter.internal;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * The work of {@link org.phasefix.filter.FixedSolution}, for a caller that has the blocks of the covariance apart. Call
 * {@link #load}, then set every residual and element, then {@link #factorise} and {@link #solve}.
 */
public final class Conditioning {
    private final Kernels kernels;

    /** Qaa over Qba over (a - z)'. */
    private final PaddedMatrix stack;

    /** Qbb over the correction. */
    private final PaddedMatrix result;

    private int reals;
    private int ambiguities;
    private int top;

    public Conditioning(int maxReals, int maxAmbiguities, Backend backend) {
        kernels = KernelBackend.kernelsOf(backend);
        stack = new PaddedMatrix(padRows(maxAmbiguities) + maxReals + 1, maxAmbiguities);
        result = new PaddedMatrix(maxReals + 1, maxReals);
    }

    /** Takes the lower triangle of Qaa, which starts at element {@code corner} of a matrix with the given stride. */
    public void load(int realCount, int ambiguityCount, double[] covariance, int corner, int stride) {
        reals = realCount;
        ambiguities = ambiguityCount;
        top = padRows(ambiguities);
        stack.clear(top + reals + 1, ambiguities);
        result.clear(reals + 1, reals);
        stack.loadLower(ambiguities, covariance, corner, stride);
    }

    /** Sets a float less its integer. */
    public void setResidual(int ambiguity, double residual) {
        stack.set(top + reals, ambiguity, residual);
    }

    /** Sets an element of Qba. */
    public void setCross(int real, int ambiguity, double covariance) {
        stack.set(top + real, ambiguity, covariance);
    }

    /** Sets an element of Qbb on or below the diagonal. */
    public void setReal(int row, int column, double covariance) {
        result.set(row, column, covariance);
    }

    /** Returns false unless Qaa is positive definite. */
    public boolean factorise() {
        return kernels.cholesky(stack, ambiguities, top + reals + 1);
    }

    /**
     * After {@link #factorise}, adds the correction to x and writes the conditioned Qbb, unless they are not proper.
     */
    public Status solve(double[] x, double[] fixedX, double[] fixedP, int stride) {
        Blocked.subtractGram(kernels, stack, ambiguities, result, reals + 1, reals);
        for (int j = 0; j < reals; j++) {
            int diagonal = j * result.stride() + j;
            if (!Checks.allFinite(result.values(), diagonal, diagonal + reals + 1 - j)) {
                return Status.NOT_FINITE;
            }
            if (result.get(j, j) < 0) {
                return Status.NOT_POSITIVE_DEFINITE;
            }
        }
        for (int j = 0; j < reals; j++) {
            fixedX[j] = x[j] + result.get(reals, j);
        }
        kernels.copySymmetric(reals, result.values(), result.stride(), fixedP, stride);
        return Status.OK;
    }

    /** Writes inv(Qaa) (a - z), after {@link #factorise}. */
    public void weighResiduals(double[] w) {
        for (int j = ambiguities - 1; j >= 0; j--) {
            double sum = stack.get(top + reals, j);
            for (int i = ambiguities - 1; i > j; i--) { // the newest term last, so that columns overlap in time
                sum -= stack.get(i, j) * w[i];
            }
            w[j] = sum / stack.get(j, j);
        }
    }
}
