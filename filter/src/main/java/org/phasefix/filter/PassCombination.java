package org.phasefix.filter;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Combines the estimates of a forward and a backward pass as if they were independent: one is the prior and the other
 * a measurement of every state.
 *
 * <p><b>Accuracy.</b> The state and its covariance have that of {@link KalmanUpdate}. The {@link #disagreement} is
 * within 4 n e k of itself, for e = 2^-52 and the condition number k of the two covariances' sum, scaled to a unit
 * diagonal.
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
        double norm = 0;
        for (int i = 0; i < n; i++) {
            norm += difference[i] * difference[i];
        }
        status = update.apply(n, x, p, rows);
        disagreement = status == Status.OK ? norm : Double.NaN;
        return status;
    }

    /** Returns d' inv(P1 + P2) d for the difference d of the last two estimates: chi-square with n degrees. */
    public double disagreement() {
        return disagreement;
    }
}
