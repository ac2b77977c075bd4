package org.phasefix.rtk.fix;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.spi.ListView;
import org.phasefix.rtk.GlonassMode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.common.Tolerances;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/** Attempts all the ambiguities that the options allow, with GLONASS taken as the data favour. */
final class FullFixer {
    /** The views of GLONASS are compared once in this many epochs. In between, the last winner stands. */
    private static final int REVIEW_PERIOD = 8;

    /** A calm ionosphere's variance over the model's. The two are taken to be equally likely. */
    private static final double CALM_SHARE = 0.25;

    /** A reckoned position is taken to be no better than this, in metres. */
    private static final double RECKONING_BIAS = 0.05;

    /** A phase that is likelier than this to be reflected has no integer. */
    private static final double MOST_REFLECTION = 0.4;

    private static final GlonassHypothesis[] VIEWS = GlonassHypothesis.values();

    private final Estimate floating;
    private final IntegerFix fix;
    private final LockCounts lockCounts;
    private final Held held;
    private final GlonassMode mode;
    private final double usualBias;
    private final boolean resolvesBeidou;
    private final double sinMask;
    private GlonassHypothesis view = GlonassHypothesis.ALIKE;
    private final Vector3 reckoned = new Vector3();
    private double prior;
    private int untilReview;

    /** Whether the floats are loaded for this epoch, under the last view. */
    private boolean loaded;

    FullFixer(Setup setup, Estimate floating, IntegerFix fix, LockCounts lockCounts, Held held) {
        this.floating = floating;
        this.fix = fix;
        this.lockCounts = lockCounts;
        this.held = held;
        mode = setup.get(Option.GLONASS_MODE);
        usualBias = setup.get(Option.GLONASS_BIAS);
        resolvesBeidou = setup.get(Option.RESOLVE_BEIDOU);
        sinMask = setup.sineOf(Option.FIX_ELEVATION_MASK);
    }

    void reset() {
        view = GlonassHypothesis.ALIKE;
        untilReview = 0;
    }

    /** Returns the chance of the view that the last attempt took. */
    double prior() {
        return prior;
    }

    Obstacle attempt() {
        loaded = false;
        boolean present = false;
        boolean holding = false;
        boolean heldGlonass = false;
        ListView<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            boolean glonass = channels.get(i).link().system() == Constellation.GLONASS;
            boolean isHeld = held.isFirm() && held.has(channels.get(i));
            present |= glonass;
            holding |= isHeld;
            heldGlonass |= glonass && isHeld;
        }
        if (!present) {
            reset();
            return attempt(GlonassHypothesis.ALIKE, 1);
        }
        return switch (mode) {
            case OFF -> attempt(GlonassHypothesis.LEFT_OUT, 1);
            case ON, AUTO_CALIBRATE -> attempt(GlonassHypothesis.AS_ESTIMATED, 1);
            case FIX_AND_HOLD ->
                holding && attempt(GlonassHypothesis.AS_ESTIMATED, 1) == Obstacle.NONE
                        ? Obstacle.NONE
                        : attempt(GlonassHypothesis.LEFT_OUT, 1);
            case AUTO -> attemptAsFavoured(heldGlonass && channels.size() >= Tolerances.MANY_AMBIGUITIES);
        };
    }

    /**
     * After a failure, tries the same under a calm ionosphere. The model is made for the worse days, and most are
     * calmer. The other integers keep the evidence that they had under it.
     */
    boolean attemptCalm(double logOthers) {
        if (!floating.estimatesIonosphere(floating.signals().baselineLength())) {
            return false;
        }
        fix.floats.load(view == GlonassHypothesis.ALIKE ? usualBias : Double.NaN);
        choose();
        return fix.floats.assumeCalm(CALM_SHARE) && fix.attempt(prior, logOthers) == Obstacle.NONE;
    }

    /** The same at the position that the last steady fix and the steps since then give. */
    Obstacle attemptReckoned(double logOthers) {
        double variance = held.reckon(reckoned);
        if (!(variance < floating.positionVariance() / 3)) {
            return Obstacle.NOT_ATTEMPTED;
        }
        fix.floats.load(view == GlonassHypothesis.ALIKE ? usualBias : Double.NaN);
        choose();
        fix.floats.assumePosition(reckoned, variance + RECKONING_BIAS * RECKONING_BIAS);
        return fix.attempt(prior, logOthers);
    }

    /** Chooses the channels of the last attempt again. */
    void choose() {
        fix.set.clear();
        ListView<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            fix.set.choose(channels.get(i), isEligible(channels.get(i)));
        }
    }

    boolean isEligible(Channel channel) {
        return floating.isUsed(channel, Observable.PHASE)
                && !channel.hasHalfCycle()
                && floating.differences().codes().reflection(channel) <= MOST_REFLECTION
                && lockCounts.lockCount(channel) >= 0
                && channel.link().sinElevation() >= sinMask
                && (view != GlonassHypothesis.LEFT_OUT || channel.link().system() != Constellation.GLONASS)
                && (resolvesBeidou || channel.link().system() != Constellation.BEIDOU);
    }

    /**
     * A whole set that is fixed with the biases alike needs no review. While GLONASS is held among many, a review waits
     * for an epoch without slips, which has less else to do.
     */
    private Obstacle attemptAsFavoured(boolean heldGlonass) {
        untilReview = Math.max(untilReview - 1, heldGlonass && floating.slips() > 0 ? 1 : 0);
        if (untilReview == 0 && view != GlonassHypothesis.ALIKE) {
            return review();
        }
        Obstacle obstacle = attempt(view, view.prior);
        return untilReview == 0 && obstacle != Obstacle.NONE ? review() : obstacle;
    }

    /**
     * The view under which the floats are likeliest wins. The last winner goes last, so that it seldom needs a repeat.
     */
    private Obstacle review() {
        untilReview = REVIEW_PERIOD;
        GlonassHypothesis best = GlonassHypothesis.ALIKE;
        double most = Double.NEGATIVE_INFINITY;
        Obstacle obstacle = Obstacle.NOT_ATTEMPTED;
        for (int i = 1, last = view.ordinal(); i <= VIEWS.length; i++) {
            GlonassHypothesis tried = VIEWS[Math.floorMod(last - i, VIEWS.length)];
            obstacle = attempt(tried, tried.prior);
            double evidence = fix.test.leader().logDensity + Math.log(tried.prior);
            if (IntegerFix.hasLeader(obstacle) && evidence > most) {
                best = tried;
                most = evidence;
            }
        }
        return best == view ? obstacle : attempt(best, best.prior);
    }

    private Obstacle attempt(GlonassHypothesis taken, double chance) {
        if (!loaded || (taken == GlonassHypothesis.ALIKE) != (view == GlonassHypothesis.ALIKE)) {
            fix.floats.load(taken == GlonassHypothesis.ALIKE ? usualBias : Double.NaN);
        }
        loaded = true;
        view = taken;
        prior = chance;
        choose();
        return fix.attempt(prior);
    }
}
