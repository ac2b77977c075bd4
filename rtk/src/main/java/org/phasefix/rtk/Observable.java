package org.phasefix.rtk;

/** A channel's code or phase, as a difference between the receivers. */
final class Observable {
    final Channel channel;
    final boolean isPhase;

    /** Observed less modelled at the linearisation point, in metres. It still holds the clocks and the ambiguity. */
    double residual;

    double variance;

    /** Whether it was measured and has not been rejected at this epoch. */
    boolean usable;

    /** Whether it entered a double difference. */
    boolean used;

    /** What is left after the last fit, in metres. */
    double postFit;

    Observable(Channel channel, boolean isPhase) {
        this.channel = channel;
        this.isPhase = isPhase;
    }

    void set(double newResidual, double newVariance) {
        residual = newResidual;
        variance = newVariance;
        usable = !Double.isNaN(newResidual);
    }

    void clear() {
        usable = false;
        used = false;
        postFit = 0;
    }
}
