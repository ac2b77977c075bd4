package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;

/**
 * Fits a position to the differenced pseudoranges alone, and rejects those that do not agree with the rest. This keeps
 * gross errors out of the ambiguities, where the filter would remember them.
 */
final class CodeScreening {
    private static final double OUTLIER_SIGMAS = 4;

    private final RangeFit fit;
    private final Roster<Channel> members;
    private final double gate;
    private final boolean[] rejected;
    private final int[] rejectCounts;

    CodeScreening(Setup setup) {
        fit = new RangeFit(setup.maxChannels(), PairedSignals.MAX_GROUPS);
        members = new Roster<>(setup.maxChannels());
        gate = setup.get(Option.CODE_GATE);
        rejected = new boolean[setup.channelIds()];
        rejectCounts = new int[rejected.length];
    }

    void reset() {
        Arrays.fill(rejectCounts, 0);
    }

    /** Tells the scale what the residuals show. Returns false if the pseudoranges do not determine a position. */
    boolean screen(PairedSignals signals, Weighing codes, NoiseScale scale) {
        Arrays.fill(rejected, false);
        if (!fitUsable(signals, codes)) {
            return false;
        }
        for (int row = 0; row < members.size(); row++) {
            double square = fit.standardisedSquare(row);
            if (square > 0) {
                scale.add(square);
            }
        }
        scale.learn(fit.redundancy());
        fit.solveWithoutOutliers(OUTLIER_SIGMAS, 1);
        boolean gated = false;
        for (int row = 0; row < members.size(); row++) {
            boolean beyondGate = gate > 0 && fit.isUsed(row) && Math.abs(fit.residual(row)) > gate;
            gated |= beyondGate;
            if (beyondGate || !fit.isUsed(row)) {
                rejected[members.get(row).id()] = true;
                rejectCounts[members.get(row).id()]++;
            }
        }
        return !gated || fitUsable(signals, codes);
    }

    boolean isRejected(Channel channel) {
        return rejected[channel.id()];
    }

    int rejectCount(Channel channel) {
        return rejectCounts[channel.id()];
    }

    /** Returns the fitted position less the linearisation point. */
    Vector3 shift() {
        return fit.shift();
    }

    /** Returns the rover's clock less the base's as the group's codes show it, in metres, or NaN. */
    double clock(int group) {
        return fit.clock(group);
    }

    /** Returns what the channel's code residual would be without its own noise, or NaN. */
    double fitted(Channel channel, PairedSignals signals) {
        double clock = clock(channel.group());
        for (int group = 0; group < signals.groupCount() && Double.isNaN(clock); group++) {
            if (signals.group(group).get(0).link().system() == channel.link().system()) {
                clock = clock(group); // a phase without a code of its own starts from another signal's
            }
        }
        return clock + channel.link().gradient().dot(fit.shift());
    }

    private boolean fitUsable(PairedSignals signals, Weighing codes) {
        fit.clear(Double.POSITIVE_INFINITY);
        members.clear();
        for (int i = 0; i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            if (codes.isMeasured(channel, Observable.CODE) && !isRejected(channel)) {
                members.add(channel);
                fit.add(
                        channel.group(),
                        channel.link().gradient(),
                        codes.value(channel, Observable.CODE),
                        codes.variance(channel, Observable.CODE));
            }
        }
        return fit.solve();
    }
}
