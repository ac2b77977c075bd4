package org.phasefix.filter;

import org.jspecify.annotations.Nullable;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.Scratch;

/**
 * The Kalman measurement update: with S = H'PH + R and K = P H inv(S), x := x + K v and P := P - K S K'.
 *
 * <p>Matrices are column-major without padding, and arrays may be longer than needed. Only the lower triangles of P and
 * R are read; all of P is written, exactly symmetric and with no negative variance. P and R may be singular as long as
 * S is not. After a failure x and P are untouched.
 *
 * <p><b>Accuracy.</b> Let s be the prior's standard deviations, t the posterior's, and e = 2^-52. The update's
 * condition number is k = 1 + the sum over the rows j of ((sum of |H(i, j)| s(i))^2 + R(j, j)) inv(R)(j, j): how much
 * more precise the rows are than the prior. With r = min(4 e k, 5e-5), and against the exact result for the given
 * doubles:
 *
 * <ul>
 *   <li>P(i, j) is within r t(i) t(j);
 *   <li>the correction of x(i) is within r t(i) max(1, sqrt(v' inv(S) v)).
 * </ul>
 *
 * <p>From about k = 1e11, and for a singular R, the update is made in square-root form with 31 digits, which takes
 * some 60 times as long. If P or R is singular, a variance that should be zero may come out as n 2^-100 of its prior.
 * One that noisy rows would shrink by more than 1e48 gives {@link Status#ILL_CONDITIONED}.
 *
 * <p>An indefinite R is always refused. An indefinite P is refused if it has a negative variance or a correlation
 * beyond 1, or if it gives S or the result a negative variance; a full test would cost as much as the update. What
 * rounding can explain, 1e-4 of P's variances or 1e-7 of R's, is let through, and may raise them by 16 times that.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class KalmanUpdate {
    private final int maxStates;
    private final int maxMeasurements;
    private final int maxGroupRows;
    private final Kernels kernels;
    private final @Nullable SparseMeasurements scanned;
    private final SchurUpdate fast;
    private final SquareRootUpdate careful;

    /** Makes room for updates up to the given size, on {@link Backend#adaptive}. */
    public KalmanUpdate(int maxStates, int maxMeasurements) {
        this(maxStates, maxMeasurements, Backend.adaptive());
    }

    /** Makes room for updates up to the given size. */
    public KalmanUpdate(int maxStates, int maxMeasurements, Backend backend) {
        this(maxStates, maxMeasurements, maxMeasurements, true, Scratch.of(backend));
    }

    private KalmanUpdate(int maxStates, int maxMeasurements, int maxGroupRows, boolean dense, Scratch scratch) {
        this.maxStates = Checks.size("maxStates", maxStates, 1, Checks.MAX_DIMENSION);
        this.maxMeasurements = Checks.size("maxMeasurements", maxMeasurements, 1, Checks.MAX_DIMENSION);
        this.maxGroupRows = Checks.size("maxGroupRows", maxGroupRows, 1, maxMeasurements);
        kernels = scratch.kernels();
        scanned = dense ? new SparseMeasurements(maxMeasurements, maxStates * maxMeasurements) : null;
        fast = new SchurUpdate(maxStates, maxMeasurements, maxGroupRows, scratch);
        careful = new SquareRootUpdate(maxStates, maxGroupRows, scratch);
    }

    /**
     * Makes room for updates from {@link SparseMeasurements} alone, with no more than {@code maxGroupRows} rows in any
     * one group. That takes a fraction of the memory.
     */
    public static KalmanUpdate forSparse(int maxStates, int maxMeasurements, int maxGroupRows, Backend backend) {
        return new KalmanUpdate(maxStates, maxMeasurements, maxGroupRows, false, Scratch.of(backend));
    }

    /**
     * Updates from the dense arrays of RTKLIB's {@code filter}. Zeros in H and blocks in R are found and used. A state
     * that is exactly zero is a state like any other.
     *
     * @param n the number of states
     * @param m the number of measurements, which may be zero
     * @param x the state, n elements
     * @param p its covariance, n x n
     * @param h the transposed design matrix, n x m: a column per measurement
     * @param innovations v, the measurements less their predictions, m elements
     * @param r the covariance of their noise, m x m
     * @throws IllegalStateException if this instance was made by {@link #forSparse}
     */
    public Status apply(int n, int m, double[] x, double[] p, double[] h, double[] innovations, double[] r) {
        if (scanned == null) {
            throw new IllegalStateException("an update made by forSparse has no room for dense arrays");
        }
        checkState(n, x, p);
        Checks.size("m", m, 0, maxMeasurements);
        Checks.length("h", h, n * m);
        Checks.length("innovations", innovations, m);
        Checks.length("r", r, m * m);
        StructureScan.scan(kernels, n, m, h, innovations, r, scanned);
        return update(n, x, p, scanned);
    }

    /** Updates from measurements whose structure the caller knows, which spares building and scanning H and R. */
    public Status apply(int n, double[] x, double[] p, SparseMeasurements measurements) {
        checkState(n, x, p);
        Checks.size("the number of rows", measurements.rowCount, 0, maxMeasurements);
        Checks.size("a state index", measurements.highestState, 0, n - 1);
        for (int group = 0; group < measurements.groupCount; group++) {
            Checks.size("the number of rows in a group", measurements.groupSize(group), 0, maxGroupRows);
        }
        return update(n, x, p, measurements);
    }

    /** The fast update declines whatever is not finite, so that is looked for only then. */
    private Status update(int n, double[] x, double[] p, SparseMeasurements rows) {
        boolean properPrior = fast.loadPrior(n, p, rows);
        if (properPrior && fast.update(n, rows, x, p)) {
            return Status.OK;
        } else if (!rows.isFinite() || !Checks.allFinite(x, 0, n)) {
            return Status.NOT_FINITE;
        }
        return properPrior ? careful.update(n, rows, x, p) : Checks.whyNotDefinite(n, p);
    }

    private void checkState(int n, double[] x, double[] p) {
        Checks.size("n", n, 1, maxStates);
        Checks.length("x", x, n);
        Checks.length("p", p, n * n);
    }
}
