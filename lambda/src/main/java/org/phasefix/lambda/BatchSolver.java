package org.phasefix.lambda;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Integer least squares for many float vectors on one covariance, vectorised across the vectors. The answers are those
 * of {@link LambdaSolver#search}, to the accuracy that {@link LambdaSolver} states. It is quickest for one candidate.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class BatchSolver {
    /** With fewer, even a simulation without one failure would not show the rate to be within the tolerance. */
    private static final int LEAST_EXPECTED_FAILURES = 10;

    private final LambdaSolver solver;
    private final Resolver resolver;
    private final Batch batch;
    private final Simulation simulation;
    private final int maxCandidates;
    private final Status[] refusals = new Status[Batch.VECTORS];

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public BatchSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.adaptive());
    }

    /** Makes room for problems up to the given size, with any number of vectors. */
    public BatchSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        solver = new LambdaSolver(maxAmbiguities, maxCandidates, backend);
        resolver = solver.resolver;
        batch = new Batch(maxAmbiguities, resolver);
        simulation = new Simulation(resolver, batch);
        this.maxCandidates = maxCandidates;
    }

    /** Decorrelates an n x n covariance, as {@link LambdaSolver#reduce} does. */
    public Status reduce(int n, double[] covariance) {
        Status status = solver.reduce(n, covariance);
        if (status == Status.OK) {
            batch.forward.load(n);
            batch.backward.load(n);
            batch.regressions.load(n);
        }
        return status;
    }

    /** Limits the nodes of each vector's search, as {@link LambdaSolver#setNodeBudget} does. */
    public void setNodeBudget(long budget) {
        solver.setNodeBudget(budget);
    }

    /**
     * Finds the best integer vectors for each float vector, and returns how many of the statuses are {@link Status#OK}.
     * A vector's outputs are written as its own status says.
     *
     * @param floats n x vectors
     * @param fixed receives n x candidates x vectors
     * @param squaredNorms receives candidates x vectors
     * @param statuses receives one for each vector
     * @throws IllegalStateException if no reduction is kept
     */
    public int search(
            int vectors, int candidates, double[] floats, double[] fixed, double[] squaredNorms, Status[] statuses) {
        int n = resolver.reducedSize();
        Checks.size("candidates", candidates, 1, maxCandidates);
        Checks.size("vectors", vectors, 0, Integer.MAX_VALUE / n / candidates);
        Checks.length("floats", floats, n * vectors);
        Checks.length("fixed", fixed, n * candidates * vectors);
        Checks.length("squaredNorms", squaredNorms, candidates * vectors);
        Checks.size("the length of statuses", statuses.length, vectors, Integer.MAX_VALUE);
        int solved = 0;
        for (int first = 0; first < vectors; first += Batch.VECTORS) {
            int count = Math.min(Batch.VECTORS, vectors - first);
            load(n, floats, first, count);
            if (candidates == 1 && !resolver.basis.isDelicate()) {
                batch.bootstrap(count);
                batch.backward.apply(n, batch.integers, count, batch.original);
            }
            for (int vector = first; vector < first + count; vector++) {
                statuses[vector] = finish(n, vector, candidates, floats, fixed, squaredNorms);
                solved += statuses[vector] == Status.OK ? 1 : 0;
            }
        }
        return solved;
    }

    /**
     * Simulates the least threshold with which the {@link RatioTest} accepts a wrong vector no more often than is
     * tolerated, for the kept covariance and normal errors without bias. It is tighter than {@link FixedFailureRate}'s,
     * which knows only the size and the search's failure rate.
     *
     * <p>Three standard errors of the simulation are kept in hand, so the tolerance holds for all but about one seed in
     * 700. With 1000 / tolerance samples that gives away a tenth of it. A search that spends its budget counts as a
     * wrong fix at any threshold.
     *
     * @param tolerance the share of all cases in which a wrong vector may be accepted
     * @param samples at least 10 / tolerance
     * @return 1 if the search alone is safe enough, and infinity if no threshold is
     * @throws IllegalStateException if no reduction is kept
     */
    public double ratioThreshold(double tolerance, int samples, long seed) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("a failure rate must be between 0 and 1, but is " + tolerance);
        }
        double expected = tolerance * samples;
        if (!(expected >= LEAST_EXPECTED_FAILURES)) {
            throw new IllegalArgumentException("a failure rate of " + tolerance + " needs at least "
                    + (long) Math.ceil(LEAST_EXPECTED_FAILURES / tolerance) + " samples, not " + samples);
        }
        return simulation.ratioThreshold((int) (expected - 3 * Math.sqrt(expected)), samples, seed);
    }

    private void load(int n, double[] floats, int first, int count) {
        for (int row = 0, from = first * n; row < count; row++, from += n) {
            refusals[row] = Resolver.checkFloats(floats, from, from + n);
            for (int i = 0; i < n; i++) {
                batch.original.set(row, i, floats[from + i] - Math.rint(floats[from + i]));
            }
        }
        batch.forward.apply(n, batch.original, count, batch.floats);
    }

    private Status finish(int n, int vector, int candidates, double[] floats, double[] fixed, double[] squaredNorms) {
        int row = vector % Batch.VECTORS;
        if (refusals[row] != Status.OK) {
            return refusals[row];
        } else if (resolver.basis.isDelicate()) { // the block's floats have lost too many digits to Z
            resolver.transform(floats, vector * n);
            Status status = resolver.searchLevels(0, n, candidates);
            return resolver.finish(status, candidates, fixed, squaredNorms, vector * candidates);
        } else if (candidates == 1 && batch.isProven(row)) {
            for (int i = 0, at = vector * n; i < n; i++) {
                fixed[at + i] = Math.rint(floats[at + i]) + batch.original.get(row, i);
            }
            squaredNorms[vector] = batch.norms[row];
            return Status.OK;
        }
        for (int i = 0; i < n; i++) {
            resolver.wholeCycles[i] = Math.rint(floats[vector * n + i]);
        }
        return resolver.finish(batch.search(row, candidates), candidates, fixed, squaredNorms, vector * candidates);
    }
}
