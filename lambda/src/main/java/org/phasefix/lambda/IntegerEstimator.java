package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/**
 * The estimators of the integer family, and how often they succeed, for one covariance and any number of float vectors.
 * Call {@link #prepare} first. All work on the decorrelated ambiguities, and take and give the original ones. The
 * success rates hold for normal errors without bias.
 *
 * <p><b>Accuracy.</b> The conditional variances and the norms have the relative error r that {@link LambdaSolver}
 * states, and its refusals hold here too. Integers are exact, unless a float lies so near the edge between two that an
 * error of r decides. An estimate that is not an integer is within r times its norm's root, in standard deviations of
 * the floats; {@link #bestEquivariant} also leaves out the weights that it names. A rate is within n r + 1e-12.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class IntegerEstimator {
    /** A candidate this much worse in squared norm than the best has a millionth of its weight. */
    private static final double NEGLIGIBLE_NORM = 2 * Math.log(1e6);

    private final LambdaSolver solver;
    private final Resolver resolver;
    private final Basis basis;
    private final int maxCandidates;
    private final double[] estimate;
    private final double[] innovations;
    private final Simulation simulation;
    private boolean accepted;

    /** Makes room for problems up to the given size, on {@link Backend#adaptive}. */
    public IntegerEstimator(int maxAmbiguities, int maxCandidates) {
        this(maxAmbiguities, maxCandidates, Backend.adaptive());
    }

    /** Makes room for problems up to the given size. {@code maxCandidates} also limits {@link #bestEquivariant}. */
    public IntegerEstimator(int maxAmbiguities, int maxCandidates, Backend backend) {
        solver = new LambdaSolver(maxAmbiguities, maxCandidates, backend);
        resolver = solver.resolver;
        basis = resolver.basis;
        this.maxCandidates = maxCandidates;
        estimate = new double[maxAmbiguities];
        innovations = new double[maxAmbiguities];
        simulation = new Simulation(resolver, new Batch(maxAmbiguities, resolver));
    }

    /** Decorrelates an n x n covariance, as {@link LambdaSolver#reduce} does. */
    public Status prepare(int n, double[] covariance) {
        return solver.reduce(n, covariance);
    }

    /** Limits the nodes of each search, as {@link LambdaSolver#setNodeBudget} does. */
    public void setNodeBudget(long budget) {
        solver.setNodeBudget(budget);
    }

    /** Rounds each decorrelated ambiguity by itself. */
    public Status round(double[] floats, double[] fixed) {
        Status status = load(floats, fixed);
        if (status == Status.OK) {
            for (int level = 0; level < basis.size; level++) {
                estimate[level] = Math.rint(basis.floatAt(level));
            }
        }
        return resolver.restore(status, estimate, fixed);
    }

    /** Rounds the most precise ambiguity, corrects the rest for that, and so on. */
    public Status bootstrap(double[] floats, double[] fixed) {
        Status status = load(floats, fixed);
        if (status == Status.OK) {
            bootstrapLevels();
        }
        return resolver.restore(status, estimate, fixed);
    }

    /**
     * Vectorial integer bootstrapping (Teunissen, Massarweh and Verhagen 2021): fixes a block by least squares,
     * corrects the rest for it, and so on. Blocks of one give {@link #bootstrap}, and one block gives {@link
     * #leastSquares}.
     *
     * @param blockSizes in the order of fixing; the last is repeated as often as needed
     */
    public Status vectorialBootstrap(int[] blockSizes, double[] floats, double[] fixed) {
        return fixBlocks(blockSizes, true, floats, fixed);
    }

    /** The same with each block rounded. One block gives {@link #round}. */
    public Status vectorialRound(int[] blockSizes, double[] floats, double[] fixed) {
        return fixBlocks(blockSizes, false, floats, fixed);
    }

    /**
     * Integer aperture bootstrapping (Teunissen 2005): gives the bootstrapped integers if each lies within half the
     * aperture of its conditional float, and otherwise the floats. {@link #wasAccepted} says which.
     *
     * @param aperture from 0 to 1, which accepts all; see {@link #apertureFor}
     */
    public Status apertureBootstrap(double aperture, double[] floats, double[] result) {
        Aperture.checked(aperture);
        accepted = false;
        Status status = load(floats, result);
        if (status == Status.OK && bootstrapLevels() <= aperture / 2) {
            status = resolver.restore(status, estimate, result);
            accepted = status == Status.OK;
        } else if (status == Status.OK) {
            System.arraycopy(floats, 0, result, 0, basis.size);
        }
        return status;
    }

    /** Says whether the last {@link #apertureBootstrap} gave integers. */
    public boolean wasAccepted() {
        return accepted;
    }

    /** Finds the best integer vectors, as {@link LambdaSolver#search} does. */
    public Status leastSquares(int candidates, double[] floats, double[] fixed, double[] squaredNorms) {
        return solver.search(candidates, floats, fixed, squaredNorms);
    }

    /** Returns how many decorrelated ambiguities can be fixed with at least this bootstrapped success rate. */
    public int subsetSize(double successRate) {
        return solver.subsetSize(successRate);
    }

    /**
     * Fixes the {@link #subsetSize} most precise decorrelated ambiguities by least squares, and corrects the rest for
     * them. Unless all were fixed, the original ambiguities that result need not be integers.
     */
    public Status partial(double successRate, double[] floats, double[] result) {
        int subset = subsetSize(successRate);
        Status status = load(floats, result);
        if (status == Status.OK && subset > 0) {
            status = resolver.searchLevels(0, subset, 1);
        }
        if (!Resolver.hasResult(status)) {
            return status;
        }
        for (int level = 0; level < basis.size; level++) {
            double centre = conditioned(level, Math.min(level, subset));
            estimate[level] = level < subset ? resolver.shortlist.integer(0, level) : centre;
            innovations[level] = estimate[level] - centre;
        }
        return resolver.restore(status, estimate, result);
    }

    /**
     * Finds the best integer equivariant estimate (Teunissen 2003): the mean of all integer vectors, each weighted by
     * exp(-norm / 2). It has the least mean square error, and is not itself an integer vector.
     *
     * @return {@link Status#BUDGET_SPENT}, with the mean of those found, if vectors with more than a millionth of the
     *     best one's weight may be missing
     */
    public Status bestEquivariant(double[] floats, double[] result) {
        Status status = load(floats, result);
        Shortlist found = resolver.shortlist;
        int count = 0;
        boolean complete = false;
        while (status == Status.OK && !complete && count < maxCandidates) {
            count = Math.min(maxCandidates, 8 * count + 2);
            status = resolver.searchLevels(0, basis.size, count);
            complete = found.norm(count - 1) - found.norm(0) > NEGLIGIBLE_NORM;
        }
        if (!Resolver.hasResult(status)) {
            return status;
        }
        Arrays.fill(estimate, 0);
        double total = 0;
        for (int rank = 0; rank < count; rank++) {
            double weight = Math.exp((found.norm(0) - found.norm(rank)) / 2);
            total += weight;
            for (int level = 0; level < basis.size; level++) {
                estimate[level] += weight / total * (found.integer(rank, level) - estimate[level]);
            }
        }
        return resolver.restore(complete ? status : Status.BUDGET_SPENT, estimate, result);
    }

    /** Returns the ambiguity dilution of precision in cycles: the determinant of Q to the power 1 / 2n. */
    public double adop() {
        resolver.reducedSize();
        return solver.adop();
    }

    /** Returns a lower bound of the success rate of {@link #round}, and so of the others too. */
    public double roundingLowerBound() {
        double rate = 1;
        for (int level = 0; level < resolver.reducedSize(); level++) {
            double variance = basis.variances[level];
            for (int earlier = 0; earlier < level; earlier++) {
                variance += Math.pow(basis.regression(level, earlier), 2) * basis.variances[earlier];
            }
            rate *= Gamma.withinHalf(variance);
        }
        return rate;
    }

    /** Returns the exact success rate of {@link #bootstrap}, which is a sharp lower bound for least squares. */
    public double bootstrappedSuccessRate() {
        return solver.successRate(1);
    }

    /** Returns the success rate that no decorrelation can lift bootstrapping above. */
    public double bootstrappedUpperBound() {
        return Math.pow(Gamma.withinHalf(adop() * adop()), basis.size);
    }

    /** Returns an upper bound for least squares: the probability in the ellipsoid of volume one. */
    public double leastSquaresUpperBound() {
        int n = resolver.reducedSize();
        double squaredRadius = Math.exp(2.0 / n * Gamma.logOfHalf(n + 2)) / Math.PI;
        return Gamma.chiSquare(n, squaredRadius / (adop() * adop()));
    }

    /** Returns the share of seeded samples that least squares gets right. A search over its budget counts as wrong. */
    public double simulatedSuccessRate(int samples, long seed) {
        Checks.size("samples", samples, 1, Integer.MAX_VALUE);
        return (double) simulation.successes(samples, seed) / samples;
    }

    /** Returns the exact rate at which {@link #apertureBootstrap} accepts the right integers. */
    public double apertureSuccessRate(double aperture) {
        resolver.reducedSize();
        return Aperture.successRate(basis, Aperture.checked(aperture));
    }

    /**
     * Returns an upper bound of the rate at which it accepts wrong ones. The bound is exact for an aperture of 1, and
     * for independent ambiguities.
     */
    public double apertureFailureBound(double aperture) {
        resolver.reducedSize();
        return Aperture.failureBound(basis, Aperture.checked(aperture));
    }

    /** Returns the widest aperture whose {@link #apertureFailureBound} is within a rate. */
    public double apertureFor(double failureRate) {
        resolver.reducedSize();
        if (!(failureRate >= 0 && failureRate <= 1)) {
            throw new IllegalArgumentException("a failure rate is from 0 to 1, not " + failureRate);
        }
        return Aperture.forFailureRate(basis, failureRate);
    }

    private Status fixBlocks(int[] blockSizes, boolean search, double[] floats, double[] fixed) {
        Blocks.check(blockSizes);
        Status status = load(floats, fixed);
        status = status == Status.OK ? Blocks.fix(resolver, blockSizes, search, estimate) : status;
        return resolver.restore(status, estimate, fixed);
    }

    /** Fills in the estimate, and returns the largest conditional residual. */
    private double bootstrapLevels() {
        double largest = 0;
        for (int level = 0; level < basis.size; level++) {
            double centre = conditioned(level, level);
            estimate[level] = Math.rint(centre);
            innovations[level] = estimate[level] - centre;
            largest = Math.max(largest, Math.abs(innovations[level]));
        }
        return largest;
    }

    private Status load(double[] floats, double[] result) {
        Checks.length("the result", result, resolver.reducedSize());
        return resolver.transform(floats, 0);
    }

    /** Returns a level's float, corrected for the innovations of the first {@code known} levels. */
    private double conditioned(int level, int known) {
        double centre = basis.floatAt(level);
        for (int earlier = 0; earlier < known; earlier++) {
            centre += basis.regression(level, earlier) * innovations[earlier];
        }
        return centre;
    }
}
