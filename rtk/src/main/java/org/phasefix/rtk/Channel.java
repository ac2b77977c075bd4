package org.phasefix.rtk;

/** One band of one satellite, as both receivers track it, with what is remembered of it from epoch to epoch. */
final class Channel {
    final Link link;

    /** The system's first, second or third band, from 0. */
    final int slot;

    /** Whether both receivers have it at this epoch. */
    boolean paired;

    final Reading rover = new Reading();
    final Reading base = new Reading();
    final Observable code = new Observable(this, false);
    final Observable phase = new Observable(this, true);
    double wavelength;

    /** The ionospheric delay as a multiple of that on L1. */
    double ionosphereFactor;

    /** The frequency less that of the band's centre, in MHz. */
    double frequencyOffset;

    /** The index of its group at this epoch. */
    int group;

    /** The single-difference ambiguity, in cycles. */
    final StateSlot ambiguity = new StateSlot();

    /** The GLONASS phase bias learnt during a hold, in cycles. */
    double learntBias;

    boolean slipped;

    /** The readings when the phase was last used. */
    final Reading lastRover = new Reading();

    final Reading lastBase = new Reading();

    /** The phase residual at that epoch's estimated position, and its variance. */
    double lastResidual;

    double lastVariance;

    /** The epochs since the ambiguity started, and the least number at which it may be resolved. */
    int lockedEpochs;

    int readyAt;
    int missedEpochs;
    int slipCount;
    int rejectCount;

    /** Whether it takes part in the present attempt to fix. */
    boolean chosen;

    /** Whether it has been in a fix since it started. */
    boolean proven;

    /** Whether its float has been found biased at this epoch, and at how many epochs in a row before it. */
    boolean blamed;

    int blamedEpochs;

    boolean fixed;
    boolean held;

    Channel(Link link, int slot) {
        this.link = link;
        this.slot = slot;
    }

    Observable observable(boolean isPhase) {
        return isPhase ? phase : code;
    }

    /** Says whether the phase is there and, as far as is known, has the ambiguity that the filter holds. */
    boolean isContinuous() {
        return phase.usable && ambiguity.isLive() && !slipped;
    }

    /** Returns the SNR of the weaker receiver, or NaN. */
    double weakerSnr() {
        return Double.isNaN(base.snr) ? rover.snr : Math.min(rover.snr, base.snr);
    }

    /** Forgets what outlives an ambiguity. The rest is set when the next one starts. */
    void reset() {
        learntBias = 0;
        slipCount = 0;
        rejectCount = 0;
        blamed = false;
    }

    void clearEpoch() {
        paired = false;
        slipped = false;
        chosen = false;
        fixed = false;
        held = false;
        code.clear();
        phase.clear();
    }
}
