package org.phasefix.rtk.fix;

import org.phasefix.filter.internal.VarianceFactor;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.kernel.spi.ListView;
import org.phasefix.lambda.internal.IntegerHypotheses;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.common.Tolerances;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/**
 * Fixes the whole set of ambiguities, or finds what to leave out. It remembers which ambiguities spoilt a fix, and how
 * GLONASS is best taken.
 */
public final class Fixer {
    /** New ambiguities that spoil a fix wait this many epochs more each, so that they come back one at a time. */
    private static final int STAGGER = 2;

    /** The phases' misfit changes slowly and costs an inversion, so it is measured only this often. */
    private static final long MEASURING_PERIOD = 4 * GpsTime.SECOND;

    /** A satellite crosses the sky at up to this many radians a second. */
    private static final double SKY_RATE = 2e-4;

    /** An old covariance may move the position by this share of its sigma, and miss that of the phases' weight. */
    private static final double STALE_SHARE = 0.2;

    private final LockCounts lockCounts;
    private final AmbiguitySubset set;
    private final IntegerFix attempt;
    private final FullFixer whole;
    private final PartialFixer partial;
    private final IntegerHypotheses test;
    private final double[] mean;
    private final Fix fix;
    private final boolean enabled;
    private final boolean delaysNew;
    private final boolean remembers;
    private final int lockEpochs;
    private final int leastToDrop;
    private final double maxVariance;
    private final FloatSolution reported;
    private final Held held;
    private long measuredAt;
    private long searchedAt;
    private int searchedLayout;
    private double searchedWeight;

    /** The index of the satellite that was last left out in turn. */
    private int turn = -1;

    /** Makes a fixer for the estimate and the hold that other stages reuse. It only reads them. */
    public Fixer(Setup setup, Estimate floating, Held held) {
        this.held = held;
        reported = new FloatSolution(floating, true, setup.backend());
        lockCounts = new LockCounts(setup, floating);
        attempt = new IntegerFix(setup, floating, held);
        set = attempt.set;
        whole = new FullFixer(setup, floating, attempt, lockCounts, held);
        partial = new PartialFixer(setup, floating, attempt);
        test = attempt.test;
        mean = new double[setup.maxChannels()];
        fix = new Fix(attempt, lockCounts, floating.capacity());
        enabled = setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.OFF
                && !setup.combinesBands()
                && setup.get(Option.MODE) != Mode.DGPS
                && setup.orElse(Option.RATIO, 1) >= 1;
        remembers = setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.INSTANTANEOUS;
        delaysNew = setup.get(Option.DELAY_NEW_AMBIGUITIES) && remembers;
        lockEpochs = setup.get(Option.LOCK_EPOCHS);
        leastToDrop = setup.get(Option.MIN_SATELLITES_TO_DROP);
        maxVariance = setup.orElse(Option.MAX_FLOAT_VARIANCE, Double.POSITIVE_INFINITY);
    }

    public void reset() {
        fix.obstacle = Obstacle.NOT_ATTEMPTED;
        turn = -1;
        measuredAt = 0;
        whole.reset();
    }

    /** Fixes all the ambiguities or a part of them. */
    public Fix fix(Estimate floating) {
        fix.refined = false;
        fix.wholeMisfit = 0;
        long time = floating.signals().time();
        if (fix.isFixed()
                && held.isFirm()
                && isSearchValid(floating, Math.abs(GpsTime.seconds(time - searchedAt)))
                && attempt.repeat()) {
            noteRatio();
            fix.misfit = Double.NaN;
            return fix;
        }
        attempt.startEpoch();
        searchedAt = time;
        searchedLayout = floating.layoutVersion();
        noteRatio();
        fix.obstacle = !enabled
                ? Obstacle.NOT_ATTEMPTED
                : floating.positionVariance() / 3 > maxVariance
                        ? Obstacle.FLOAT_VARIANCE
                        : attemptWithRetries(floating, fix.isFixed());
        searchedWeight = fix.isFixed() ? set.weight() : 0;
        // A filter's first epoch has the most else to do.
        boolean waits = remembers && !floating.continues() && set.size() >= Tolerances.MANY_AMBIGUITIES;
        boolean due = fix.isFixed() && !waits && Math.abs(time - measuredAt) >= MEASURING_PERIOD;
        fix.misfit = due && attempt.problem.n == set.size() ? test.residuals.test(test.leader().integers) : Double.NaN;
        measuredAt = due ? time : measuredAt;
        return fix;
    }

    /** Loads the estimate as the integers see it, for {@link #floatCovariance}. The last fix stays as it is. */
    public void loadFloats() {
        reported.load(Double.NaN);
    }

    public double floatCovariance(int row, int column) {
        return reported.state.get(row, column);
    }

    /**
     * Says whether the last search's channels and covariance still serve. They do not where signals often fail, nor
     * once the noise is to be learnt anew. As the sky turns, the covariance misses that share of the distance from the
     * float position to the fixed one.
     */
    private boolean isSearchValid(Estimate floating, double age) {
        double pull = 0;
        double variance = 0;
        for (int axis = 0; axis < 3; axis++) {
            pull += Math.pow(fix.x()[axis] - attempt.floats.state.x[axis], 2);
            variance += fix.p()[axis * (attempt.floats.state.size() + 1)];
        }
        boolean valid = age < VarianceFactor.RENEWAL
                && floating.differences().isClean()
                && set.size() >= Tolerances.MANY_AMBIGUITIES
                && floating.layoutVersion() == searchedLayout
                && floating.positionVariance() / 3 <= maxVariance
                && age * SKY_RATE * Math.sqrt(pull) < STALE_SHARE * Math.sqrt(variance);
        for (int i = 0; valid && i < set.size(); i++) {
            valid = whole.isEligible(set.channel(i)) && whole.isEligible(set.reference(i));
        }
        return valid && Math.abs(set.weight() / searchedWeight - 1) < STALE_SHARE;
    }

    private Obstacle attemptWithRetries(Estimate floating, boolean wasFixed) {
        Obstacle first = whole.attempt();
        noteRatio();
        fix.wholeMisfit = IntegerFix.hasLeader(first) ? test.free.norms[0] / attempt.combinations.count() : 0;
        fix.refined = first != Obstacle.NONE && IntegerFix.hasLeader(first) && findEquivariant(floating.size());
        // What speaks for other integers stays against them under any further assumption.
        double others =
                test.free.logDensity + Math.log(whole.prior() * test.free.oddsAgainst(attempt.combinations.count()));
        if (first == Obstacle.NONE
                || partial.fixPart(first, whole.prior())
                || (wasFixed && withoutNew(floating))
                || withoutOneInTurn(floating)
                || (IntegerFix.hasLeader(first) && (whole.attemptCalm(others) || atReckoning(others)))) {
            noteRatio();
            return Obstacle.NONE;
        }
        return first;
    }

    /** If the covariance is right, that state's mean square error is never more than the float's. */
    private boolean findEquivariant(int states) {
        test.copyEquivariant(mean);
        boolean conditioned = attempt.combinations.condition(attempt.floats.state, mean);
        System.arraycopy(attempt.combinations.fixedX, 0, fix.equivariant, 0, states);
        return conditioned;
    }

    private boolean atReckoning(double others) {
        Obstacle obstacle = whole.attemptReckoned(others);
        return obstacle == Obstacle.NONE
                || (obstacle != Obstacle.NOT_ATTEMPTED && partial.fixPart(obstacle, whole.prior()));
    }

    private void noteRatio() {
        fix.ratio = attempt.ratio;
        fix.threshold = attempt.threshold;
    }

    /** When a fix is lost as new ambiguities join, they are the likely cause. */
    private boolean withoutNew(Estimate floating) {
        if (!delaysNew) {
            return false;
        }
        whole.choose();
        ListView<Channel> channels = floating.signals().channels();
        int delay = lockEpochs;
        for (int i = 0; i < channels.size(); i++) {
            delay += set.dropIf(lockCounts.lockCount(channels.get(i)) == 0, channels.get(i)) ? STAGGER : 0;
        }
        if (delay == lockEpochs || attempt.attempt(DataSnooping.FAULTY) != Obstacle.NONE) {
            return false;
        }
        for (int i = 0; i < channels.size() && delay > lockEpochs; i++) {
            Channel channel = channels.get(i);
            if (floating.isUsed(channel, Observable.PHASE) && lockCounts.lockCount(channel) == 0) {
                lockCounts.delay(channel, delay);
                delay -= STAGGER;
            }
        }
        return true;
    }

    /**
     * Leaves out one satellite, another at each epoch. If that gives a fix it stays out for a while, else it is back.
     */
    private boolean withoutOneInTurn(Estimate floating) {
        whole.choose();
        attempt.gather();
        if (leastToDrop == 0 || !remembers || set.satellites() < leastToDrop) {
            return false;
        }
        Link link = nextInTurn(floating.signals().common());
        turn = link.satellite().index();
        for (int slot = 0; slot < link.bands(); slot++) {
            set.choose(link.channel(slot), false);
        }
        if (attempt.attempt(DataSnooping.FAULTY) != Obstacle.NONE) {
            return false;
        }
        for (int slot = 0; slot < link.bands(); slot++) {
            lockCounts.delay(link.channel(slot), set.size());
        }
        return true;
    }

    private Link nextInTurn(ListView<Link> links) {
        Link next = links.get(0);
        int nearest = Integer.MAX_VALUE;
        for (int i = 0; i < links.size(); i++) {
            int ahead = Math.floorMod(links.get(i).satellite().index() - turn - 1, Satellite.COUNT);
            if (set.has(links.get(i)) && ahead < nearest) {
                next = links.get(i);
                nearest = ahead;
            }
        }
        return next;
    }
}
