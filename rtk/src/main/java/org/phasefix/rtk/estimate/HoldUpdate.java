package org.phasefix.rtk.estimate;

import org.phasefix.filter.SparseMeasurements;
import org.phasefix.rtk.GlonassMode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Observable;

/** Feeds a steady fix back into the filter, as measurements of the double-difference ambiguities. */
final class HoldUpdate {
    /** An ambiguity whose variance is below this share of the hold's would not move, and is spared the update. */
    private static final double NOTHING_TO_GAIN = 0.01;

    private final FilterState state;
    private final Layout layout;
    private final Update update;
    private final boolean learnsGlonass;
    private final double variance;
    private final double gain;

    HoldUpdate(Setup setup, FilterState state, Layout layout, Update update) {
        this.state = state;
        this.layout = layout;
        this.update = update;
        learnsGlonass = setup.get(Option.GLONASS_MODE) == GlonassMode.FIX_AND_HOLD;
        variance = setup.get(Option.HOLD_VARIANCE);
        gain = setup.get(Option.HOLD_GAIN);
    }

    /** Returns whether the state now carries the integers. */
    boolean apply(Guidance integers, Estimate estimate) {
        if (integers.heldCount() == 0) {
            return false;
        }
        SparseMeasurements rows = update.begin();
        for (int i = 0; i < integers.heldCount(); i++) {
            int own = layout.ambiguity(integers.heldChannel(i)).index;
            int other = layout.ambiguity(integers.heldReference(i)).index;
            if (state.differenceVariance(own, other) > NOTHING_TO_GAIN * variance) {
                rows.addRow(integers.heldValue(i) - (state.x[own] - state.x[other]), variance);
                rows.addPartial(own, 1);
                rows.addPartial(other, -1);
            }
        }
        boolean applied = rows.rowCount() == 0 || update.apply(state);
        for (int group = 0; learnsGlonass && group < estimate.signals().groupCount(); group++) {
            learnBiases(estimate.signals().group(group), estimate);
        }
        return applied;
    }

    /** With the position held, what a GLONASS ambiguity lacks of an integer is its bias. Moves some of that out. */
    private void learnBiases(Listing<Channel> group, Estimate estimate) {
        Channel reference = null;
        for (int i = 0; i < group.size(); i++) {
            Channel channel = group.get(i);
            if (!estimate.isUsed(channel, Observable.PHASE) || !channel.hasOwnFrequency()) {
                continue;
            }
            if (reference == null) {
                reference = channel;
            }
            double difference = estimate.ambiguity(state.x, channel, reference);
            double step = gain * (difference - Math.rint(difference));
            state.x[layout.ambiguity(channel).index] -= step;
            estimate.measurements.addBias(channel, step * channel.wavelength());
        }
    }
}
