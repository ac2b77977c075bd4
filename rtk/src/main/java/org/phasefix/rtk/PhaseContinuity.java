package org.phasefix.rtk;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.model.RangeFit;

/**
 * Finds the slips that no flag and no pair of bands reveals. From one epoch to the next, every phase must change by
 * the same motion and clock step; those that do not have slipped.
 */
final class PhaseContinuity {
    private static final double SLIP_SIGMAS = 4;

    /** The most spare satellites that are asked to vouch for the phases that are kept. */
    private static final int MOST_SPARE = 4;

    /** The motion is measured from the code position, which is good to this in metres. */
    private static final double SHIFT_SIGMA = 30;

    private static final double MILLISECOND = 1e-3;

    private final Sky sky;
    private final Residuals residuals;
    private final CodeScreening codes;
    private final RangeFit fit;
    private final Roster<Channel> members;
    private final double gate;
    private final Vector3 shift = new Vector3();
    private double lastCodeClock = Double.NaN;

    PhaseContinuity(RtkOptions options, Sky sky, Residuals residuals, CodeScreening codes, int maxChannels) {
        this.sky = sky;
        this.residuals = residuals;
        this.codes = codes;
        fit = new RangeFit(maxChannels, Constellation.ALL.size());
        members = new Roster<>(maxChannels);
        gate = options.get(Option.PHASE_GATE);
    }

    void reset() {
        lastCodeClock = Double.NaN;
    }

    void check() {
        allowForClockJump();
        load(0);
        boolean consistent = fit.solveWithoutOutliers(SLIP_SIGMAS, 1) && areSurvivorsEnough();
        for (int row = 0; row < members.size(); row++) {
            members.get(row).slipped =
                    !consistent || !fit.isUsed(row) || (gate > 0 && Math.abs(fit.residual(row)) > gate);
        }
    }

    /**
     * Several slips at once can pass for motion, so that good phases are dropped in their place. The more satellites
     * were dropped, the more spare ones must agree. Bands do not count, since they may slip by the same length.
     */
    private boolean areSurvivorsEnough() {
        int dropped = 0;
        int kept = 0;
        int systems = 0;
        for (int first = 0, end; first < members.size(); first = end) {
            Link link = members.get(first).link;
            boolean survives = false;
            for (end = first; end < members.size() && members.get(end).link == link; end++) {
                survives |= fit.isUsed(end);
            }
            kept += survives ? 1 : 0;
            dropped += survives ? 0 : 1;
            systems |= survives ? 1 << link.system().ordinal() : 0;
        }
        return dropped == 0 || kept - Integer.bitCount(systems) - 3 >= Math.min(dropped + 1, MOST_SPARE);
    }

    /** Stores the phases as seen from the estimated position, for the next epoch. */
    void remember(double[] x) {
        shift.set(x[0], x[1], x[2]).addScaled(-1, sky.origin);
        for (int i = 0; i < sky.common.size(); i++) {
            for (Channel channel : sky.common.get(i).channels) {
                if (channel.phase.usable) {
                    channel.lastRover.copyFrom(channel.rover);
                    channel.lastBase.copyFrom(channel.base);
                    channel.lastResidual = channel.phase.residual - channel.link.gradient.dot(shift);
                    channel.lastVariance = channel.phase.variance;
                }
            }
        }
    }

    /**
     * When the codes jump by whole milliseconds, most receivers have moved their time of sampling with them, and some
     * have not. The phases tell which: the wrong view is off by each satellite's range rate times the jump.
     */
    private void allowForClockJump() {
        double clock = Double.NaN;
        for (int group = 0; group < sky.groupCount && Double.isNaN(clock); group++) {
            clock = codes.clock(group) / Physics.SPEED_OF_LIGHT;
        }
        double jump = Math.rint((clock - lastCodeClock) / MILLISECOND) * MILLISECOND;
        lastCodeClock = clock;
        if (Math.abs(jump) > 0 && misfit(jump) < misfit(0) / 2) {
            residuals.addSkew(jump);
        }
    }

    private double misfit(double skew) {
        load(skew);
        return fit.solve() && fit.redundancy() > 0 ? fit.misfit() : Double.NaN;
    }

    private void load(double skew) {
        fit.clear(SHIFT_SIGMA * SHIFT_SIGMA);
        members.clear();
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            if (channel.isContinuous() && channel.missedEpochs == 0) {
                Link link = channel.link;
                double change = channel.phase.residual - channel.lastResidual - link.gradient.dot(codes.shift());
                members.add(channel);
                fit.add(
                        link.system().ordinal(),
                        link.gradient,
                        change - link.rangeRate * skew,
                        channel.phase.variance + channel.lastVariance);
            }
        }
    }
}
