package org.phasefix.lambda;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Scratch;

/** The steps of an integer fix, which the public solvers share: floats in, reduction and search, integers out. */
final class Resolver {
    /** A search this many nodes per level long is worth a thorough reduction and a new start. */
    private static final int QUICK_NODES_PER_LEVEL = 30;

    final Basis basis;
    final Factoriser factoriser;
    final Shortlist shortlist;

    /** The floats last given, in two parts, so that large ones lose no precision in the transform. */
    final double[] wholeCycles;

    final double[] fractions;

    private final Search search;
    private final Decision decision = new Decision();
    private final double[] byColumn;
    private final DoubleDouble sum = new DoubleDouble();
    private long nodeBudget = LambdaSolver.DEFAULT_NODE_BUDGET;
    private long nodes;
    private boolean factorised;
    private boolean reduced;
    private boolean accepted;

    Resolver(int maxAmbiguities, int maxCandidates, Scratch scratch) {
        basis = new Basis(maxAmbiguities, scratch);
        factoriser = new Factoriser(maxAmbiguities, basis, scratch);
        shortlist = new Shortlist(maxAmbiguities, Math.max(maxCandidates, 2));
        search = new Search(maxAmbiguities, basis, shortlist);
        wholeCycles = new double[maxAmbiguities];
        fractions = new double[maxAmbiguities];
        byColumn = new double[maxAmbiguities];
        Objects.requireNonNull(AcceptanceTest.class); // else the JIT loads it, and allocates, in some later call
    }

    static boolean hasResult(Status status) {
        return status == Status.OK || status == Status.BUDGET_SPENT;
    }

    static Status checkFloats(double[] floats, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(floats[i]) < Transform.LARGEST_INTEGER)) {
                return Checks.allFinite(floats, i, to) ? Status.ILL_CONDITIONED : Status.NOT_FINITE;
            }
        }
        return Status.OK;
    }

    void setNodeBudget(long budget) {
        nodeBudget = budget;
    }

    long nodes() {
        return nodes;
    }

    boolean wasAccepted() {
        return accepted;
    }

    /** Returns the basis of the last covariance. */
    Basis factorisedBasis() {
        if (!factorised) {
            throw new IllegalStateException("no covariance has been factorised");
        }
        return basis;
    }

    int reducedSize() {
        if (!reduced) {
            throw new IllegalStateException("no reduction is kept: call reduce first, and check its status");
        }
        return basis.size;
    }

    /** Factorises, reduces if asked to, and keeps the basis for searches. */
    Status keep(int n, double[] covariance, boolean reduce) {
        Status status = factoriser.factorise(n, covariance);
        factorised = status == Status.OK;
        if (factorised && reduce) {
            Reduction.reorderThoroughly(basis);
            basis.decorrelate();
        }
        if (factorised) {
            boolean sound = isSound(covariance);
            basis.transform.tighten();
            status = sound && basis.transform.isExact() ? Status.OK : Status.ILL_CONDITIONED;
        }
        reduced = status == Status.OK;
        return status;
    }

    /** Solves from cold. With a test, the one vector that is written is judged too. */
    Status solve(
            int n,
            int candidates,
            @Nullable AcceptanceTest test,
            double[] floats,
            double[] covariance,
            double[] fixed,
            double[] squaredNorms) {
        factorised = false;
        reduced = false;
        accepted = false;
        nodes = 0;
        Status status = splitFloats(n, floats, 0);
        status = status == Status.OK ? factoriser.factorise(n, covariance) : status;
        if (status != Status.OK) {
            return status;
        }
        for (int slot = 0; slot < n; slot++) {
            basis.floats.values[slot] = fractions[basis.columnOf[slot]];
        }
        return solveFactorised(candidates, test, covariance, fixed, squaredNorms);
    }

    /**
     * Reduces and searches the basis, which has its factors and its floats.
     *
     * @param covariance Q in the order of Z's rows, if that is at hand
     */
    Status solveFactorised(
            int candidates,
            @Nullable AcceptanceTest test,
            double @Nullable [] covariance,
            double[] fixed,
            double[] squaredNorms) {
        int n = basis.size;
        factorised = true;
        nodes = 0;
        if (test != null) {
            decision.start(test, n, basis.adop());
        }
        if (Reduction.helps(basis)) {
            Reduction.reorderQuickly(basis, test == null ? Double.POSITIVE_INFINITY : decision.expectedMargin());
        }
        long quickBudget = (long) QUICK_NODES_PER_LEVEL * (n + candidates);
        boolean canRestart = nodeBudget > 2 * quickBudget;
        Status status = searchAll(candidates, test != null, covariance, canRestart ? quickBudget : nodeBudget);
        if (status == Status.BUDGET_SPENT && canRestart) {
            Reduction.reorderThoroughly(basis);
            status = searchAll(candidates, test != null, covariance, nodeBudget - nodes);
        }
        status = finish(status, candidates, fixed, squaredNorms, 0);
        accepted = test != null && status == Status.OK && decision.accepts(shortlist);
        return status;
    }

    Status splitFloats(int n, double[] floats, int from) {
        for (int i = 0; i < n; i++) {
            double value = floats[from + i];
            if (!(Math.abs(value) < Transform.LARGEST_INTEGER)) {
                return checkFloats(floats, from, from + n);
            }
            wholeCycles[i] = Math.rint(value);
            fractions[i] = value - wholeCycles[i];
        }
        return Status.OK;
    }

    /** Loads Z' times the fractions of the floats that start at {@code from}, for the kept reduction. */
    Status transform(double[] floats, int from) {
        int n = reducedSize();
        Checks.length("floats", floats, from + n);
        Status status = splitFloats(n, floats, from);
        PaddedMatrix z = basis.transform.forward;
        basis.floats.start(n);
        for (int slot = 0; slot < n; slot++) {
            int column = basis.columnOf[slot];
            if (basis.isDelicate()) {
                sum.set(0);
                for (int i = 0; i < n; i++) {
                    sum.addProduct(z.get(i, column), fractions[i]);
                }
                basis.floats.set(slot, sum);
            } else {
                double plain = 0;
                for (int i = 0; i < n; i++) {
                    plain += z.get(i, column) * fractions[i];
                }
                basis.floats.values[slot] = plain;
            }
        }
        return status;
    }

    /** Searches some levels of the kept reduction. */
    Status searchLevels(int first, int depth, int candidates) {
        Status status = search.run(first, depth, candidates, null, nodeBudget);
        nodes = search.nodes();
        return status;
    }

    /** Transforms a vector given by level back, if the status gives one, and destroys it. */
    Status restore(Status status, double[] byLevel, double[] original) {
        if (!hasResult(status)) {
            return status;
        } else if (!restoreInPlace(byLevel, 0)) {
            return Status.ILL_CONDITIONED;
        }
        System.arraycopy(byLevel, 0, original, 0, basis.size);
        return status;
    }

    /** Writes the shortlist, if the status gives one, after {@code skipped} candidates of other problems. */
    Status finish(Status status, int candidates, double[] fixed, double[] squaredNorms, int skipped) {
        for (int rank = 0; rank < candidates && hasResult(status); rank++) {
            if (!restoreInPlace(shortlist.vectors(), shortlist.offset(rank))) {
                return Status.ILL_CONDITIONED;
            }
        }
        for (int rank = 0; rank < candidates && hasResult(status); rank++) {
            System.arraycopy(
                    shortlist.vectors(), shortlist.offset(rank), fixed, (skipped + rank) * basis.size, basis.size);
            squaredNorms[skipped + rank] = shortlist.norm(rank);
        }
        return status;
    }

    /** z by level := whole cycles + inv(Z)' z. Returns false if a sum might round. */
    private boolean restoreInPlace(double[] z, int from) {
        double length = 0;
        for (int level = 0; level < basis.size; level++) {
            int slot = basis.slotAt[level];
            double integer = z[from + level] + basis.floats.shifts[slot];
            byColumn[basis.columnOf[slot]] = integer;
            length += Math.abs(integer);
        }
        if (!basis.transform.restoresExactly(length)) {
            basis.transform.tighten();
        }
        basis.transform.restore(byColumn, wholeCycles, z, from);
        return basis.transform.restoresExactly(length);
    }

    /** A reduction that has cost too many digits keeps its Z, and gets new factors. */
    private boolean isSound(double @Nullable [] covariance) {
        return basis.isSound() || (covariance != null && factoriser.refresh(covariance) && basis.isSound());
    }

    private Status searchAll(int candidates, boolean deciding, double @Nullable [] covariance, long budget) {
        if (!isSound(covariance) || !basis.floats.isExact()) {
            return Status.ILL_CONDITIONED;
        }
        Status status = search.run(0, basis.size, deciding ? 2 : candidates, deciding ? decision : null, budget);
        nodes += search.nodes();
        return status;
    }
}
