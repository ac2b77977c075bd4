package org.phasefix.rtk.screen;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;

/** The single differences of an epoch, with their variances, slips and outliers. Lengths are in metres. */
public final class Differences {
    /** That bias as a share of the codes' error at one epoch, and the factor on their variance from which it is. */
    private static final double BIAS_SHARE = 0.45;

    private static final double FULL_MULTIPATH = 1;

    private final Weighing weighing;
    private final CodeScreening codes;
    private final Slips slips;
    private final IonosphereActivity ionosphere;
    private final PhaseContinuity continuity;
    private final Odometer odometer;

    // Written by Screener.
    @Nullable
    PairedSignals signals;

    Obstacle obstacle = Obstacle.NO_OBSERVATIONS;
    double troubledShare;
    double stepVariance;

    Differences(
            Weighing weighing,
            CodeScreening codes,
            Slips slips,
            IonosphereActivity ionosphere,
            PhaseContinuity continuity,
            Odometer odometer) {
        this.odometer = odometer;
        this.continuity = continuity;
        this.weighing = weighing;
        this.codes = codes;
        this.slips = slips;
        this.ionosphere = ionosphere;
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

    /** Returns the variance of the error that the observable has alone. */
    public double variance(Channel channel, Observable observable) {
        return observable == Observable.PHASE ? weighing.phaseVariance(channel) : codes.variance(channel);
    }

    /** Returns the part of a phase's {@link #variance} that lasts from epoch to epoch. */
    public double multipathVariance(Channel channel) {
        return weighing.phaseNoise.lastingShare() * weighing.siteVariance(channel);
    }

    /** Returns the part of a phase's {@link #variance} that is due to the base's age. */
    public double staleVariance(Channel channel) {
        return weighing.staleVariance(channel);
    }

    /** Returns the variance of a further lasting error that is the same on all of a satellite's bands. */
    public double sharedVariance(Link link) {
        return weighing.sharedVariance(link);
    }

    /** Returns the correlation of a code's error with that of the epoch before. */
    public double codeCorrelation() {
        return codes.noise.correlation();
    }

    /** Returns the density of the random walk of the vertical ionospheric delays, in square metres a second. */
    public double ionosphereRate() {
        return ionosphere.rate();
    }

    /** Returns the same for one satellite. */
    public double ionosphereRate(Link link) {
        return ionosphere.rate(link);
    }

    /** Returns the share of the signals that have lately slipped or been outliers. */
    public double troubledShare() {
        return troubledShare;
    }

    /** Returns the variance of the codes' multipath over that of their model: 0.1 in the open, and 2 under trees. */
    public double roughness() {
        return codes.noise.multipathFactor();
    }

    /** Returns the chance that the channel's phase came by a reflection, as its code shows. */
    public double reflection(Channel channel) {
        return codes.reflections.ofPhase(channel);
    }

    public boolean hasSlipped(Channel channel) {
        return slips.has(channel);
    }

    /** Returns the position that the codes give, less the signals' origin. */
    public Vector3 codeShift() {
        return codes.shift();
    }

    /** Returns the sum of its three variances. */
    public double codeShiftVariance() {
        return codes.shiftVariance();
    }

    /**
     * Returns an element of the covariance of a bias that no time removes from a float position. A reflected signal
     * arrives as if at a mirrored antenna, so its code and the change of its phase point to the same wrong place.
     */
    public double biasCovariance(int row, int column) {
        double share = BIAS_SHARE * Math.min(1, roughness() / FULL_MULTIPATH);
        return share * share * codes.covariance()[3 * column + row];
    }

    /** Returns the covariance of {@link #codeShift}. */
    public double[] codeCovariance() {
        return codes.covariance();
    }

    /** Returns the rover's displacement since the last epoch as the phases give it, ECEF. */
    public Vector3 step() {
        return continuity.step;
    }

    /** Says whether the velocities give the displacement since the filter's last epoch. */
    public boolean hasTravel() {
        return odometer.isUnbroken();
    }

    /** Returns that displacement, ECEF. It owes nothing to the phases that the filter takes. */
    public Vector3 travel() {
        return odometer.displacement;
    }

    /** Returns the variance of the Doppler velocity on each axis, as the phases have shown it; else zero. */
    public double velocityVariance() {
        return odometer.seenVariance();
    }

    public double[] travelCovariance() {
        return odometer.covariance;
    }

    public double[] stepCovariance() {
        return continuity.stepCovariance();
    }

    /** Returns the sum of its three variances; infinite if the phases give no step. */
    public double stepVariance() {
        return stepVariance;
    }

    /** Returns what the channel's code would be without its own noise, or NaN. */
    public double fittedCode(Channel channel) {
        return codes.fitted(channel, signals());
    }

    /** Returns how often the channel's code has been an outlier. */
    public int rejectCount(Channel channel) {
        return codes.rejectCount(channel);
    }
}
