package org.phasefix.lambda;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Scratch;
import org.phasefix.lambda.internal.Sphere;

/**
 * Integer least squares for a baseline of known length L (Teunissen 2010, doi:10.1007/s00190-010-0380-8). It finds the
 * integer vectors z with the least cost
 *
 * <pre>(a - z)' inv(Qa) (a - z) + min over x of [(b(z) - x)' inv(Qb(z)) (b(z) - x) + (|x| - L)^2 / sigma^2]</pre>
 *
 * <p>where b(z) is the baseline given z. The search is exact, and nothing is linearised. The conventions, the statuses
 * and the accuracy of the first term are those of {@link LambdaSolver}. Conditioning takes Qb(z) from Qb, so the second
 * term loses as many digits as the trace of Qb exceeds Qb(z)'s least eigenvalue plus sigma^2. Where fewer than four
 * would be left, the status is {@link Status#ILL_CONDITIONED}.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class CompassSolver {
    private static final int MAX_CANDIDATES = 1 << 12;
    private static final double EPSILON = 0x1p-52;
    private static final double FOUR_DIGITS = 1e4;

    private final Resolver resolver;
    private final Basis basis;
    private final SphereSearch search;
    private final int maxAmbiguities;
    private final int maxCandidates;
    private final double[] ambiguityCovariance;
    private final double[] conditioned = new double[9];
    private final double[] excesses = new double[2];
    private long nodeBudget = LambdaSolver.DEFAULT_NODE_BUDGET;
    private double length;
    private double sigma;
    private double floatCost;
    private Status status = Status.NOT_FINITE;

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public CompassSolver(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.adaptive());
    }

    /** Makes room for problems up to the given size. */
    public CompassSolver(int maxAmbiguities, int maxCandidates, Backend backend) {
        this.maxAmbiguities = Checks.size("maxAmbiguities", maxAmbiguities, 1, Checks.MAX_DIMENSION);
        this.maxCandidates = Checks.size("maxCandidates", maxCandidates, 1, MAX_CANDIDATES);
        resolver = new Resolver(maxAmbiguities, maxCandidates, Scratch.of(backend));
        basis = resolver.basis;
        search = new SphereSearch(maxAmbiguities, basis, resolver.shortlist);
        ambiguityCovariance = new double[maxAmbiguities * maxAmbiguities];
    }

    /** Sets the length and its standard deviation, which may be zero, in the baseline's unit. */
    public void setLength(double length, double sigma) {
        if (!(length > 0 && sigma >= 0 && length + sigma < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "the length must be positive and its sigma not negative, but they are " + length + " and " + sigma);
        }
        this.length = length;
        this.sigma = sigma;
    }

    /**
     * Finds the best integer vectors.
     *
     * @param floats the baseline's three elements, and then the n ambiguities in cycles
     * @param covariance theirs, (n + 3) x (n + 3)
     * @param fixed receives the vectors, n x candidates, best first
     * @param costs receives the cost of each
     * @throws IllegalStateException if no length is set
     */
    public Status solve(int n, int candidates, double[] floats, double[] covariance, double[] fixed, double[] costs) {
        Checks.size("n", n, 1, maxAmbiguities);
        Checks.size("candidates", candidates, 1, maxCandidates);
        Checks.length("floats", floats, n + 3);
        Checks.length("covariance", covariance, (n + 3) * (n + 3));
        Checks.length("fixed", fixed, n * candidates);
        Checks.length("costs", costs, candidates);
        if (length == 0) {
            throw new IllegalStateException("no length is set: call setLength first");
        }
        status = prepare(n, floats, covariance);
        status = status == Status.OK ? search.run(Math.max(candidates, 2), floatCost, nodeBudget) : status;
        status = resolver.finish(status, candidates, fixed, costs, 0);
        return status;
    }

    /**
     * Writes the baseline of the last best vector, on the sphere, and its covariance as 3 x 3.
     *
     * @throws IllegalStateException if the last call gave no result; so do the methods below
     */
    public void copyBaseline(double[] baseline, double[] covariance) {
        Checks.length("baseline", baseline, 3);
        Checks.length("covariance", covariance, 9);
        atBest().copyNearest(baseline, covariance);
    }

    /**
     * Returns the cost that the floats themselves have, which is part of every vector's. It is chi-square with one
     * degree of freedom, at most, if the length is right.
     */
    public double floatCost() {
        checkResult();
        return floatCost;
    }

    /**
     * Returns the ADOP of a problem without a length that is as strong. The length thins the floats' distribution from
     * their own thickness across the sphere to that of the fixed baseline, and its volume with it.
     */
    public double adop() {
        double thinning = Math.sqrt(atBest().gapVariance()) / search.spheres[0].thickness();
        return basis.adop() * Math.pow(Math.min(1, thinning), 1.0 / basis.size);
    }

    /**
     * Returns the odds of all else against the last best vector, given that the length is right; infinite if the
     * budget was spent. They are {@link OddsTest}'s, for {@link #adop} and the costs less {@link #floatCost}. Accept
     * the vector if they are within a risk, such as {@link OddsTest#DEFAULT_RISK}.
     */
    public double oddsAgainst() {
        double adop = adop();
        for (int rank = 0; rank < 2; rank++) {
            excesses[rank] = Math.max(0, resolver.shortlist.norm(rank) - floatCost);
        }
        return status == Status.OK ? OddsTest.oddsAgainst(basis.size, adop, excesses) : Double.POSITIVE_INFINITY;
    }

    /** Limits the nodes that one call may visit, as {@link LambdaSolver#setNodeBudget} does. */
    public void setNodeBudget(long budget) {
        if (budget < 1) {
            throw new IllegalArgumentException("the node budget must be positive, but is " + budget);
        }
        nodeBudget = budget;
    }

    /** Returns the number of nodes that the last search visited. */
    public long nodesVisited() {
        return search.nodes();
    }

    private void checkResult() {
        if (!Resolver.hasResult(status)) {
            throw new IllegalStateException("the last call of solve gave no result");
        }
    }

    private Sphere atBest() {
        checkResult();
        Sphere sphere = search.spheres[basis.size];
        sphere.distance(search.best, 0);
        return sphere;
    }

    private Status prepare(int n, double[] floats, double[] covariance) {
        int size = n + 3;
        for (int j = 0; j < 3; j++) {
            if (!Double.isFinite(floats[j]) || !Checks.allFinite(covariance, j * size + j, (j + 1) * size)) {
                return Status.NOT_FINITE;
            }
            search.baselines[j] = floats[j];
            System.arraycopy(covariance, j * size + j, conditioned, 4 * j, 3 - j);
        }
        for (int j = 0; j < n; j++) {
            System.arraycopy(covariance, (j + 3) * (size + 1), ambiguityCovariance, j * (n + 1), n - j);
        }
        Status prepared = resolver.keep(n, ambiguityCovariance, true);
        prepared = prepared == Status.OK ? resolver.transform(floats, 3) : prepared;
        if (prepared != Status.OK) {
            return prepared;
        }
        double rounding = n * EPSILON * (conditioned[0] + conditioned[4] + conditioned[8]);
        double least = search.spheres[0].load(length, sigma, conditioned);
        for (int level = 0; level < n; level++) {
            regress(level, covariance);
            least = search.spheres[level + 1].load(length, sigma, conditioned);
        }
        if (!(least > Math.abs(rounding))) {
            return Status.NOT_POSITIVE_DEFINITE;
        }
        floatCost = search.spheres[0].distance(floats, 0);
        return least + sigma * sigma < FOUR_DIGITS * rounding ? Status.ILL_CONDITIONED : Status.OK;
    }

    /** g(k) d(k) = cov(b, z(k)) - sum over j &lt; k of U(k, j) d(j) g(j), and then Qb -= d(k) g(k) g(k)'. */
    private void regress(int level, double[] covariance) {
        int n = basis.size;
        double[] gains = search.gains;
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += basis.transform.forward.get(i, basis.columnAt(level)) * covariance[axis * (n + 3) + 3 + i];
            }
            for (int earlier = 0; earlier < level; earlier++) {
                sum -= basis.regression(level, earlier) * basis.variances[earlier] * gains[3 * earlier + axis];
            }
            gains[3 * level + axis] = sum / basis.variances[level];
        }
        for (int i = 0; i < 9; i++) {
            conditioned[i] -= basis.variances[level] * gains[3 * level + i % 3] * gains[3 * level + i / 3];
        }
    }
}
