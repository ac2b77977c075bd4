package org.phasefix.rtk;

import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;

/** A view of one band of one satellite. It is valid only during {@link StatusListener#signal}. */
public final class SignalStatus {
    Channel channel;

    SignalStatus(Channel channel) {
        this.channel = channel;
    }

    public Satellite satellite() {
        return channel.link.satellite;
    }

    /** Returns whether this is the system's band 1, 2 or 3. */
    public int band() {
        return channel.slot + 1;
    }

    public Signal roverSignal() {
        return channel.rover.signal;
    }

    public Signal baseSignal() {
        return channel.base.signal;
    }

    /** In radians, at the rover. */
    public double azimuth() {
        return channel.link.rover.azimuth();
    }

    /** In radians, at the rover. */
    public double elevation() {
        return channel.link.rover.elevation();
    }

    /** Returns the post-fit single-difference residual in metres; zero if the code was not used. */
    public double codeResidual() {
        return channel.code.postFit;
    }

    /** Returns the post-fit single-difference residual in metres; zero if the phase was not used. */
    public double phaseResidual() {
        return channel.phase.postFit;
    }

    /** Returns the rover's SNR in dB-Hz, or NaN. */
    public double snr() {
        return channel.rover.snr;
    }

    public boolean isCodeUsed() {
        return channel.code.used;
    }

    public boolean isPhaseUsed() {
        return channel.phase.used;
    }

    public boolean isFixed() {
        return channel.fixed;
    }

    public boolean isHeld() {
        return channel.held;
    }

    /** Says whether the ambiguity started anew at this epoch. */
    public boolean hasSlipped() {
        return channel.slipped;
    }

    public boolean hasHalfCycle() {
        return channel.rover.halfCycle || channel.base.halfCycle;
    }

    /** Returns the epochs for which the ambiguity has been free to be resolved; negative while it waits. */
    public int lockCount() {
        return channel.lockedEpochs - channel.readyAt;
    }

    /** Returns the epochs in a row without phase. */
    public int outageCount() {
        return channel.missedEpochs;
    }

    public int slipCount() {
        return channel.slipCount;
    }

    /** Returns how often its code or phase has been rejected as an outlier. */
    public int rejectCount() {
        return channel.rejectCount;
    }
}
