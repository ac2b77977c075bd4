package org.phasefix.rtk.screen;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;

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

    private final Weighing now;
    private final LastPhases last;
    private final RangeFit fit;
    private final Roster<Channel> members;
    private final double gate;
    private double lastCodeClock = Double.NaN;

    PhaseContinuity(Setup setup, Weighing now, LastPhases last) {
        this.now = now;
        this.last = last;
        fit = new RangeFit(setup.maxChannels(), Constellation.ALL.size());
        members = new Roster<>(setup.maxChannels());
        gate = setup.get(Option.PHASE_GATE);
    }

    void reset() {
        lastCodeClock = Double.NaN;
    }

    /**
     * When the codes jump by whole milliseconds, most receivers have moved their time of sampling with them, and some
     * have not. The phases tell which: the wrong view is off by each satellite's range rate times the jump.
     *
     * @return the seconds by which the codes have just jumped alone
     */
    double findSkew(PairedSignals signals, CodeScreening codes, Tracking filter, Slips slips) {
        double clock = Double.NaN;
        for (int group = 0; group < signals.groupCount() && Double.isNaN(clock); group++) {
            clock = codes.clock(group) / Physics.SPEED_OF_LIGHT;
        }
        double jump = Math.rint((clock - lastCodeClock) / MILLISECOND) * MILLISECOND;
        lastCodeClock = clock;
        if (!(Math.abs(jump) > 0)) {
            return 0;
        }
        gather(signals, filter, slips);
        return misfit(codes.shift(), jump) < misfit(codes.shift(), 0) / 2 ? jump : 0;
    }

    void check(PairedSignals signals, Vector3 codeShift, Tracking filter, Slips slips) {
        gather(signals, filter, slips);
        load(codeShift, 0);
        boolean consistent = fit.solveWithoutOutliers(SLIP_SIGMAS, 1) && areSurvivorsEnough();
        for (int row = 0; row < members.size(); row++) {
            slips.markIf(
                    !consistent || !fit.isUsed(row) || (gate > 0 && Math.abs(fit.residual(row)) > gate),
                    members.get(row));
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
            Link link = members.get(first).link();
            boolean survives = false;
            for (end = first; end < members.size() && members.get(end).link() == link; end++) {
                survives |= fit.isUsed(end);
            }
            kept += survives ? 1 : 0;
            dropped += survives ? 0 : 1;
            systems |= survives ? 1 << link.system().ordinal() : 0;
        }
        return dropped == 0 || kept - Integer.bitCount(systems) - 3 >= Math.min(dropped + 1, MOST_SPARE);
    }

    private double misfit(Vector3 codeShift, double skew) {
        load(codeShift, skew);
        return fit.solve() && fit.redundancy() > 0 ? fit.misfit() : Double.NaN;
    }

    /** Lists the phases that, as far as is known, go on from the last epoch. */
    private void gather(PairedSignals signals, Tracking filter, Slips slips) {
        members.clear();
        for (int i = 0; i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            if (now.isMeasured(channel, Observable.PHASE)
                    && !slips.has(channel)
                    && filter.hasAmbiguity(channel)
                    && filter.missedEpochs(channel) == 0) {
                members.add(channel);
            }
        }
    }

    private void load(Vector3 codeShift, double skew) {
        fit.clear(SHIFT_SIGMA * SHIFT_SIGMA);
        for (int row = 0; row < members.size(); row++) {
            Channel channel = members.get(row);
            Link link = channel.link();
            double change = now.value(channel, Observable.PHASE)
                    - last.residual(channel)
                    - link.gradient().dot(codeShift);
            fit.add(
                    link.system().ordinal(),
                    link.gradient(),
                    change - link.rangeRate() * skew,
                    now.variance(channel, Observable.PHASE) + last.variance(channel));
        }
    }
}
