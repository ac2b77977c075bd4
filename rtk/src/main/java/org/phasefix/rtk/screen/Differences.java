package org.phasefix.rtk.screen;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.PairedSignals;

/** The single differences of an epoch, with their variances, slips and outliers. Lengths are in metres. */
public final class Differences {
    private final Weighing weighing;
    private final CodeScreening codes;
    private final Slips slips;

    // Written by Screener.
    @Nullable
    PairedSignals signals;

    Obstacle obstacle = Obstacle.NO_OBSERVATIONS;

    Differences(Weighing weighing, CodeScreening codes, Slips slips) {
        this.weighing = weighing;
        this.codes = codes;
        this.slips = slips;
    }

    public PairedSignals signals() {
        return Objects.requireNonNull(signals);
    }

    /** Returns why there are no differences, or {@link Obstacle#NONE}. */
    public Obstacle obstacle() {
        return obstacle;
    }

    /** Says whether the observable was measured and is no outlier. */
    public boolean has(Channel channel, Observable observable) {
        return weighing.isMeasured(channel, observable)
                && (observable == Observable.PHASE || !codes.isRejected(channel));
    }

    /** Returns observed less modelled at the signals' origin. It still holds the clocks and the ambiguity. */
    public double value(Channel channel, Observable observable) {
        return weighing.value(channel, observable);
    }

    public double variance(Channel channel, Observable observable) {
        return weighing.variance(channel, observable);
    }

    public boolean hasSlipped(Channel channel) {
        return slips.has(channel);
    }

    /** Returns the position that the codes give, less the signals' origin. */
    public Vector3 codeShift() {
        return codes.shift();
    }

    /** Returns what the channel's code would be without its own noise, or NaN. */
    public double fittedCode(Channel channel) {
        return codes.fitted(channel, signals());
    }

    /** Returns how often the channel's code has been an outlier. */
    public int rejectCount(Channel channel) {
        return codes.rejectCount(channel);
    }

    /** Says whether the phases have been more than four times as noisy as their model. */
    public boolean isPhaseFarAboveModel() {
        return weighing.phaseScale.isFarAboveModel();
    }
}
