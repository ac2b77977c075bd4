package org.phasefix.rtk;

import org.phasefix.filter.KalmanUpdate;
import org.phasefix.filter.SparseMeasurements;
import org.phasefix.kernel.Status;

/** Feeds a steady fix back into the filter, as measurements of the double-difference ambiguities. */
final class Hold {
    /** An ambiguity whose variance is below this share of the hold's would not move, and is spared the update. */
    private static final double NOTHING_TO_GAIN = 0.01;

    private final Sky sky;
    private final FilterState state;
    private final KalmanUpdate update;
    private final SparseMeasurements rows;
    private final boolean enabled;
    private final boolean learnsGlonass;
    private final int fixesToHold;
    private final int leastSatellites;
    private final double sinMask;
    private final double variance;
    private final double gain;
    private int streak;
    private boolean holding;

    Hold(RtkOptions options, Sky sky, FilterState state, KalmanUpdate update, SparseMeasurements rows) {
        this.sky = sky;
        this.state = state;
        this.update = update;
        this.rows = rows;
        enabled = options.get(Option.AMBIGUITY_MODE) == AmbiguityMode.FIX_AND_HOLD;
        learnsGlonass = options.get(Option.GLONASS_MODE) == GlonassMode.FIX_AND_HOLD;
        fixesToHold = options.get(Option.FIXES_TO_HOLD);
        leastSatellites = options.get(Option.MIN_SATELLITES_TO_HOLD);
        sinMask = options.sineOf(Option.HOLD_ELEVATION_MASK);
        variance = options.get(Option.HOLD_VARIANCE);
        gain = options.get(Option.HOLD_GAIN);
    }

    /** Says whether the fix has lasted long enough to be trusted. */
    boolean isSteady() {
        return streak > 0 && streak >= fixesToHold;
    }

    /** Says whether the filter's ambiguities carry integers that were fed back. */
    boolean isHolding() {
        return holding;
    }

    void release() {
        holding = false;
        streak = 0;
    }

    void noteFloat() {
        streak = 0;
    }

    /** Counts a fix, and holds it if it is steady. The set is changed to the part that is held. */
    void noteFix(AmbiguitySet set, double[] fixedX) {
        streak = Math.min(streak + 1, Math.max(fixesToHold, 1));
        if (!enabled || !isSteady()) {
            return;
        }
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            channel.chosen = channel.fixed && channel.link.rover.sinElevation() >= sinMask;
        }
        set.gather();
        if (set.size() == 0 || set.satellites() < leastSatellites) {
            return;
        }
        rows.clear();
        for (int i = 0; i < set.size(); i++) {
            StateSlot own = set.channel(i).ambiguity;
            StateSlot other = set.reference(i).ambiguity;
            if (state.differenceVariance(own.index, other.index) > NOTHING_TO_GAIN * variance) {
                rows.addRow(own.in(fixedX) - other.in(fixedX) - (own.in(state.x) - other.in(state.x)), variance);
                rows.addPartial(own.index, 1);
                rows.addPartial(other.index, -1);
            }
            set.channel(i).held = true;
            set.reference(i).held = true;
        }
        holding |= rows.rowCount() == 0 || update.apply(state.size, state.x, state.p, rows) == Status.OK;
        for (int group = 0; learnsGlonass && group < sky.groupCount; group++) {
            learnBiases(sky.groups.get(group));
        }
    }

    /** With the position held, what a GLONASS ambiguity lacks of an integer is its bias. Moves some of that out. */
    private void learnBiases(Roster<Channel> group) {
        Channel reference = null;
        for (int i = 0; i < group.size(); i++) {
            Channel channel = group.get(i);
            if (!channel.phase.used || !channel.rover.signal.band().hasChannels()) {
                continue;
            }
            if (reference == null) {
                reference = channel;
            }
            double difference = channel.ambiguity.in(state.x) - reference.ambiguity.in(state.x);
            double step = gain * (difference - Math.rint(difference));
            state.x[channel.ambiguity.index] -= step;
            channel.learntBias += step;
            channel.phase.residual -= step * channel.wavelength;
        }
    }
}
