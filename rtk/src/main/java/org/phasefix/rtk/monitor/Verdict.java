package org.phasefix.rtk.monitor;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.estimate.Guidance;
import org.phasefix.rtk.fix.Fix;
import org.phasefix.rtk.fix.Selection;
import org.phasefix.rtk.screen.Hindsight;
import org.phasefix.rtk.screen.Observable;

/** What stands at the end of an epoch: the fixed state or the float one, and what the earlier stages are to learn. */
public final class Verdict implements Guidance, Hindsight {
    private static final int SETTLED_EPOCHS = 10;

    private final Estimate floating;
    private final Fix fix;

    // Written by Monitor.
    final Selection held;
    final Vector3 position = new Vector3();
    Obstacle obstacle = Obstacle.NOT_ATTEMPTED;
    boolean steady;
    boolean drowned;

    Verdict(Setup setup, Estimate floating, Fix fix) {
        this.floating = floating;
        this.fix = fix;
        held = new Selection(setup, floating, fix.standing());
    }

    /** Returns why the epoch is not fixed. */
    public Obstacle obstacle() {
        return obstacle;
    }

    public boolean isFixed() {
        return obstacle == Obstacle.NONE;
    }

    public Fix fix() {
        return fix;
    }

    /** Returns the state that stands, in the estimate's layout. */
    public double[] x() {
        return isFixed() ? fix.x() : floating.x();
    }

    /** Returns its covariance, of which only the block of the motion states is valid. */
    public double[] p() {
        return isFixed() ? fix.p() : floating.p();
    }

    public boolean isHeld(Channel channel) {
        return held.has(channel);
    }

    @Override
    public Vector3 position() {
        return position;
    }

    @Override
    public boolean keptPhase(Channel channel) {
        return floating.isKept(channel, Observable.PHASE);
    }

    @Override
    public boolean isSettled(Channel channel) {
        return floating.isUsed(channel, Observable.PHASE)
                && (fix.isFixed(channel) || floating.lockedEpochs(channel) >= SETTLED_EPOCHS);
    }

    /** Zero if the observable was not used. */
    @Override
    public double residual(Channel channel, Observable observable) {
        double[] residuals = isFixed() ? fix.residuals() : floating.residuals();
        return floating.isUsed(channel, observable) ? residuals[observable.of(channel)] : 0;
    }

    @Override
    public boolean mistookMisfitForNoise() {
        return drowned;
    }

    @Override
    public boolean releasesHold() {
        return obstacle == Obstacle.HOLD_RELEASED;
    }

    @Override
    public boolean isBiased(Channel channel) {
        return fix.standing().isBiased(channel);
    }

    @Override
    public boolean isSteady() {
        return steady;
    }

    @Override
    public int heldCount() {
        return held.size();
    }

    @Override
    public Channel heldChannel(int index) {
        return held.channel(index);
    }

    @Override
    public Channel heldReference(int index) {
        return held.reference(index);
    }

    @Override
    public double heldValue(int index) {
        return floating.ambiguity(fix.x(), held.channel(index), held.reference(index));
    }
}
