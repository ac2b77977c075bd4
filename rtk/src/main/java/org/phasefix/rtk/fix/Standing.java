package org.phasefix.rtk.fix;

import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;

/** What earlier epochs showed of each ambiguity. An entry lapses when its ambiguity starts again. */
public final class Standing {
    /** A float that is biased for this many epochs in a row remembers something wrong. */
    private static final int MOST_BLAMED_EPOCHS = 10;

    private final int lockEpochs;

    /** The serial of the ambiguity that has been in a fix. */
    private final int[] proven;

    /** The serial of the ambiguity that was told to wait, and the locked epochs at which it may be resolved. */
    private final int[] delayed;

    private final int[] readyAt;

    /** The last epoch at which the float was found biased, and at how many in a row. */
    private final long[] blamedAt;

    private final int[] blamedEpochs;
    private long epoch = 1;

    Standing(Setup setup) {
        lockEpochs =
                setup.get(Option.AMBIGUITY_MODE) == AmbiguityMode.INSTANTANEOUS ? 0 : setup.get(Option.LOCK_EPOCHS);
        proven = new int[setup.channelIds()];
        delayed = new int[proven.length];
        readyAt = new int[proven.length];
        blamedAt = new long[proven.length];
        blamedEpochs = new int[proven.length];
    }

    /** Returns the epochs for which the ambiguity has been free to be resolved; negative while it waits. */
    public int lockCount(Channel channel, Estimate floating) {
        boolean waits = delayed[channel.id()] == floating.serial(channel);
        return floating.lockedEpochs(channel) - (waits ? readyAt[channel.id()] : lockEpochs);
    }

    public boolean isBiased(Channel channel) {
        return blamedAt[channel.id()] == epoch && blamedEpochs[channel.id()] >= MOST_BLAMED_EPOCHS;
    }

    boolean isProven(Channel channel, Estimate floating) {
        return proven[channel.id()] == floating.serial(channel);
    }

    void nextEpoch() {
        epoch++;
    }

    void prove(Channel channel, Estimate floating) {
        proven[channel.id()] = floating.serial(channel);
    }

    /** Makes the ambiguity wait for this many epochs from now. */
    void delay(Channel channel, Estimate floating, int epochs) {
        delayed[channel.id()] = floating.serial(channel);
        readyAt[channel.id()] = floating.lockedEpochs(channel) + epochs;
    }

    void blame(Channel channel) {
        int id = channel.id();
        if (blamedAt[id] != epoch) {
            blamedEpochs[id] = blamedAt[id] == epoch - 1 ? blamedEpochs[id] + 1 : 1;
            blamedAt[id] = epoch;
        }
    }
}
