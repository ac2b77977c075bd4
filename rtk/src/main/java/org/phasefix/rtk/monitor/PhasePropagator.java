package org.phasefix.rtk.monitor;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.gnss.model.VectorEstimate;
import org.phasefix.kernel.spi.BoundedList;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.LaterPhases;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.common.Tolerances;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Observable;

/**
 * The fast path: carries a steady fix on by the changes of its phases alone, change = g'step + clock, with the
 * integers, the atmosphere and the base as they were. The fit has the fix's own weights, so the noise of the fix's
 * epoch cancels.
 */
public final class PhasePropagator {
    /** A slip of one cycle on any one phase must show by this many sigmas. */
    private static final double SEEN_SLIP = 2 * Tolerances.OUTLIER_SIGMAS;

    private final Estimate floating;
    private final Verdict verdict;

    private final RangeFit fit;

    /** The fix's channels, and what stays of their rows: -g'(fix - origin), and the variance. */
    private final BoundedList<Channel> channels;

    private final double[] offsets;
    private final double[] variances;
    private final VectorEstimate position = new VectorEstimate();
    private final VectorEstimate velocity = new VectorEstimate();
    private final Vector3 guess = new Vector3();
    private boolean enabled;
    private boolean anchored;
    private double lastLag;

    /** Makes a propagator for the estimate and the verdict that other stages reuse. It only reads them. */
    public PhasePropagator(Setup setup, Estimate floating, Verdict verdict) {
        this.floating = floating;
        this.verdict = verdict;
        enabled = setup.get(Option.FAST_PATH)
                && setup.get(Option.AMBIGUITY_MODE) != AmbiguityMode.INSTANTANEOUS
                && setup.get(Option.MODE) != Mode.MOVING_BASE
                && !setup.get(Option.INTERPOLATE_BASE)
                && floating.motionStates() == 3;
        fit = new RangeFit(setup.maxChannels(), Constellation.ALL.size());
        channels = new BoundedList<>(setup.maxChannels());
        offsets = new double[setup.maxChannels()];
        variances = new double[offsets.length];
    }

    /** Leaves every epoch to the full path, whatever the options say. */
    public void disable() {
        enabled = false;
        anchored = false;
    }

    /** Notes whether the full path's last epoch ended with a fix to rely on. */
    public void anchor(boolean reliable) {
        anchored = enabled && reliable && verdict.isSteady() && !verdict.isAstray() && !floating.isAtRest();
        channels.clear();
    }

    /**
     * Solves an epoch. False if there is no such fix, or one of its phases is gone, has slipped or could do so unseen.
     */
    public boolean propagate(LaterPhases later) {
        if (!anchored || (channels.size() == 0 && !gather())) {
            return false;
        }
        later.linearise(guess.set(position.value).addScaled(later.lag() - lastLag, velocity.value));
        double drift = floating.differences().model().driftVariance(Math.abs(later.lag()));
        double driftShare = 0;
        fit.clear(Double.POSITIVE_INFINITY);
        for (int row = 0; row < channels.size(); row++) {
            Link link = channels.get(row).link();
            double change = later.change(channels.get(row)) - offsets[row];
            fit.add(link.system().ordinal(), link.gradient(), change, variances[row] + drift);
            driftShare += drift * link.pairedBands() / (variances[row] + drift) / channels.size();
        }
        if (!fit.solve() || !fits()) {
            return false;
        }
        position.set(guess.addScaled(1, fit.shift()), verdict.reportedPosition().covariance);
        position.widen(driftShare, fit.covariance());
        later.solveVelocity(velocity);
        lastLag = later.lag();
        return true;
    }

    public VectorEstimate position() {
        return position;
    }

    /** Returns the velocity by Doppler, if it is known. */
    public VectorEstimate velocity() {
        return velocity;
    }

    /** Returns how far the rover's clock has run on since the fix, in seconds. */
    public double clockStep() {
        return fit.clock(channels.get(0).link().system().ordinal()) / Physics.SPEED_OF_LIGHT;
    }

    private boolean gather() {
        PairedSignals signals = floating.signals();
        guess.setDifference(signals.origin(), verdict.position());
        for (int i = 0; i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            if (verdict.isFixed(channel)) {
                offsets[channels.size()] = channel.link().gradient().dot(guess);
                variances[channels.size()] = floating.differences().variance(channel, Observable.PHASE);
                channels.add(channel);
            }
        }
        position.value.set(verdict.position());
        if (!signals.relativeVelocity(velocity)) {
            velocity.forget();
        }
        lastLag = 0;
        return channels.size() > 0;
    }

    /** Baarda's w-test, and its reliability: a bias b in a row of redundancy r shows by b sqrt(r) / sigma. */
    private boolean fits() {
        boolean fits = true;
        for (int row = 0; row < channels.size(); row++) {
            double variance = fit.variance(row);
            double checked = variance - fit.fittedVariance(row);
            double residual = fit.residual(row) / Tolerances.OUTLIER_SIGMAS;
            double slip = channels.get(row).wavelength() / SEEN_SLIP;
            fits &= residual * residual < checked && slip * slip * checked > variance * variance;
        }
        return fits;
    }
}
