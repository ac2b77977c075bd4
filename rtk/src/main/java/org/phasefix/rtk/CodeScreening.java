package org.phasefix.rtk;

import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.RangeFit;

/**
 * Fits a position to the differenced pseudoranges alone, and rejects those that do not agree with the rest. This keeps
 * gross errors out of the ambiguities, where the filter would remember them.
 */
final class CodeScreening {
    private static final double OUTLIER_SIGMAS = 4;

    private final Sky sky;
    private final RangeFit fit;
    private final Roster<Channel> members;
    private final double gate;

    CodeScreening(RtkOptions options, Sky sky, int maxChannels) {
        this.sky = sky;
        fit = new RangeFit(maxChannels, Sky.MAX_GROUPS);
        members = new Roster<>(maxChannels);
        gate = options.get(Option.CODE_GATE);
    }

    /** Returns false if the pseudoranges do not determine a position. */
    boolean screen() {
        if (!fitUsable()) {
            return false;
        }
        for (int row = 0; row < members.size(); row++) {
            double square = fit.standardisedSquare(row);
            if (square > 0) {
                sky.codeScale.add(square);
            }
        }
        sky.codeScale.learn(fit.redundancy());
        fit.solveWithoutOutliers(OUTLIER_SIGMAS, 1);
        boolean gated = false;
        for (int row = 0; row < members.size(); row++) {
            boolean beyondGate = gate > 0 && fit.isUsed(row) && Math.abs(fit.residual(row)) > gate;
            gated |= beyondGate;
            if (beyondGate || !fit.isUsed(row)) {
                members.get(row).code.usable = false;
                members.get(row).rejectCount++;
            }
        }
        return !gated || fitUsable();
    }

    /** Returns the fitted position less the linearisation point. */
    Vector3 shift() {
        return fit.shift();
    }

    double[] covariance() {
        return fit.covariance();
    }

    /** Returns the rover's clock less the base's as the group's codes show it, in metres, or NaN. */
    double clock(int group) {
        return fit.clock(group);
    }

    /** Returns what the channel's code residual would be without its own noise, or NaN. */
    double fitted(Channel channel) {
        double clock = clock(channel.group);
        for (int group = 0; group < sky.groupCount && Double.isNaN(clock); group++) {
            if (sky.groups.get(group).get(0).link.system() == channel.link.system()) {
                clock = clock(group); // a phase without a code of its own starts from another signal's
            }
        }
        return clock + channel.link.gradient.dot(fit.shift());
    }

    private boolean fitUsable() {
        fit.clear(Double.POSITIVE_INFINITY);
        members.clear();
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            if (channel.code.usable) {
                members.add(channel);
                fit.add(channel.group, channel.link.gradient, channel.code.residual, channel.code.variance);
            }
        }
        return fit.solve();
    }
}
