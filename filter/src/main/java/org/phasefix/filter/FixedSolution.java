package org.phasefix.filter;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * Conditions real parameters b on fixed ambiguities: b := b - Qba inv(Qaa) (a - z), with the covariance Qbb - Qba
 * inv(Qaa) Qab. That covariance takes the integers z as certain.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class FixedSolution {
    private final int maxReals;
    private final int maxAmbiguities;
    private final Kernels kernels;

    /** Qaa over Qba over (a - z)'. */
    private final PaddedMatrix stack;

    /** Qbb over the correction. */
    private final PaddedMatrix result;

    private int solvedAmbiguities;
    private int residualRow;

    /** Makes room for problems up to the given size, on the preferred back end. */
    public FixedSolution(int maxReals, int maxAmbiguities) {
        this(maxReals, maxAmbiguities, Backend.preferred());
    }

    /** Makes room for problems up to the given size. */
    public FixedSolution(int maxReals, int maxAmbiguities, Backend backend) {
        this.maxReals = Checks.size("maxReals", maxReals, 1, Checks.MAX_DIMENSION);
        this.maxAmbiguities = Checks.size("maxAmbiguities", maxAmbiguities, 1, Checks.MAX_DIMENSION);
        kernels = KernelBackend.kernelsOf(backend);
        stack = new PaddedMatrix(padRows(maxAmbiguities) + maxReals + 1, maxAmbiguities);
        result = new PaddedMatrix(maxReals + 1, maxReals);
    }

    /**
     * Computes the fixed solution. After a failure the outputs are untouched.
     *
     * @param reals the number of real parameters
     * @param ambiguities the number of ambiguities
     * @param x the float solution: the real parameters, then the ambiguities
     * @param p its covariance, column-major; only the lower triangle is read
     * @param integers the fixed ambiguities, such as the first candidate of a search
     * @param fixedX receives the real parameters
     * @param fixedP receives their covariance, reals x reals
     */
    public Status apply(
            int reals, int ambiguities, double[] x, double[] p, double[] integers, double[] fixedX, double[] fixedP) {
        Checks.size("reals", reals, 1, maxReals);
        Checks.size("ambiguities", ambiguities, 1, maxAmbiguities);
        int n = reals + ambiguities;
        Checks.length("x", x, n);
        Checks.length("p", p, n * n);
        Checks.length("integers", integers, ambiguities);
        Checks.length("fixedX", fixedX, reals);
        Checks.length("fixedP", fixedP, reals * reals);
        solvedAmbiguities = 0;
        if (!Checks.allFinite(x, 0, n) || !Checks.allFinite(integers, 0, ambiguities)) {
            return Status.NOT_FINITE;
        }
        load(reals, ambiguities, x, p, integers);
        if (!kernels.cholesky(stack, ambiguities, padRows(ambiguities) + reals + 1)) {
            return Checks.whyNotDefinite(n, p);
        }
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
        kernels.copySymmetric(reals, result.values(), result.stride(), fixedP, reals);
        solvedAmbiguities = ambiguities;
        residualRow = padRows(ambiguities) + reals;
        return Status.OK;
    }

    /**
     * Copies w = inv(Qaa) (a - z) of the last solution. Any further parameter c, whose covariance is not wanted, is
     * fixed by c - Qca w.
     *
     * @throws IllegalStateException unless the last {@link #apply} succeeded
     */
    public void copyWeightedResiduals(double[] w) {
        if (solvedAmbiguities == 0) {
            throw new IllegalStateException("there is no fixed solution");
        }
        Checks.length("w", w, solvedAmbiguities);
        for (int j = solvedAmbiguities - 1; j >= 0; j--) {
            double sum = stack.get(residualRow, j);
            for (int i = solvedAmbiguities - 1; i > j; i--) { // the newest term last, so that columns overlap in time
                sum -= stack.get(i, j) * w[i];
            }
            w[j] = sum / stack.get(j, j);
        }
    }

    private void load(int reals, int ambiguities, double[] x, double[] p, double[] integers) {
        int n = reals + ambiguities;
        int top = padRows(ambiguities);
        stack.clear(top + reals + 1, ambiguities);
        for (int j = 0; j < ambiguities; j++) {
            int state = reals + j;
            System.arraycopy(p, state * n + state, stack.values(), j * stack.stride() + j, ambiguities - j);
            for (int i = 0; i < reals; i++) {
                stack.set(top + i, j, p[i * n + state]);
            }
            stack.set(top + reals, j, x[state] - integers[j]);
        }
        result.clear(reals + 1, reals);
        for (int j = 0; j < reals; j++) {
            System.arraycopy(p, j * n + j, result.values(), j * result.stride() + j, reals - j);
        }
    }
}
