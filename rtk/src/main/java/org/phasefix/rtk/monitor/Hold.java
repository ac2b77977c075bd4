package org.phasefix.rtk.monitor;

import java.util.Arrays;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.fix.Held;

/** The integers of the last fix. Each lapses when its ambiguity starts again. */
public final class Hold implements Held {
    /** The most that a hold counts for. Floats that favour a rival by these odds end it. */
    private static final double GREATEST_ODDS = 1e4;

    final Reckoning reckoning;
    private final Estimate floating;
    private final double logOdds;

    /** The serial of the ambiguity that is held, or -1, and its value in the fixed state. */
    private final int[] serials;

    private final double[] values;
    private boolean firm;

    Hold(Setup setup, Estimate floating) {
        this.floating = floating;
        reckoning = new Reckoning(setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.INSTANTANEOUS);
        // A rival is at least a cycle from a measurement of this variance.
        logOdds = Math.min(Math.log(GREATEST_ODDS), 0.5 / setup.get(Option.HOLD_VARIANCE));
        serials = new int[setup.channelIds()];
        values = new double[serials.length];
        release();
    }

    @Override
    public boolean has(Channel channel) {
        return serials[channel.id()] == floating.serial(channel);
    }

    @Override
    public double integer(Channel channel, Channel reference) {
        return Math.rint(values[channel.id()] - values[reference.id()]);
    }

    @Override
    public double logOdds() {
        return logOdds;
    }

    @Override
    public boolean isFirm() {
        return firm;
    }

    @Override
    public double reckon(Vector3 position) {
        return reckoning.predict(floating, position);
    }

    void confirm() {
        firm = true;
    }

    void release() {
        firm = false;
        Arrays.fill(serials, -1);
    }

    void take(Channel channel, double[] fixed) {
        serials[channel.id()] = floating.serial(channel);
        values[channel.id()] = fixed[floating.ambiguityIndex(channel)];
    }
}
