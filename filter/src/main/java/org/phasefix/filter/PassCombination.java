package org.phasefix.filter;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Combines the estimates of a forward and a backward pass as if they were independent: one is the prior and the other
 * a measurement of every state.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class PassCombination {
    private final int maxStates;
    private final KalmanUpdate update;
    private final LinearAlgebra algebra;
    private final SparseMeasurements rows;
    private final double[] sum;
    private final double[] difference;
    private double disagreement = Double.NaN;

    /** Makes room for up to {@code maxStates} states. */
    public PassCombination(int maxStates, Backend backend) {
        this.maxStates = maxStates;
        update = new KalmanUpdate(maxStates, maxStates, backend);
        algebra = new LinearAlgebra(maxStates, backend);
        rows = new SparseMeasurements(maxStates, maxStates);
        sum = new double[maxStates * maxStates];
        difference = new double[maxStates];
    }

    /** Replaces x and its n x n covariance p with their combination with the other pass's. */
    public Status apply(int n, double[] x, double[] p, double[] otherX, double[] otherP) {
        Checks.size("n", n, 1, maxStates);
        Checks.length("x", x, n);
        Checks.length("p", p, n * n);
        Checks.length("otherX", otherX, n);
        Checks.length("otherP", otherP, n * n);
        rows.clear();
        for (int i = 0; i < n; i++) {
            difference[i] = otherX[i] - x[i];
            rows.addRow(difference[i], otherP[i * n + i]);
            rows.addPartial(i, 1);
            for (int j = 0; j < i; j++) {
                rows.addCovariance(j, otherP[j * n + i]);
            }
        }
        for (int i = 0; i < n * n; i++) {
            sum[i] = p[i] + otherP[i];
        }
        disagreement = Double.NaN;
        Status status = algebra.cholesky(n, sum, sum);
        if (status == Status.OK) {
            status = algebra.solveLower(n, 1, sum, difference, difference);
        }
        if (status != Status.OK) {
            return status;
        }
        disagreement = 0;
        for (int i = 0; i < n; i++) {
            disagreement += difference[i] * difference[i];
        }
        return update.apply(n, x, p, rows);
    }

    /** Returns d' inv(P1 + P2) d for the difference d of the last two estimates: chi-square with n degrees. */
    public double disagreement() {
        return disagreement;
    }
}
