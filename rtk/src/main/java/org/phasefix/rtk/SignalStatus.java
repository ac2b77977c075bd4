package org.phasefix.rtk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.monitor.Verdict;
import org.phasefix.rtk.screen.Observable;

/** A view of one band of one satellite. It is valid only during {@link StatusListener#signal}. */
public final class SignalStatus {
    private final Estimate floating;
    private final Verdict verdict;
    private @Nullable Channel shown;

    SignalStatus(Estimate floating, Verdict verdict) {
        this.floating = floating;
        this.verdict = verdict;
    }

    SignalStatus of(Channel channel) {
        shown = channel;
        return this;
    }

    public Satellite satellite() {
        return channel().link().satellite();
    }

    /** Returns whether this is the system's band 1, 2 or 3. */
    public int band() {
        return channel().slot() + 1;
    }

    public Signal roverSignal() {
        return channel().rover().signal();
    }

    public Signal baseSignal() {
        return channel().base().signal();
    }

    /** In radians, at the rover. */
    public double azimuth() {
        return channel().link().sight().azimuth();
    }

    /** In radians, at the rover. */
    public double elevation() {
        return channel().link().sight().elevation();
    }

    /** Returns the post-fit single-difference residual in metres; zero if the code was not used. */
    public double codeResidual() {
        return verdict.residual(channel(), Observable.CODE);
    }

    /** Returns the post-fit single-difference residual in metres; zero if the phase was not used. */
    public double phaseResidual() {
        return verdict.residual(channel(), Observable.PHASE);
    }

    /** Returns the rover's SNR in dB-Hz, or NaN. */
    public double snr() {
        return channel().rover().snr();
    }

    public boolean isCodeUsed() {
        return floating.isUsed(channel(), Observable.CODE);
    }

    public boolean isPhaseUsed() {
        return floating.isUsed(channel(), Observable.PHASE);
    }

    public boolean isFixed() {
        return verdict.isFixed(channel());
    }

    public boolean isHeld() {
        return verdict.isHeld(channel());
    }

    /** Says whether the ambiguity started anew at this epoch. */
    public boolean hasSlipped() {
        return floating.hasSlipped(channel());
    }

    public boolean hasHalfCycle() {
        return channel().hasHalfCycle();
    }

    /** Returns the epochs for which the ambiguity has been free to be resolved; negative while it waits. */
    public int lockCount() {
        return verdict.fix().lockCount(channel());
    }

    /** Returns the epochs in a row without phase. */
    public int outageCount() {
        return floating.missedEpochs(channel());
    }

    public int slipCount() {
        return floating.slipCount(channel());
    }

    /** Returns how often its code or phase has been rejected as an outlier. */
    public int rejectCount() {
        return floating.rejectCount(channel());
    }

    private Channel channel() {
        return Objects.requireNonNull(shown);
    }
}
