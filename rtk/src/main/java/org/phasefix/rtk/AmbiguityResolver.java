package org.phasefix.rtk;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.kernel.Backend;

/** Chooses the ambiguities to fix, and what to leave out when the whole set fails. */
final class AmbiguityResolver {
    /** New ambiguities that spoil a fix wait this many epochs more each, so that they come back one at a time. */
    private static final int STAGGER = 2;

    final IntegerFix fix;

    private final Sky sky;
    private final FilterState state;
    private final Hold hold;
    private final PartialFixer partial;
    private final boolean enabled;
    private final GlonassMode glonassMode;
    private final boolean resolvesBeidou;
    private final boolean delaysNew;
    private final boolean remembers;
    private final int lockEpochs;
    private final int leastToDrop;
    private final double sinMask;
    private final double maxVariance;
    private boolean wasFixed;

    /** The index of the satellite that was last left out in turn. */
    private int turn = -1;

    AmbiguityResolver(RtkOptions options, Sky sky, FilterState state, Hold hold, int maxChannels, Backend backend) {
        this.sky = sky;
        this.state = state;
        this.hold = hold;
        fix = new IntegerFix(options, sky, state, maxChannels, backend);
        partial = new PartialFixer(options, sky, state, fix, maxChannels, backend);
        enabled = options.get(Option.AMBIGUITY_MODE) != AmbiguityMode.OFF
                && options.get(Option.IONOSPHERE) != IonosphereModel.IONOSPHERE_FREE
                && options.get(Option.MODE) != Mode.DGPS
                && options.orElse(Option.RATIO, 1) >= 1;
        glonassMode = options.get(Option.GLONASS_MODE);
        resolvesBeidou = options.get(Option.RESOLVE_BEIDOU);
        remembers = options.get(Option.AMBIGUITY_MODE) != AmbiguityMode.INSTANTANEOUS;
        delaysNew = options.get(Option.DELAY_NEW_AMBIGUITIES) && remembers;
        lockEpochs = options.get(Option.LOCK_EPOCHS);
        leastToDrop = options.get(Option.MIN_SATELLITES_TO_DROP);
        sinMask = options.sineOf(Option.FIX_ELEVATION_MASK);
        maxVariance = options.orElse(Option.MAX_FLOAT_VARIANCE, Double.POSITIVE_INFINITY);
    }

    void reset() {
        wasFixed = false;
        turn = -1;
    }

    /** Returns why the whole set could not be fixed, unless a part of it could. */
    Obstacle resolve() {
        fix.ratio = 0;
        fix.threshold = 0;
        Obstacle obstacle = !enabled
                ? Obstacle.NOT_ATTEMPTED
                : state.positionVariance() / 3 > maxVariance ? Obstacle.FLOAT_VARIANCE : attemptWithRetries();
        wasFixed = obstacle == Obstacle.NONE;
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            channel.fixed = wasFixed && channel.chosen;
            channel.proven |= channel.fixed;
        }
        return obstacle;
    }

    /** Tries all the ambiguities but GLONASS's, unless there are no others, and no part of them. */
    boolean attemptWhole() {
        choose(false);
        if (!fix.gather()) {
            choose(glonassMode != GlonassMode.OFF);
        }
        return fix.attempt() == Obstacle.NONE;
    }

    /** Chooses the channels that the options allow to be fixed. */
    private void choose(boolean withGlonass) {
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            channel.chosen = channel.phase.used
                    && !channel.rover.halfCycle
                    && !channel.base.halfCycle
                    && channel.lockedEpochs >= channel.readyAt
                    && channel.link.rover.sinElevation() >= sinMask
                    && (withGlonass || channel.link.system() != Constellation.GLONASS)
                    && (resolvesBeidou || channel.link.system() != Constellation.BEIDOU);
        }
    }

    private Obstacle attemptWithRetries() {
        boolean withGlonass =
                glonassMode != GlonassMode.OFF && (glonassMode != GlonassMode.FIX_AND_HOLD || hold.isHolding());
        choose(withGlonass);
        Obstacle first = fix.attempt();
        double ratio = fix.ratio;
        double threshold = fix.threshold;
        Obstacle last = first;
        if (last != Obstacle.NONE && isGlonassDispensable()) {
            withGlonass = false;
            choose(false);
            last = fix.attempt();
        }
        fix.selected = true;
        boolean fixed = last == Obstacle.NONE
                || partial.fixPart(last)
                || withoutNew(withGlonass)
                || withoutOneInTurn(withGlonass);
        fix.selected = false;
        if (!fixed) {
            fix.ratio = ratio;
            fix.threshold = threshold;
        }
        return fixed ? Obstacle.NONE : first;
    }

    /** GLONASS is tried second without, unless the user vouches for its biases or the others cannot do alone. */
    private boolean isGlonassDispensable() {
        int glonass = 0;
        for (int i = 0; i < fix.set.size(); i++) {
            glonass += fix.set.channel(i).link.system() == Constellation.GLONASS ? 1 : 0;
        }
        return glonass > 0
                && glonass < fix.set.size()
                && (glonassMode == GlonassMode.AUTO || glonassMode == GlonassMode.FIX_AND_HOLD);
    }

    /** When a fix is lost as new ambiguities join, they are the likely cause. */
    private boolean withoutNew(boolean withGlonass) {
        if (!delaysNew || !wasFixed) {
            return false;
        }
        choose(withGlonass);
        int delay = lockEpochs;
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            if (channel.chosen && channel.lockedEpochs == channel.readyAt) {
                channel.chosen = false;
                delay += STAGGER;
            }
        }
        if (delay == lockEpochs || fix.attempt() != Obstacle.NONE) {
            return false;
        }
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            if (channel.phase.used && channel.lockedEpochs == channel.readyAt && delay > lockEpochs) {
                channel.readyAt += delay;
                delay -= STAGGER;
            }
        }
        return true;
    }

    /**
     * Leaves out one satellite, another at each epoch. If that gives a fix it stays out for a while, else it is back.
     */
    private boolean withoutOneInTurn(boolean withGlonass) {
        choose(withGlonass);
        fix.gather();
        if (leastToDrop == 0 || !remembers || fix.set.satellites() < Math.max(leastToDrop, 1)) {
            return false;
        }
        Link link;
        do {
            turn = (turn + 1) % Satellite.COUNT;
            link = sky.link(turn);
        } while (!AmbiguitySet.isChosen(link));
        for (Channel channel : link.channels) {
            channel.chosen = false;
        }
        if (fix.attempt() != Obstacle.NONE) {
            return false;
        }
        for (Channel channel : link.channels) {
            channel.readyAt = channel.lockedEpochs + fix.set.size();
        }
        return true;
    }
}
