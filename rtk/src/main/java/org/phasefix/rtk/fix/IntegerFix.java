package org.phasefix.rtk.fix;

import org.jspecify.annotations.Nullable;
import org.phasefix.filter.internal.LinearCombinations;
import org.phasefix.filter.internal.WorkingEstimate;
import org.phasefix.kernel.spi.ListView;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.RatioTest;
import org.phasefix.lambda.internal.Candidate;
import org.phasefix.lambda.internal.ConstrainedSearch;
import org.phasefix.lambda.internal.FloatSet;
import org.phasefix.lambda.internal.IntegerHypotheses;
import org.phasefix.lambda.internal.RatioThreshold;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.PartialFix;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.common.Tolerances;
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

    private static final double GREATEST_FAULT_ODDS = 30;

    final Estimate floating;
    final AmbiguitySubset set;
    final FloatSolution floats;
    final LinearCombinations combinations;
    final FloatSet problem;
    final IntegerHypotheses test;

    /** The post-fit residuals of the last state that was validated. */
    final double[] residuals;

    double ratio;
    double threshold;

    /** Of the integers last accepted: the chance that they are wrong, their number, and the factor on the variance. */
    double failureProbability;

    int fixedCount;
    double varianceFactor;

    /** The log of how much likelier the floats are with the leader than with no integers, the hold aside. */
    double evidence;

    private final Held held;

    /** The prior of the last search, if it was of whole channels, and under the plain model; else NaN. */
    private double searchedPrior;

    private final @Nullable ConstrainedSearch compass;
    private final int leastSatellites;
    private final int nodeBudget;
    private final double length;
    private final double lengthSigma;

    IntegerFix(Setup setup, Estimate floating, Held held) {
        this.floating = floating;
        this.held = held;
        RatioThreshold ratios =
                new RatioThreshold(setup.get(Option.RATIO), setup.get(Option.MIN_RATIO), setup.get(Option.MAX_RATIO));
        if (ratios.min() > ratios.max()) {
            throw new IllegalArgumentException(Option.MIN_RATIO + " is greater than " + Option.MAX_RATIO);
        }
        int most = setup.maxChannels();
        PartialFix method = setup.get(Option.PARTIAL_FIX);
        int kept = method == PartialFix.WIDE_LANE ? floating.capacity() : floating.motionStates();
        int differences = most * (method == PartialFix.SUBSET ? most : 2);
        set = new AmbiguitySubset(setup, floating, held);
        floats = new FloatSolution(floating, false, setup.backend());
        combinations = new LinearCombinations(floating.capacity(), kept, most, differences, setup.backend());
        problem = new FloatSet(combinations.floats, combinations.covariance, combinations.cross);
        compass = setup.knowsLength() ? new ConstrainedSearch(problem, setup.backend()) : null;
        test = new IntegerHypotheses(problem, ratios, compass, setup.backend());
        residuals = new double[2 * setup.channelIds()];
        leastSatellites = setup.get(Option.MIN_SATELLITES_TO_FIX);
        nodeBudget = setup.get(Option.NODE_BUDGET);
        length = setup.get(Option.BASELINE_LENGTH);
        lengthSigma = setup.lengthSigma();
    }

    void startEpoch() {
        test.startEpoch(nodeBudget);
        ratio = 0;
        threshold = 0;
        double rate = floating.differences().faultRate() / Tolerances.USUAL_FAULT_RATE;
        double roughness = floating.differences().codes().roughness();
        problem.faultOdds = Math.min(GREATEST_FAULT_ODDS, OddsTest.USUAL_FAULT_ODDS * (1 + rate * rate * rate));
        problem.biasOdds = OddsTest.USUAL_FAULT_ODDS * roughness * roughness;
        if (compass != null) {
            compass.setLength(length, Math.hypot(lengthSigma, floating.signals().carrySigma()));
        }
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
        set.load(combinations, problem);
        Obstacle obstacle = search(floats.state, prior);
        if (obstacle == Obstacle.NONE) {
            test.compete(prior, elsewhere, held.logOdds(), held.isFirm());
            obstacle = decide(floats.state);
        }
        evidence = test.leader().logDensity + Math.log(prior);
        searchedPrior = elsewhere == Double.NEGATIVE_INFINITY ? prior : Double.NaN;
        return obstacle == Obstacle.NONE ? validate() : obstacle;
    }

    /** Makes the last attempt again for this epoch's floats, with its covariance and with a bound for its search. */
    boolean repeat() {
        if (Double.isNaN(searchedPrior) || !floats.reload()) {
            return false;
        }
        startEpoch();
        set.load(combinations, problem);
        combinations.reproject(floats.state);
        if (!test.bound(searchedPrior) || !problem.keepsHeld(test.free.integers)) {
            return false;
        }
        test.compete(searchedPrior, Double.NEGATIVE_INFINITY, held.logOdds(), held.isFirm());
        evidence = test.leader().logDensity + Math.log(searchedPrior);
        if (judge() != Obstacle.NONE) {
            return false;
        }
        combinations.recondition(floats.state, test.residuals.weighted);
        return validate() == Obstacle.NONE;
    }

    /** Forms the double differences of the chosen channels; false if they are too few. */
    boolean gather() {
        set.gather();
        problem.directions = set.directions();
        return problem.directions >= LEAST_DIRECTIONS && set.satellites() >= leastSatellites;
    }

    /** Searches the combinations that are loaded and, if the best integers stand out, conditions the state on them. */
    Obstacle fixCombinations(WorkingEstimate state) {
        searchedPrior = Double.NaN;
        Obstacle obstacle = search(state, 1);
        return obstacle == Obstacle.NONE ? decide(state) : obstacle;
    }

    /** Says whether an attempt that ended so got as far as a candidate. */
    static boolean hasLeader(Obstacle outcome) {
        return outcome != Obstacle.TOO_FEW_AMBIGUITIES
                && outcome != Obstacle.BUDGET_SPENT
                && outcome != Obstacle.NUMERICAL_FAILURE;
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
        ListView<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            double residual = residuals[Observable.PHASE.of(channel)];
            double variance =
                    set.variance(channel) + floating.differences().model().sharedVariance(channel.link());
            if (set.has(channel) && residual * residual > RESIDUAL_SIGMAS * RESIDUAL_SIGMAS * variance) {
                return Obstacle.LARGE_RESIDUALS;
            }
        }
        return Obstacle.NONE;
    }

    private Obstacle search(WorkingEstimate state, double prior) {
        if (!test.canSearch(combinations.count())) {
            return Obstacle.BUDGET_SPENT;
        }
        combinations.project(state);
        problem.n = combinations.count();
        problem.crossStride = combinations.keptStates(state);
        for (int i = 0; compass != null && i < 9; i++) {
            problem.baseline[i % 3] =
                    state.x[i % 3] - floating.signals().basePosition().get(i % 3);
            problem.baselineCovariance[i] = state.get(i % 3, i / 3);
        }
        return switch (test.search(prior)) {
            case OK -> Obstacle.NONE;
            case BUDGET_SPENT -> Obstacle.BUDGET_SPENT;
            default -> Obstacle.NUMERICAL_FAILURE;
        };
    }

    private Obstacle decide(WorkingEstimate state) {
        Obstacle obstacle = judge();
        boolean sound = obstacle != Obstacle.NONE || combinations.condition(state, test.leader().integers);
        return sound ? obstacle : Obstacle.NUMERICAL_FAILURE;
    }

    private Obstacle judge() {
        Candidate leader = test.leader();
        ratio = RatioTest.ratio(leader.norms);
        threshold = test.threshold();
        if (!(ratio >= threshold && threshold < Double.POSITIVE_INFINITY)) {
            return threshold == Double.POSITIVE_INFINITY ? Obstacle.WEAK_MODEL : Obstacle.LOW_RATIO;
        }
        failureProbability = 1 / (1 + 1 / leader.oddsAgainst(problem.n));
        fixedCount = problem.n;
        varianceFactor = test.varianceFactor() * floats.optimism();
        return Obstacle.NONE;
    }
}
