package org.phasefix.lambda;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * Integer least squares for many float vectors on one covariance, vectorised across the vectors. The answers are those
 * of {@link LambdaSolver#search}, up to the rounding of the norms. It is quickest for one candidate.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class BatchSolver {
    private final LambdaSolver solver;
    private final Batch batch;
    private final int maxCandidates;
    private final Status[] refusals = new Status[Batch.VECTORS];

    /** Makes room for problems up to the given size, on the preferred back end. */
    public BatchSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.preferred());
    }

    /** Makes room for problems up to the given size, with any number of vectors. */
    public BatchSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        solver = new LambdaSolver(maxAmbiguities, maxCandidates, backend);
        batch = new Batch(maxAmbiguities, solver);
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
        int n = solver.reducedSize();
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
            if (candidates == 1) {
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

    private void load(int n, double[] floats, int first, int count) {
        for (int row = 0, from = first * n; row < count; row++, from += n) {
            refusals[row] = LambdaSolver.checkFloats(floats, from, from + n);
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
        } else if (candidates == 1 && batch.isProven(row)) {
            for (int i = 0, at = vector * n; i < n; i++) {
                fixed[at + i] = Math.rint(floats[at + i]) + batch.original.get(row, i);
            }
            squaredNorms[vector] = batch.norms[row];
            return Status.OK;
        }
        for (int i = 0; i < n; i++) {
            solver.wholeCycles[i] = Math.rint(floats[vector * n + i]);
        }
        return solver.finish(batch.search(row, candidates), candidates, fixed, squaredNorms, vector * candidates);
    }
}
