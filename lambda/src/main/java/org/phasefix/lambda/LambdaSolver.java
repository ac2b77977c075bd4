package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.KernelBackend;

/**
 * Integer least squares: finds the integer vectors z with the least (a - z)' inv(Q) (a - z), for float ambiguities a in
 * cycles and their covariance Q in cycles squared.
 *
 * <p>{@link #solve} does everything and takes the arrays of RTKLIB's {@code lambda}. To use one covariance for many
 * float vectors, call {@link #reduce} once and {@link #search} for each, or use a {@link BatchSolver}. Nothing else is
 * remembered between calls; a {@link WarmSolver} does that. Matrices are column-major without padding, arrays may be
 * longer than needed, and only the lower triangle of Q is read. Outputs are written when the status is {@link
 * Status#OK} or {@link Status#BUDGET_SPENT}, and otherwise untouched.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class LambdaSolver {
    /** The node budget of a new solver: about a tenth of a second. */
    public static final long DEFAULT_NODE_BUDGET = 10_000_000;

    /** A search this many nodes per level long is worth a thorough reduction and a new start. */
    private static final int QUICK_NODES_PER_LEVEL = 30;

    /** From here on, neighbouring doubles are a whole cycle apart. */
    private static final double LARGEST_FLOAT = 0x1p52;

    private static final int MAX_CANDIDATE_ELEMENTS = 1 << 28;

    private final int maxAmbiguities;
    private final int maxCandidates;
    final Basis basis;
    final Shortlist shortlist;
    private final Search search;

    /** The floats last given, in two parts, so that large ones lose no precision in the transform. */
    final double[] wholeCycles;

    final double[] fractions;
    private final double[] byColumn;
    private long nodeBudget = DEFAULT_NODE_BUDGET;
    private long nodes;
    private boolean factorised;
    private boolean reduced;

    /** Makes room for problems up to the given size, on the preferred back end. */
    public LambdaSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.preferred());
    }

    /** Makes room for problems up to the given size. */
    public LambdaSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        this.maxAmbiguities = Checks.size("maxAmbiguities", maxAmbiguities, 1, Checks.MAX_DIMENSION);
        this.maxCandidates = Checks.size("maxCandidates", maxCandidates, 1, MAX_CANDIDATE_ELEMENTS / maxAmbiguities);
        basis = new Basis(maxAmbiguities, KernelBackend.kernelsOf(backend));
        shortlist = new Shortlist(maxAmbiguities, maxCandidates);
        search = new Search(maxAmbiguities, basis, shortlist);
        wholeCycles = new double[maxAmbiguities];
        fractions = new double[maxAmbiguities];
        byColumn = new double[maxAmbiguities];
    }

    /**
     * Finds the best integer vectors. Any reduction kept by {@link #reduce} is discarded.
     *
     * @param n the number of ambiguities
     * @param candidates how many vectors to find
     * @param floats a, n elements
     * @param covariance Q, n x n
     * @param fixed receives the vectors, n x candidates, best first
     * @param squaredNorms receives (a - z)' inv(Q) (a - z) for each
     */
    public Status solve(
            int n, int candidates, double[] floats, double[] covariance, double[] fixed, double[] squaredNorms) {
        checkProblem(n, candidates, floats, covariance, fixed, squaredNorms);
        factorised = false;
        reduced = false;
        nodes = 0;
        Status status = splitFloats(n, floats);
        if (status != Status.OK) {
            return status;
        }
        if (!basis.factorise(n, covariance)) {
            return Checks.whyNotDefinite(n, covariance);
        }
        for (int slot = 0; slot < n; slot++) {
            basis.floats[slot] = fractions[basis.columnOf[slot]];
        }
        return solveFactorised(candidates, fixed, squaredNorms);
    }

    /**
     * Factorises Z'QZ = L' diag(D) L with Z only a permutation, which orders the ambiguities by variance.
     * This is the first half of {@link #reduce}. It can be searched and read in the same way, but searches slowly.
     */
    public Status factorise(int n, double[] covariance) {
        checkCovariance(n, covariance);
        factorised = basis.factorise(n, covariance);
        reduced = factorised;
        if (reduced) {
            basis.transform.fold();
        }
        return reduced ? Status.OK : Checks.whyNotDefinite(n, covariance);
    }

    /**
     * Finds a unimodular Z that decorrelates the ambiguities, and keeps Z'QZ = L' diag(D) L for {@link #search}. L is
     * unit lower triangular with no element beyond 1/2.
     */
    public Status reduce(int n, double[] covariance) {
        Status status = factorise(n, covariance);
        if (status != Status.OK) {
            return status;
        }
        Reduction.reorder(basis, true);
        Reduction.decorrelate(basis);
        basis.transform.fold();
        reduced = basis.transform.isExact();
        return reduced ? Status.OK : Status.ILL_CONDITIONED;
    }

    /**
     * Finds the best integer vectors for the covariance last given to {@link #reduce}. The arguments are those of
     * {@link #solve}: floats and results are original ambiguities, not transformed ones.
     *
     * @throws IllegalStateException if no reduction is kept
     */
    public Status search(int candidates, double[] floats, double[] fixed, double[] squaredNorms) {
        int n = reducedSize();
        checkSearch(n, candidates, floats, fixed, squaredNorms);
        Status status = transform(floats);
        return finish(
                status == Status.OK ? searchLevels(0, n, candidates) : status, candidates, fixed, squaredNorms, 0);
    }

    /**
     * Returns the bootstrapped success rate of the last covariance times a factor. It is a lower bound of how often the
     * search is right, if the errors are normal and without bias. After {@link #reduce} it is a little sharper than
     * after {@link #solve}.
     *
     * @throws IllegalStateException if no covariance has been factorised
     */
    public double successRate(double varianceFactor) {
        if (!factorised) {
            throw new IllegalStateException("no covariance has been factorised");
        }
        if (!(varianceFactor > 0)) {
            throw new IllegalArgumentException("the variance factor must be positive, but is " + varianceFactor);
        }
        double rate = 1;
        for (int level = 0; level < basis.size; level++) {
            rate *= Gamma.withinHalf(varianceFactor * basis.variances[level]);
        }
        return rate;
    }

    /**
     * Returns the ambiguity dilution of precision of the last covariance, det(Q)^(1 / 2n), in cycles.
     *
     * @throws IllegalStateException if no covariance has been factorised
     */
    public double adop() {
        if (!factorised) {
            throw new IllegalStateException("no covariance has been factorised");
        }
        double product = 1;
        long exponent = 0; // kept apart, so that one logarithm serves and nothing overflows
        for (int level = 0; level < basis.size; level++) {
            product *= basis.variances[level];
            exponent += Math.getExponent(product);
            product = Math.scalb(product, -Math.getExponent(product));
        }
        return Math.exp((Math.log(product) + exponent * Math.log(2)) / (2 * basis.size));
    }

    /** Returns how many of the last transformed ambiguities of the kept reduction reach a bootstrapped success rate. */
    public int subsetSize(double successRate) {
        int n = reducedSize();
        if (!(successRate >= 0 && successRate <= 1)) {
            throw new IllegalArgumentException("a success rate is from 0 to 1, not " + successRate);
        }
        double rate = 1;
        for (int level = 0; level < n; level++) {
            rate *= Gamma.withinHalf(basis.variances[level]);
            if (rate < successRate) {
                return level;
            }
        }
        return n;
    }

    /** Copies Z of the kept reduction, n x n. The transformed ambiguities are Z'a. */
    public void copyZ(double[] z) {
        int n = reducedSize();
        Checks.length("z", z, n * n);
        for (int j = 0; j < n; j++) {
            int column = basis.columnAt(n - 1 - j) * basis.transform.forward.stride();
            System.arraycopy(basis.transform.forward.values(), column, z, j * n, n);
        }
    }

    /** Copies L of the kept reduction, n x n. */
    public void copyL(double[] l) {
        int n = reducedSize();
        Checks.length("l", l, n * n);
        for (int j = 0; j < n; j++) {
            Arrays.fill(l, j * n, j * n + j, 0.0);
            l[j * n + j] = 1;
            for (int i = j + 1; i < n; i++) {
                l[j * n + i] = basis.regression(n - 1 - j, n - 1 - i);
            }
        }
    }

    /** Copies D of the kept reduction: the variance of each transformed ambiguity, given those after it. */
    public void copyD(double[] d) {
        int n = reducedSize();
        Checks.length("d", d, n);
        for (int i = 0; i < n; i++) {
            d[i] = basis.variances[n - 1 - i];
        }
    }

    /**
     * Limits the nodes that one call may visit; {@link Long#MAX_VALUE} lifts the limit. The n + candidates - 1 nodes
     * that give a first full set of candidates are always visited.
     */
    public void setNodeBudget(long budget) {
        if (budget < 1) {
            throw new IllegalArgumentException("the node budget must be positive, but is " + budget);
        }
        nodeBudget = budget;
    }

    /** Returns the number of nodes that the last {@link #solve} or {@link #search} visited. */
    public long nodesVisited() {
        return nodes;
    }

    static boolean hasResult(Status status) {
        return status == Status.OK || status == Status.BUDGET_SPENT;
    }

    static Status checkFloats(double[] floats, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(floats[i]) < LARGEST_FLOAT)) {
                return Checks.allFinite(floats, i, to) ? Status.ILL_CONDITIONED : Status.NOT_FINITE;
            }
        }
        return Status.OK;
    }

    Status splitFloats(int n, double[] floats) {
        for (int i = 0; i < n; i++) {
            wholeCycles[i] = Math.rint(floats[i]);
            fractions[i] = floats[i] - wholeCycles[i];
        }
        return checkFloats(floats, 0, n);
    }

    /** Reduces and searches the basis, which has its factors and its floats. */
    Status solveFactorised(int candidates, double[] fixed, double[] squaredNorms) {
        int n = basis.size;
        factorised = true;
        nodes = 0;
        Reduction.reorder(basis, false);
        long quickBudget = (long) QUICK_NODES_PER_LEVEL * (n + candidates);
        boolean canRestart = nodeBudget > 2 * quickBudget;
        Status status = runSearch(0, n, candidates, canRestart ? quickBudget : nodeBudget);
        if (status == Status.BUDGET_SPENT && canRestart) {
            Reduction.reorder(basis, true);
            status = runSearch(0, n, candidates, nodeBudget - nodes);
        }
        return finish(status, candidates, fixed, squaredNorms, 0);
    }

    /** Loads Z' times the fractions of the floats, for the kept reduction. */
    Status transform(double[] floats) {
        int n = reducedSize();
        Checks.length("floats", floats, n);
        Status status = splitFloats(n, floats);
        for (int slot = 0; slot < n; slot++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += basis.transform.forward.get(i, basis.columnOf[slot]) * fractions[i];
            }
            basis.floats[slot] = sum;
        }
        return status;
    }

    Status searchLevels(int first, int depth, int candidates) {
        nodes = 0;
        return runSearch(first, depth, candidates, nodeBudget);
    }

    /** Transforms a vector given by level back: whole cycles + inv(Z)' z. */
    void restore(double[] byLevel, int from, double[] original, int to) {
        for (int level = 0; level < basis.size; level++) {
            byColumn[basis.columnAt(level)] = byLevel[from + level];
        }
        basis.transform.restore(byColumn, wholeCycles, original, to);
    }

    /** Writes the shortlist, if the status gives one, after {@code skipped} candidates of other problems. */
    Status finish(Status status, int candidates, double[] fixed, double[] squaredNorms, int skipped) {
        for (int rank = 0; rank < candidates && hasResult(status); rank++) {
            restore(shortlist.vectors(), shortlist.offset(rank), fixed, (skipped + rank) * basis.size);
            squaredNorms[skipped + rank] = shortlist.norm(rank);
        }
        return status;
    }

    void checkProblem(
            int n, int candidates, double[] floats, double[] covariance, double[] fixed, double[] squaredNorms) {
        checkCovariance(n, covariance);
        checkSearch(n, candidates, floats, fixed, squaredNorms);
    }

    int reducedSize() {
        if (!reduced) {
            throw new IllegalStateException("no reduction is kept: call reduce first, and check its status");
        }
        return basis.size;
    }

    private Status runSearch(int first, int depth, int candidates, long budget) {
        if (!basis.transform.isExact()) {
            return Status.ILL_CONDITIONED;
        }
        Status status = search.run(first, depth, candidates, budget);
        nodes += search.nodes();
        return status;
    }

    private void checkCovariance(int n, double[] covariance) {
        Checks.size("n", n, 1, maxAmbiguities);
        Checks.length("covariance", covariance, n * n);
    }

    private void checkSearch(int n, int candidates, double[] floats, double[] fixed, double[] squaredNorms) {
        Checks.size("candidates", candidates, 1, maxCandidates);
        Checks.length("floats", floats, n);
        Checks.length("fixed", fixed, n * candidates);
        Checks.length("squaredNorms", squaredNorms, candidates);
    }
}
