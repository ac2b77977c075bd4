package org.phasefix.lambda;

import java.util.Arrays;
import java.util.Objects;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Scratch;

/**
 * Integer least squares: finds the integer vectors z with the least (a - z)' inv(Q) (a - z), for float ambiguities a in
 * cycles and their covariance Q in cycles squared.
 *
 * <p>{@link #solve} does everything and takes the arrays of RTKLIB's {@code lambda}. {@link #decide} gives only the
 * best vector and its verdict, sooner. To use one covariance for many float vectors, call {@link #reduce} once and
 * {@link #search} for each, or use a {@link BatchSolver}. Nothing else is remembered between calls; a {@link
 * WarmSolver} does that. Matrices are column-major without padding, arrays may be longer than needed, and only the
 * lower triangle of Q is read. Outputs are written when the status is {@link Status#OK} or {@link Status#BUDGET_SPENT},
 * and otherwise untouched.
 *
 * <p><b>Accuracy.</b> Let k be the condition number of Q scaled to a unit diagonal, and e = 2^-52. The integers are
 * exact. Each squared norm, each element of D and the ADOP is within min(32 n e k, 1e-6) of its exact value for the
 * given doubles, as a share of itself and barring underflow. So the order of two vectors can be wrong only where their
 * norms are that close. The solver estimates k as LINPACK does, and from 1e8 it factorises with 31 digits, which takes
 * several times as long. It checks a long reduction by a vector that goes through it, and factorises anew if need be.
 *
 * <p>It refuses with {@link Status#NOT_POSITIVE_DEFINITE} if a conditional variance is no more than n e of its
 * variance, which takes k &gt; 1 / (n e). It refuses with {@link Status#ILL_CONDITIONED} from about k = 1e17, or if a
 * float, an integer or a sum of the transform reaches 2^52.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class LambdaSolver {
    /** The node budget of a new solver: about a tenth of a second. */
    public static final long DEFAULT_NODE_BUDGET = 10_000_000;

    private static final int MAX_CANDIDATE_ELEMENTS = 1 << 28;

    final Resolver resolver;
    private final Basis basis;
    private final int maxAmbiguities;
    private final int maxCandidates;

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public LambdaSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.adaptive());
    }

    /** Makes room for problems up to the given size. */
    public LambdaSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        this.maxAmbiguities = Checks.size("maxAmbiguities", maxAmbiguities, 1, Checks.MAX_DIMENSION);
        this.maxCandidates = Checks.size("maxCandidates", maxCandidates, 1, MAX_CANDIDATE_ELEMENTS / maxAmbiguities);
        resolver = new Resolver(maxAmbiguities, maxCandidates, Scratch.of(backend));
        basis = resolver.basis;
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
        return resolver.solve(n, candidates, null, floats, covariance, fixed, squaredNorms);
    }

    /**
     * Finds the best integer vector and tests it, and searches no further than the test needs. The vector is the first
     * of {@link #solve}'s, and {@link #wasAccepted} is the test's verdict on that call's two norms. It is much quicker
     * where the second best lies far beyond the threshold. Any reduction kept by {@link #reduce} is discarded.
     *
     * @param fixed receives the best vector, n elements, whether or not it is accepted
     * @param squaredNorm receives its norm, one element
     */
    public Status decide(
            int n, AcceptanceTest test, double[] floats, double[] covariance, double[] fixed, double[] squaredNorm) {
        checkProblem(n, 1, floats, covariance, fixed, squaredNorm);
        return resolver.solve(n, 1, Objects.requireNonNull(test, "test"), floats, covariance, fixed, squaredNorm);
    }

    /**
     * Says whether the last {@link #decide} ended with {@link Status#OK} and its test passed. After {@link #solve} it
     * is false.
     */
    public boolean wasAccepted() {
        return resolver.wasAccepted();
    }

    /**
     * Factorises Z'QZ = L' diag(D) L with Z only a permutation, which orders the ambiguities by variance.
     * This is the first half of {@link #reduce}. It can be searched and read in the same way, but searches slowly.
     */
    public Status factorise(int n, double[] covariance) {
        checkCovariance(n, covariance);
        return resolver.keep(n, covariance, false);
    }

    /**
     * Finds a unimodular Z that decorrelates the ambiguities, and keeps Z'QZ = L' diag(D) L for {@link #search}. L is
     * unit lower triangular with no element beyond 1/2.
     */
    public Status reduce(int n, double[] covariance) {
        checkCovariance(n, covariance);
        return resolver.keep(n, covariance, true);
    }

    /**
     * Finds the best integer vectors for the covariance last given to {@link #reduce}. The arguments are those of
     * {@link #solve}: floats and results are original ambiguities, not transformed ones.
     *
     * @throws IllegalStateException if no reduction is kept
     */
    public Status search(int candidates, double[] floats, double[] fixed, double[] squaredNorms) {
        int n = resolver.reducedSize();
        checkSearch(n, candidates, floats, fixed, squaredNorms);
        Status status = resolver.transform(floats, 0);
        status = status == Status.OK ? resolver.searchLevels(0, n, candidates) : status;
        return resolver.finish(status, candidates, fixed, squaredNorms, 0);
    }

    /**
     * Returns the bootstrapped success rate of the last covariance times a factor. It is a lower bound of how often the
     * search is right, if the errors are normal and without bias. After {@link #reduce} it is a little sharper than
     * after {@link #solve}. Its error is at most n times the relative one of D.
     *
     * @throws IllegalStateException if no covariance has been factorised
     */
    public double successRate(double varianceFactor) {
        int n = resolver.factorisedBasis().size;
        if (!(varianceFactor > 0)) {
            throw new IllegalArgumentException("the variance factor must be positive, but is " + varianceFactor);
        }
        double rate = 1;
        for (int level = 0; level < n; level++) {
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
        return resolver.factorisedBasis().adop();
    }

    /** Returns how many of the last transformed ambiguities of the kept reduction reach a bootstrapped success rate. */
    public int subsetSize(double successRate) {
        int n = resolver.reducedSize();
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
        int n = resolver.reducedSize();
        Checks.length("z", z, n * n);
        for (int j = 0; j < n; j++) {
            int column = basis.columnAt(n - 1 - j) * basis.transform.forward.stride();
            System.arraycopy(basis.transform.forward.values(), column, z, j * n, n);
        }
    }

    /** Copies L of the kept reduction, n x n. */
    public void copyL(double[] l) {
        int n = resolver.reducedSize();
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
        int n = resolver.reducedSize();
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
        resolver.setNodeBudget(budget);
    }

    /** Returns the number of nodes that the last {@link #solve}, {@link #decide} or {@link #search} visited. */
    public long nodesVisited() {
        return resolver.nodes();
    }

    void checkProblem(
            int n, int candidates, double[] floats, double[] covariance, double[] fixed, double[] squaredNorms) {
        checkCovariance(n, covariance);
        checkSearch(n, candidates, floats, fixed, squaredNorms);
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
