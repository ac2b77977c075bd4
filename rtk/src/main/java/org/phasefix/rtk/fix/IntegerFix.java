package org.phasefix.rtk.fix;

import org.phasefix.filter.internal.Covariance;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.RatioTest;
import org.phasefix.lambda.internal.StudentT;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/** One attempt to fix the chosen channels, in steps that the partial methods also take singly. */
final class IntegerFix {
    private static final double RESIDUAL_SIGMAS = 5;

    /** Three directions fit any integers. It takes a fourth for the observations to tell right from wrong. */
    private static final int LEAST_DIRECTIONS = 4;

    /** A fix promises centimetres, so its 3D standard deviation must be below this, in metres, and 0.1 ppm. */
    private static final double LARGEST_SIGMA = 0.06;

    private static final double SIGMA_PER_METRE = 1e-7;

    /** The greatest odds that the floats are not near their true integers at all, as after an unseen fault. */
    private static final double MOST_FAULT_ODDS = 30;

    /** The share of slips and outliers among the signals at which those odds have doubled. */
    private static final double USUAL_TROUBLE = 0.02;

    /** A signal is faulty under the held integers if freeing it takes this much off the squared norm: three sigmas. */
    private static final double FAULT_GAIN = 9;

    /** The odds for the held integers, their faults forgiven, against a fix that puts the rover somewhere else. */
    private static final double HELD_VETO = 1e7;

    final Selection set;
    final Floats floats;
    final IntegerCombinations combinations;
    final Misfit misfit;
    final LambdaSolver solver;

    /** The best integers of the last search, which owe nothing to the hold. */
    final Candidate free;

    /** The post-fit residuals of the last state that was validated. */
    final double[] residuals;

    /** The winner of the last search, whether or not it was accepted. */
    Candidate leader;

    double ratio;
    double threshold;

    /** The chance that the integers last accepted are wrong, and their number. */
    double failureProbability;

    int fixedCount;

    /** The factor on the state's covariance that their misfit calls for. */
    double varianceFactor;

    /** The log of how much likelier the floats are with the leader than with no integers, the hold aside. */
    double evidence;

    private final Estimate floating;
    private final Held held;
    private final HeldSearch heldSearch;
    private final Rivals rivals;
    private final Candidate kept;
    private final Acceptance acceptance;
    private final int leastSatellites;
    private final int nodeBudget;
    private long nodesLeft;

    /** Of the last free search. The held search takes the solver after it. */
    private double adop;

    IntegerFix(Setup setup, Estimate floating, Held held) {
        this.floating = floating;
        this.held = held;
        int maxChannels = setup.maxChannels();
        set = new Selection(setup, floating, held);
        floats = new Floats(floating, setup.backend());
        combinations = new IntegerCombinations(floating, maxChannels, setup.get(Option.PARTIAL_FIX), setup.backend());
        LinearAlgebra algebra = new LinearAlgebra(maxChannels, setup.backend());
        misfit = new Misfit(setup, combinations, algebra);
        solver = new LambdaSolver(maxChannels, 2, setup.backend());
        heldSearch = new HeldSearch(setup, misfit, algebra, solver);
        rivals = new Rivals(setup);
        free = new Candidate(maxChannels);
        kept = new Candidate(maxChannels);
        leader = free;
        residuals = new double[2 * setup.channelIds()];
        acceptance = new Acceptance(setup);
        leastSatellites = setup.get(Option.MIN_SATELLITES_TO_FIX);
        nodeBudget = setup.get(Option.NODE_BUDGET);
    }

    void startEpoch() {
        nodesLeft = nodeBudget;
        rivals.clear();
        ratio = 0;
        threshold = 0;
    }

    /**
     * Fixes every chosen ambiguity. The result is in {@link #combinations}.
     *
     * @param prior the chance, before the data, of the faults that were assumed in choosing the channels
     */
    Obstacle attempt(double prior) {
        if (!gather()) {
            return Obstacle.TOO_FEW_AMBIGUITIES;
        }
        set.loadInto(combinations);
        Obstacle obstacle = search(floats.x, floats.p, prior);
        if (obstacle == Obstacle.NONE) {
            weighHold(prior);
            free.doubt += rivals.oddsAgainst(set, free.integers, free.logDensity + Math.log(prior));
            rivals.add(set, free.integers, free.logDensity + Math.log(prior));
            obstacle = decide(floats.x, floats.p);
        }
        evidence = leader.logDensity + Math.log(prior);
        return obstacle == Obstacle.NONE ? validate() : obstacle;
    }

    /** Forms the double differences of the chosen channels; false if they are too few. */
    boolean gather() {
        set.gather();
        return set.directions() >= LEAST_DIRECTIONS && set.satellites() >= leastSatellites;
    }

    /** Searches the combinations that are loaded and, if the best integers stand out, conditions the state on them. */
    Obstacle fixCombinations(double[] x, Covariance p) {
        Obstacle obstacle = search(x, p, 1);
        return obstacle == Obstacle.NONE ? decide(x, p) : obstacle;
    }

    /** Says whether an attempt that ended so got as far as a candidate. */
    static boolean hasLeader(Obstacle outcome) {
        return outcome != Obstacle.TOO_FEW_AMBIGUITIES
                && outcome != Obstacle.BUDGET_SPENT
                && outcome != Obstacle.NUMERICAL_FAILURE;
    }

    /** Returns the fixed phases' variance over their model's; NaN if combinations were fixed, and not channels. */
    double typicalMisfit() {
        return combinations.count() == set.size() ? misfit.testChannels(set, leader.integers) : Double.NaN;
    }

    /** Says whether there are nodes left for another search. */
    boolean canRetry() {
        return nodesLeft > set.size();
    }

    /** Returns the variance of the floats as the leader shows it, over that of their model; at least 1. */
    double leaderMisfit() {
        return Math.max(1, (StudentT.DEGREES + leader.norms[0]) / (StudentT.DEGREES + combinations.count()));
    }

    /** Tests the conditioned state: it must be precise, and every fixed phase must fit it. */
    Obstacle validate() {
        double[] p = combinations.fixedP;
        int size = floating.size();
        double largest = LARGEST_SIGMA + SIGMA_PER_METRE * floating.signals().baselineLength();
        if (varianceFactor * (p[0] + p[size + 1] + p[2 * size + 2]) > largest * largest) {
            return Obstacle.POOR_GEOMETRY;
        }
        floating.residualsAt(combinations.fixedX, residuals);
        Listing<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            double residual = residuals[Observable.PHASE.of(channel)];
            double variance = set.variance(channel) + floating.differences().sharedVariance(channel.link());
            if (set.has(channel) && residual * residual > RESIDUAL_SIGMAS * RESIDUAL_SIGMAS * variance) {
                return Obstacle.LARGE_RESIDUALS;
            }
        }
        return Obstacle.NONE;
    }

    private Obstacle search(double[] x, Covariance p, double prior) {
        int n = combinations.count();
        if (nodesLeft < n + 1) {
            return Obstacle.BUDGET_SPENT;
        }
        combinations.project(x, p);
        misfit.expire();
        solver.setNodeBudget(nodesForOneSearch());
        Status status = solver.solve(n, 2, combinations.floats, combinations.covariance, free.integers, free.norms);
        nodesLeft -= solver.nodesVisited();
        if (status != Status.OK) {
            return status == Status.BUDGET_SPENT ? Obstacle.BUDGET_SPENT : Obstacle.NUMERICAL_FAILURE;
        }
        adop = solver.adop();
        free.logDensity = StudentT.logDensity(n, adop, free.norms[0]);
        free.doubt = OddsTest.doubt(n, adop, free.norms[0], free.norms[1], faultOdds()) / prior;
        leader = free;
        return Obstacle.NONE;
    }

    /**
     * Returns the odds of an unseen fault. They grow steeply with the share of the signals that were seen to be faulty.
     */
    private double faultOdds() {
        double trouble = floating.differences().troubledShare() / USUAL_TROUBLE;
        return Math.min(MOST_FAULT_ODDS, OddsTest.USUAL_FAULT_ODDS * (1 + trouble * trouble * trouble));
    }

    /** Leaves some for the retries. */
    private long nodesForOneSearch() {
        return Math.max(1, Math.min(nodesLeft, Math.max(nodeBudget / 4, combinations.count() + 1)));
    }

    /** Lets the held integers compete with the search's best, which owes them nothing. */
    private void weighHold(double prior) {
        int n = set.size();
        boolean agrees = set.agreesWithHold(free.integers);
        if ((agrees && (!held.isFirm() || isAcceptable(free)))
                || !heldSearch.complete(set, held, combinations.floats, nodesForOneSearch(), kept)) {
            return;
        }
        nodesLeft -= heldSearch.nodesVisited();
        kept.logDensity = StudentT.logDensity(n, adop, kept.norms[0]);
        double heldOverFree = Math.exp(held.logOdds() + kept.logDensity - free.logDensity);
        kept.doubt += ((agrees ? 0 : 1) + free.oddsAgainst(n)) / heldOverFree
                + rivals.oddsAgainst(set, kept.integers, held.logOdds() + kept.logDensity + Math.log(prior));
        if (set.differsWidely(free.integers, kept.integers)) {
            double forgiven = StudentT.logDensity(n, adop, misfit.normWithoutFaults(set, kept.integers, FAULT_GAIN));
            rivals.add(set, kept.integers, forgiven + Math.log(prior * HELD_VETO));
        } else if (!agrees) {
            free.doubt += heldOverFree;
        }
        leader = held.isFirm() && (agrees || heldOverFree > 1) ? kept : free;
    }

    private boolean isAcceptable(Candidate candidate) {
        return RatioTest.ratio(candidate.norms) >= acceptance.threshold(candidate, combinations.count());
    }

    private Obstacle decide(double[] x, Covariance p) {
        int n = combinations.count();
        if (leader == kept) { // its rivals of all kinds count as one
            kept.norms[1] = Math.max(kept.norms[0], StudentT.normWithOdds(n, kept.oddsAgainst(n), kept.norms[0]));
            kept.doubt = 0;
        }
        ratio = RatioTest.ratio(leader.norms);
        threshold = acceptance.threshold(leader, n);
        if (!(ratio >= threshold && threshold < Double.POSITIVE_INFINITY)) {
            return threshold == Double.POSITIVE_INFINITY ? Obstacle.WEAK_MODEL : Obstacle.LOW_RATIO;
        }
        double odds = leader.oddsAgainst(n);
        failureProbability = 1 / (1 + 1 / odds);
        fixedCount = n;
        varianceFactor = leaderMisfit();
        return combinations.condition(x, p, leader.integers) ? Obstacle.NONE : Obstacle.NUMERICAL_FAILURE;
    }
}
