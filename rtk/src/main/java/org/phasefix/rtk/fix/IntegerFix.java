package org.phasefix.rtk.fix;

import org.jspecify.annotations.Nullable;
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
    private final FaultOdds faults;
    private final @Nullable Compass compass;
    private final Candidate kept;
    private final Acceptance acceptance;
    private final int leastSatellites;
    private final int nodeBudget;
    private long nodesLeft;

    /** Of the last free search. The held search takes the solver after it. */
    private double adop;

    /** Whether its norms hold the known length. */
    private boolean onSphere;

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
        heldSearch = new HeldSearch(setup, combinations, misfit, algebra, solver);
        rivals = new Rivals(setup);
        faults = new FaultOdds(floating);
        compass = setup.knowsLength() ? new Compass(setup, combinations) : null;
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
        return attempt(prior, Double.NEGATIVE_INFINITY);
    }

    /** The same, where another model has left the logarithm of so much evidence with other integers. */
    Obstacle attempt(double prior, double elsewhere) {
        if (!gather()) {
            return Obstacle.TOO_FEW_AMBIGUITIES;
        }
        set.loadInto(combinations);
        Obstacle obstacle = search(floats.x, floats.p, prior);
        if (obstacle == Obstacle.NONE) {
            free.doubt += Math.exp(elsewhere - free.logDensity - Math.log(prior));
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
        free.doubt = doubt(free, adop) / prior;
        leader = free;
        onSphere = false;
        if (compass != null) {
            weighLength(compass, compass.search(x, p, floating.signals(), nodesForOneSearch()), prior);
        }
        return Obstacle.NONE;
    }

    /** The best integers on the sphere compete with the plain search's, which are right if the length is wrong. */
    private void weighLength(Compass given, boolean searched, double prior) {
        int n = combinations.count();
        nodesLeft -= given.nodesVisited;
        if (!searched) { // at worst, all the rivals are on the sphere
            misfit.weigh(free.integers);
            double chance = given.wrongLengthOdds() + Math.exp(-given.addedNorm(misfit) / 2);
            free.doubt += free.oddsAgainst(n) * Math.max(0, 1 / chance - 1);
            return;
        }
        Candidate bound = given.best;
        bound.doubt = doubt(bound, given.adop()) / prior;
        double differs = bound.hasIntegersOf(free, n) ? 0 : 1;
        double freeOverBound = given.wrongLengthOdds() * Math.exp(free.logDensity - bound.logDensity);
        onSphere = freeOverBound <= 1;
        if (onSphere) {
            bound.doubt += (differs + free.oddsAgainst(n)) * freeOverBound;
            free.copyFrom(bound, n);
            adop = given.adop();
        } else {
            free.doubt += (differs + bound.oddsAgainst(n)) / freeOverBound;
        }
    }

    private double doubt(Candidate candidate, double itsAdop) {
        double odds = faults.of(combinations.count(), set.directions(), candidate.logDensity);
        return OddsTest.doubt(combinations.count(), itsAdop, candidate.norms[0], candidate.norms[1], odds);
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
                || !heldSearch.complete(set, held, faults, nodesForOneSearch(), kept)) {
            return;
        }
        nodesLeft -= heldSearch.nodesVisited();
        if (compass != null && onSphere) {
            double added = Math.max(compass.addedNorm(misfit), -kept.norms[0]);
            kept.norms[0] += added;
            kept.norms[1] += added;
        }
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
        varianceFactor = leaderMisfit() * floats.optimism();
        return combinations.condition(x, p, leader.integers) ? Obstacle.NONE : Obstacle.NUMERICAL_FAILURE;
    }
}
