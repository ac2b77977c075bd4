package org.phasefix.lambda;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Integer least squares for a series of similar problems, such as a receiver's epochs. Each starts from the last one's
 * decorrelation, with ambiguities entering and leaving. The answers are those of {@link LambdaSolver#solve}, whatever
 * came before; only the time, and the rounding of the norms, depend on that. The norms are within 1e-6 of
 * themselves: a start whose Z'QZ would cancel too much for that is dropped for a cold one.
 *
 * <p>It pays where the floats are strongly correlated, as those of a single epoch are. A converged filter's need next
 * to no decorrelation, and are quicker from cold.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class WarmSolver {
    private final LambdaSolver solver;
    private final Resolver resolver;
    private final Carryover carryover;
    private final double[] ordered;
    private boolean warm;
    private boolean startedWarm;

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public WarmSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.adaptive());
    }

    /** Makes room for problems up to the given size. */
    public WarmSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        solver = new LambdaSolver(maxAmbiguities, maxCandidates, backend);
        resolver = solver.resolver;
        carryover = new Carryover(maxAmbiguities, resolver.basis, resolver.factoriser);
        ordered = new double[maxAmbiguities];
    }

    /**
     * Finds the best integer vectors. The other arguments are those of {@link LambdaSolver#solve}.
     *
     * @param ids n numbers that tell the ambiguities apart, and stay with them from call to call. A double difference
     *     against another reference is another ambiguity.
     */
    public Status solve(
            int n,
            int candidates,
            int[] ids,
            double[] floats,
            double[] covariance,
            double[] fixed,
            double[] squaredNorms) {
        solver.checkProblem(n, candidates, floats, covariance, fixed, squaredNorms);
        return solve(n, candidates, null, ids, floats, covariance, fixed, squaredNorms);
    }

    /**
     * Finds the best integer vector and tests it, as {@link LambdaSolver#decide} does, with the ids of {@link #solve}.
     */
    public Status decide(
            int n,
            AcceptanceTest test,
            int[] ids,
            double[] floats,
            double[] covariance,
            double[] fixed,
            double[] squaredNorm) {
        solver.checkProblem(n, 1, floats, covariance, fixed, squaredNorm);
        return solve(n, 1, Objects.requireNonNull(test, "test"), ids, floats, covariance, fixed, squaredNorm);
    }

    /** Says whether the last {@link #decide} ended with {@link Status#OK} and its test passed. */
    public boolean wasAccepted() {
        return solver.wasAccepted();
    }

    /** Makes the next call start from cold. */
    public void forget() {
        warm = false;
    }

    /**
     * Says whether the last call could use the one before it. It cannot if most has changed, or digits would be lost.
     */
    public boolean startedWarm() {
        return startedWarm;
    }

    /** Limits the nodes of each search, as {@link LambdaSolver#setNodeBudget} does. */
    public void setNodeBudget(long budget) {
        solver.setNodeBudget(budget);
    }

    /** Returns the number of nodes that the last search visited. */
    public long nodesVisited() {
        return solver.nodesVisited();
    }

    /** Returns the last covariance's ambiguity dilution of precision, as {@link LambdaSolver#adop} does. */
    public double adop() {
        return solver.adop();
    }

    /** Returns the last covariance's bootstrapped success rate, as {@link LambdaSolver#successRate} does. */
    public double successRate(double varianceFactor) {
        return solver.successRate(varianceFactor);
    }

    private Status solve(
            int n,
            int candidates,
            @Nullable AcceptanceTest test,
            int[] ids,
            double[] floats,
            double[] covariance,
            double[] fixed,
            double[] squaredNorms) {
        Checks.size("the length of ids", ids.length, n, Integer.MAX_VALUE);
        startedWarm = warm && carryover.follow(n, ids) && carryover.factorise(n, covariance);
        Status status = startedWarm ? resume(n, candidates, test, floats, fixed, squaredNorms) : Status.ILL_CONDITIONED;
        if (!Resolver.hasResult(status)) {
            startedWarm = false;
            status = resolver.solve(n, candidates, test, floats, covariance, fixed, squaredNorms);
            carryover.start(n, ids);
        }
        warm = Resolver.hasResult(status);
        return status;
    }

    private Status resume(
            int n,
            int candidates,
            @Nullable AcceptanceTest test,
            double[] floats,
            double[] fixed,
            double[] squaredNorms) {
        for (int row = 0; row < n; row++) {
            ordered[row] = floats[carryover.placeOf(row)];
        }
        Status status = resolver.splitFloats(n, ordered, 0);
        if (status == Status.OK) {
            carryover.transform(n, resolver.fractions);
            status = resolver.solveFactorised(candidates, test, null, fixed, squaredNorms);
        }
        for (int rank = 0; rank < candidates && Resolver.hasResult(status); rank++) {
            System.arraycopy(fixed, rank * n, ordered, 0, n);
            for (int row = 0; row < n; row++) {
                fixed[rank * n + carryover.placeOf(row)] = ordered[row];
            }
        }
        return status;
    }
}
