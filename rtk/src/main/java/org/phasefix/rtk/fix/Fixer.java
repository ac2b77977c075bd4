package org.phasefix.rtk.fix;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.GlonassMode;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/**
 * Chooses the ambiguities to fix, and what to leave out when the whole set fails. It remembers which have been fixed
 * before, and which spoilt a fix.
 */
public final class Fixer {
    /** New ambiguities that spoil a fix wait this many epochs more each, so that they come back one at a time. */
    private static final int STAGGER = 2;

    private final Standing standing;
    private final Selection set;
    private final IntegerFix attempt;
    private final PartialFixer partial;
    private final Fix fix;
    private final boolean enabled;
    private final GlonassMode glonassMode;
    private final boolean resolvesBeidou;
    private final boolean delaysNew;
    private final boolean remembers;
    private final int lockEpochs;
    private final int leastToDrop;
    private final double sinMask;
    private final double maxVariance;

    /** The index of the satellite that was last left out in turn. */
    private int turn = -1;

    /** Makes a fixer for the estimate that a filter reuses. It only reads that. */
    public Fixer(Setup setup, Estimate floating) {
        this(setup, floating, new Standing(setup));
    }

    /** Makes one for a second opinion by {@link #fixWhole}, which only reads the first one's standing. */
    public Fixer(Setup setup, Estimate floating, Standing standing) {
        this.standing = standing;
        set = new Selection(setup, floating, standing);
        attempt = new IntegerFix(setup, floating, set);
        partial = new PartialFixer(setup, floating, attempt, standing);
        fix = new Fix(attempt, standing);
        enabled = setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.OFF
                && !setup.combinesBands()
                && setup.get(Option.MODE) != Mode.DGPS
                && setup.orElse(Option.RATIO, 1) >= 1;
        glonassMode = setup.get(Option.GLONASS_MODE);
        resolvesBeidou = setup.get(Option.RESOLVE_BEIDOU);
        remembers = setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.INSTANTANEOUS;
        delaysNew = setup.get(Option.DELAY_NEW_AMBIGUITIES) && remembers;
        lockEpochs = setup.get(Option.LOCK_EPOCHS);
        leastToDrop = setup.get(Option.MIN_SATELLITES_TO_DROP);
        sinMask = setup.sineOf(Option.FIX_ELEVATION_MASK);
        maxVariance = setup.orElse(Option.MAX_FLOAT_VARIANCE, Double.POSITIVE_INFINITY);
    }

    /** Returns the last epoch's fix. */
    public Fix last() {
        return fix;
    }

    public void reset() {
        fix.obstacle = Obstacle.NOT_ATTEMPTED;
        turn = -1;
        standing.nextEpoch();
    }

    /** Fixes all the ambiguities or a part of them, within a budget of search nodes. */
    public Fix fix(Estimate floating, long nodes) {
        standing.nextEpoch();
        attempt.begin(nodes);
        fix.ratio = 0;
        fix.threshold = 0;
        fix.obstacle = !enabled
                ? Obstacle.NOT_ATTEMPTED
                : floating.positionVariance() / 3 > maxVariance
                        ? Obstacle.FLOAT_VARIANCE
                        : attemptWithRetries(floating, fix.isFixed());
        for (int i = 0; fix.isFixed() && i < set.size(); i++) {
            standing.prove(set.channel(i), floating);
            standing.prove(set.reference(i), floating);
        }
        return fix;
    }

    /** Tries all the ambiguities but GLONASS's, unless there are no others, and no part of them. */
    public Fix fixWhole(Estimate floating, long nodes) {
        attempt.begin(nodes);
        choose(floating, false);
        if (!attempt.gather()) {
            choose(floating, glonassMode != GlonassMode.OFF);
        }
        fix.obstacle = attempt.attempt(false);
        return fix;
    }

    /** Chooses the channels that the options allow to be fixed. */
    private void choose(Estimate floating, boolean withGlonass) {
        set.clear();
        Listing<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            set.choose(
                    channel,
                    floating.isUsed(channel, Observable.PHASE)
                            && !channel.hasHalfCycle()
                            && standing.lockCount(channel, floating) >= 0
                            && channel.link().sinElevation() >= sinMask
                            && (withGlonass || channel.link().system() != Constellation.GLONASS)
                            && (resolvesBeidou || channel.link().system() != Constellation.BEIDOU));
        }
    }

    private Obstacle attemptWithRetries(Estimate floating, boolean wasFixed) {
        boolean withGlonass =
                glonassMode != GlonassMode.OFF && (glonassMode != GlonassMode.FIX_AND_HOLD || floating.isHeld());
        choose(floating, withGlonass);
        Obstacle first = attempt.attempt(false);
        noteRatio();
        Obstacle last = first;
        if (last != Obstacle.NONE && isGlonassDispensable()) {
            withGlonass = false;
            choose(floating, false);
            last = attempt.attempt(false);
        }
        if (last == Obstacle.NONE
                || partial.fixPart(last)
                || (wasFixed && withoutNew(floating, withGlonass))
                || withoutOneInTurn(floating, withGlonass)) {
            noteRatio();
            return Obstacle.NONE;
        }
        return first;
    }

    private void noteRatio() {
        fix.ratio = attempt.ratio;
        fix.threshold = attempt.threshold;
    }

    /** GLONASS is tried second without, unless the user vouches for its biases or the others cannot do alone. */
    private boolean isGlonassDispensable() {
        int glonass = 0;
        for (int i = 0; i < set.size(); i++) {
            glonass += set.channel(i).link().system() == Constellation.GLONASS ? 1 : 0;
        }
        return glonass > 0
                && glonass < set.size()
                && (glonassMode == GlonassMode.AUTO || glonassMode == GlonassMode.FIX_AND_HOLD);
    }

    /** When a fix is lost as new ambiguities join, they are the likely cause. */
    private boolean withoutNew(Estimate floating, boolean withGlonass) {
        if (!delaysNew) {
            return false;
        }
        choose(floating, withGlonass);
        Listing<Channel> channels = floating.signals().channels();
        int delay = lockEpochs;
        for (int i = 0; i < channels.size(); i++) {
            if (set.has(channels.get(i)) && standing.lockCount(channels.get(i), floating) == 0) {
                set.choose(channels.get(i), false);
                delay += STAGGER;
            }
        }
        if (delay == lockEpochs || attempt.attempt(true) != Obstacle.NONE) {
            return false;
        }
        for (int i = 0; i < channels.size() && delay > lockEpochs; i++) {
            Channel channel = channels.get(i);
            if (floating.isUsed(channel, Observable.PHASE) && standing.lockCount(channel, floating) == 0) {
                standing.delay(channel, floating, delay);
                delay -= STAGGER;
            }
        }
        return true;
    }

    /**
     * Leaves out one satellite, another at each epoch. If that gives a fix it stays out for a while, else it is back.
     */
    private boolean withoutOneInTurn(Estimate floating, boolean withGlonass) {
        choose(floating, withGlonass);
        attempt.gather();
        if (leastToDrop == 0 || !remembers || set.satellites() < leastToDrop) {
            return false;
        }
        Link link = nextInTurn(floating.signals().common());
        turn = link.satellite().index();
        for (int slot = 0; slot < link.bands(); slot++) {
            set.choose(link.channel(slot), false);
        }
        if (attempt.attempt(true) != Obstacle.NONE) {
            return false;
        }
        for (int slot = 0; slot < link.bands(); slot++) {
            standing.delay(link.channel(slot), floating, set.size());
        }
        return true;
    }

    private Link nextInTurn(Listing<Link> links) {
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
