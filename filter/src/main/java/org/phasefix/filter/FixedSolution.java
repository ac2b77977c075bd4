package org.phasefix.filter;

import org.phasefix.filter.internal.Conditioning;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Conditions real parameters b on fixed ambiguities: b := b - Qba inv(Qaa) (a - z), with the covariance Qbb - Qba
 * inv(Qaa) Qab. That covariance takes the integers z as certain.
 *
 * <p><b>Accuracy.</b> Let k be the condition number of the whole covariance scaled to a unit diagonal, n its order, t
 * the fixed standard deviations, and e = 2^-52. With r = min(4 n e k, 1e-6), and against the exact result for the given
 * doubles, the fixed covariance (i, j) is within r t(i) t(j), and the correction of b(i) within r t(i) times the
 * greater of 1 and the root of the integers' squared norm. Where doubles would not give that, the work is repeated with
 * 31 digits. A Qaa that is singular to working precision is refused, as {@code LambdaSolver} refuses it.
 *
 * <p>A vague prior costs digits before the call, too: rounding a float variance of 1e10 m^2 to a double moves a fixed
 * one by 1e-6 m^2.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class FixedSolution {
    private final int maxReals;
    private final int maxAmbiguities;
    private final Conditioning conditioning;
    private int solvedAmbiguities;

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public FixedSolution(int maxReals, int maxAmbiguities) {
        this(maxReals, maxAmbiguities, Backend.adaptive());
    }

    /** Makes room for problems up to the given size. */
    public FixedSolution(int maxReals, int maxAmbiguities, Backend backend) {
        this.maxReals = Checks.size("maxReals", maxReals, 1, Checks.MAX_DIMENSION);
        this.maxAmbiguities = Checks.size("maxAmbiguities", maxAmbiguities, 1, Checks.MAX_DIMENSION);
        conditioning = new Conditioning(maxReals, maxAmbiguities, backend);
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
        Status status = conditioning.solve(p, reals * n + reals, n);
        if (status == Status.OK) {
            conditioning.copyResult(x, fixedX, fixedP, reals);
            solvedAmbiguities = ambiguities;
        }
        return status == Status.NOT_POSITIVE_DEFINITE ? Checks.whyNotDefinite(n, p) : status;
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
        conditioning.copyWeightedResiduals(w);
    }

    private void load(int reals, int ambiguities, double[] x, double[] p, double[] integers) {
        int n = reals + ambiguities;
        conditioning.start(reals, ambiguities);
        for (int j = 0; j < ambiguities; j++) {
            conditioning.setResidual(j, x[reals + j] - integers[j]);
        }
        for (int j = 0; j < reals; j++) {
            for (int i = j; i < reals; i++) {
                conditioning.setReal(i, j, p[j * n + i]);
            }
            for (int i = 0; i < ambiguities; i++) {
                conditioning.setCross(j, i, p[j * n + reals + i]);
            }
        }
    }
}
