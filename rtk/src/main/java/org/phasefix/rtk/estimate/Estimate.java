package org.phasefix.rtk.estimate;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Differences;
import org.phasefix.rtk.screen.Observable;
import org.phasefix.rtk.screen.Tracking;

/**
 * The float state and its covariance, with what the filter made of each signal. The methods that take a state vector
 * serve the float one and a fixed one alike.
 */
public final class Estimate implements Tracking {
    final FilterState state;
    final Layout layout;
    final Measurements measurements;
    final DoubleDifferences model;

    /** By {@link Observable#of}. */
    final double[] residuals;

    // Written by Estimator.
    Obstacle obstacle = Obstacle.NO_OBSERVATIONS;
    double interval;
    int slips;
    boolean atRest;
    boolean held;
    boolean continues;

    Estimate(Setup setup, Layout layout, Measurements measurements) {
        this.layout = layout;
        this.measurements = measurements;
        state = new FilterState(layout.motionStates, layout.capacity);
        model = new DoubleDifferences(setup, layout, measurements);
        residuals = new double[2 * setup.channelIds()];
    }

    /** Returns why there is no estimate for the epoch, or {@link Obstacle#NONE}. */
    public Obstacle obstacle() {
        return obstacle;
    }

    public Differences differences() {
        return measurements.differences();
    }

    public PairedSignals signals() {
        return measurements.signals();
    }

    /** Returns the most states that there can be. */
    public int capacity() {
        return layout.capacity;
    }

    public int size() {
        return state.size;
    }

    /** Returns 3 for the ECEF position, or 9 with velocity and acceleration. These states come first. */
    public int motionStates() {
        return layout.motionStates;
    }

    /** Returns the state vector, to be read only. */
    public double[] x() {
        return state.x;
    }

    /** Returns its covariance, {@link #size} squared, to be read only. */
    public double[] p() {
        return state.p;
    }

    /** Returns the sum of the three position variances. */
    public double positionVariance() {
        return state.positionVariance();
    }

    /** Returns the seconds since the filter's last epoch. */
    public double interval() {
        return interval;
    }

    /** Says whether the filter went on from an earlier epoch, and did not start at this one. */
    public boolean continues() {
        return continues;
    }

    public boolean isAtRest() {
        return atRest;
    }

    /** Says whether the ambiguities carry integers that were fed back. */
    public boolean isHeld() {
        return held;
    }

    /** Returns the number of ambiguities that started again at this epoch. */
    public int slips() {
        return slips;
    }

    /** Says whether the filter took the observable up. Alone in its group, it is still not used. */
    public boolean isKept(Channel channel, Observable observable) {
        return measurements.has(channel, observable);
    }

    /** Says whether the observable entered a double difference. */
    public boolean isUsed(Channel channel, Observable observable) {
        return model.isUsed(channel, observable);
    }

    /** Says whether any observable of the satellite did. */
    public boolean isUsed(Link link) {
        for (int slot = 0; slot < link.bands(); slot++) {
            if (isUsed(link.channel(slot), Observable.CODE) || isUsed(link.channel(slot), Observable.PHASE)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the post-fit residuals in metres, by {@link Observable#of}. Only those in use have a meaning. */
    public double[] residuals() {
        return residuals;
    }

    /** Writes the same for another state vector. */
    public void residualsAt(double[] x, double[] out) {
        model.evaluate(x, out);
    }

    /** Returns the place of the channel's ambiguity in the state vector. */
    public int ambiguityIndex(Channel channel) {
        return layout.ambiguity(channel).index;
    }

    /** Returns the double difference of two channels' ambiguities, in cycles. */
    public double ambiguity(double[] x, Channel channel, Channel reference) {
        return layout.ambiguity(channel).in(x) - layout.ambiguity(reference).in(x);
    }

    @Override
    public boolean hasAmbiguity(Channel channel) {
        return layout.ambiguity(channel).isLive();
    }

    /** Returns a number that changes whenever the channel's ambiguity starts again. */
    public int serial(Channel channel) {
        return layout.track(channel).serial;
    }

    /** Returns the epochs with phase since the ambiguity started. */
    public int lockedEpochs(Channel channel) {
        return layout.track(channel).lockedEpochs;
    }

    @Override
    public int missedEpochs(Channel channel) {
        return layout.track(channel).missedEpochs;
    }

    public boolean hasSlipped(Channel channel) {
        return differences().hasSlipped(channel) || layout.track(channel).broken;
    }

    public int slipCount(Channel channel) {
        return layout.track(channel).slipCount;
    }

    /** Returns how often the channel's code or phase has been an outlier. */
    public int rejectCount(Channel channel) {
        return measurements.rejectCount(channel);
    }

    @Override
    public boolean hasIonosphere(Link link) {
        return layout.ionosphere(link).isLive();
    }

    /** Returns the satellite's vertical delay on L1, rover less base, in metres. */
    public double ionosphere(double[] x, Link link) {
        return layout.ionosphere(link).in(x);
    }

    public boolean hasTroposphere() {
        return layout.zenithDifference.isLive();
    }

    /** Returns a receiver's total zenith delay in metres. */
    public double zenithDelay(double[] x, boolean atRover) {
        double common = signals().zenithDelay(atRover) + layout.zenithCommon.in(x);
        return atRover ? common + layout.zenithDifference.in(x) : common;
    }

    /** Returns GLONASS's bias between channels on a band in m/MHz, or NaN if it is not estimated. */
    public double glonassBias(double[] x, int slot) {
        return layout.glonassBiases[slot].isLive() ? layout.glonassBiases[slot].in(x) : Double.NaN;
    }
}
