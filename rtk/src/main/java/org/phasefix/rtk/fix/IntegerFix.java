package org.phasefix.rtk.fix;

import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.RatioTest;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.PartialFix;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/** One attempt to fix the chosen channels, in steps that the partial methods also take singly. */
final class IntegerFix {
    private static final double RESIDUAL_SIGMAS = 4;

    /** Three directions fit any integers. It takes a fourth for the observations to tell right from wrong. */
    private static final int LEAST_DIRECTIONS = 4;

    /** A fix promises centimetres, so its 3D standard deviation must be below this, in metres. */
    private static final double LARGEST_SIGMA = 0.06;

    /** With this many directions, no choice of channels makes a wrong position fit them all. */
    static final int AMPLE_DIRECTIONS = 15;

    /** How long a multipath error lasts, in seconds. */
    private static final double MULTIPATH_TIME = 30;

    final Selection set;
    final IntegerCombinations combinations;
    final LambdaSolver solver;

    /** The best and the second best integers of the last search, and their squared norms. */
    final double[] candidates;

    final double[] norms = new double[2];
    double ratio;
    double threshold;

    /** The number of integers that the last accepted search fixed. */
    int fixedCount;

    /** The post-fit residuals of the last state that was validated. */
    final double[] residuals;

    long nodesLeft;

    private final Estimate floating;
    private final Acceptance acceptance;
    private final int leastSatellites;
    private final int nodeBudget;

    IntegerFix(Setup setup, Estimate floating, Selection set) {
        this.floating = floating;
        this.set = set;
        int maxChannels = setup.maxChannels();
        combinations = new IntegerCombinations(
                floating, maxChannels, setup.get(Option.PARTIAL_FIX) == PartialFix.WIDE_LANE, setup.backend());
        solver = new LambdaSolver(maxChannels, 2, setup.backend());
        candidates = new double[2 * maxChannels];
        residuals = new double[2 * setup.channelIds()];
        acceptance = new Acceptance(setup);
        leastSatellites = setup.get(Option.MIN_SATELLITES_TO_FIX);
        nodeBudget = setup.get(Option.NODE_BUDGET);
    }

    /** Starts an epoch whose searches may visit this many nodes. */
    void begin(long nodes) {
        nodesLeft = nodes;
        ratio = 0;
        threshold = 0;
    }

    /**
     * Fixes every chosen ambiguity. The result is in {@link #combinations}.
     *
     * @param picked whether the channels were picked after a look at their fit
     */
    Obstacle attempt(boolean picked) {
        if (!gather()) {
            return Obstacle.TOO_FEW_AMBIGUITIES;
        }
        set.loadInto(combinations);
        Obstacle obstacle = fixCombinations(floating.x(), floating.p(), picked);
        return obstacle == Obstacle.NONE ? validate() : obstacle;
    }

    /** Forms the double differences of the chosen channels; false if they are too few. */
    boolean gather() {
        set.gather();
        return set.directions() >= LEAST_DIRECTIONS && set.satellites() >= leastSatellites;
    }

    /** Searches the combinations that are loaded and, if the best integers stand out, conditions the state on them. */
    Obstacle fixCombinations(double[] x, double[] p, boolean picked) {
        int n = combinations.count();
        if (nodesLeft < n + 1) {
            return Obstacle.BUDGET_SPENT;
        }
        combinations.project(x, p);
        solver.setNodeBudget(Math.min(nodesLeft, Math.max(nodeBudget / 4, n + 1))); // leaves some for the retries
        Status status = solver.solve(n, 2, combinations.floats, combinations.covariance, candidates, norms);
        nodesLeft -= solver.nodesVisited();
        if (status != Status.OK) {
            return status == Status.BUDGET_SPENT ? Obstacle.BUDGET_SPENT : Obstacle.NUMERICAL_FAILURE;
        }
        ratio = RatioTest.ratio(norms);
        threshold = acceptance.threshold(
                solver, n, norms[0], overcounting(), picked && set.directions() < AMPLE_DIRECTIONS);
        if (threshold == Double.POSITIVE_INFINITY) {
            return Obstacle.WEAK_MODEL;
        }
        if (!RatioTest.accepts(status, norms, threshold)) {
            return Obstacle.LOW_RATIO;
        }
        fixedCount = n;
        return combinations.condition(x, p, candidates) ? Obstacle.NONE : Obstacle.NUMERICAL_FAILURE;
    }

    /**
     * Returns how many of the epochs behind the floats shared each independent multipath error. Ambiguities that have
     * been validated before need not clear that bar again.
     */
    private double overcounting() {
        double earlierEpochs = 0;
        double unproven = 0;
        for (int i = 0; i < set.size(); i++) {
            earlierEpochs += (double) floating.lockedEpochs(set.channel(i)) / set.size();
            unproven += set.isProven(set.channel(i)) ? 0 : 1.0 / set.size();
        }
        return 1 + unproven / (1 / earlierEpochs + floating.interval() / MULTIPATH_TIME);
    }

    /** Says whether there are nodes left for another search. */
    boolean canRetry() {
        return nodesLeft > set.size();
    }

    /** Tests the conditioned state: it must be precise, and every fixed phase must fit it. */
    Obstacle validate() {
        double[] p = combinations.fixedP;
        if (p[0] + p[floating.size() + 1] + p[2 * floating.size() + 2] > LARGEST_SIGMA * LARGEST_SIGMA) {
            return Obstacle.POOR_GEOMETRY;
        }
        floating.residualsAt(combinations.fixedX, residuals);
        Listing<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            double residual = residuals[Observable.PHASE.of(channel)];
            if (set.has(channel) && Math.abs(residual) > RESIDUAL_SIGMAS * Math.sqrt(set.variance(channel))) {
                return Obstacle.LARGE_RESIDUALS;
            }
        }
        return Obstacle.NONE;
    }
}
