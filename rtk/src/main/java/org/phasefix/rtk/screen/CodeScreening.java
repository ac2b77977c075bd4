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
 * Fits a position to the differenced pseudoranges alone, rejects those that do not agree with the rest, and weighs the
 * others by how well they do. This keeps gross errors out of the ambiguities, where the filter would remember them.
 */
final class CodeScreening {
    private static final double OUTLIER_SIGMAS = 4;

    /** The linearisation point is taken to be this good, in metres, so that even a few codes give a fit. */
    private static final double ORIGIN_SIGMA = 300;

    /** The correlation of the errors of one satellite's bands: a reflection lengthens them all. */
    private static final double BETWEEN_BANDS = 0.5;

    final CodeNoise noise;

    private final RangeFit fit;
    private final Roster<Channel> members;
    private final double gate;
    private final boolean[] rejected;
    private final int[] rejectCounts;

    /** By channel: the code less the ionosphere as the filter knows it, and the variance that it has earned. */
    private final double[] values;

    private final double[] variances;

    CodeScreening(Setup setup) {
        noise = new CodeNoise(setup);
        fit = new RangeFit(setup.maxChannels(), PairedSignals.MAX_GROUPS);
        members = new Roster<>(setup.maxChannels());
        gate = setup.get(Option.CODE_GATE);
        rejected = new boolean[setup.channelIds()];
        rejectCounts = new int[rejected.length];
        values = new double[rejected.length];
        variances = new double[rejected.length];
    }

    void reset() {
        noise.reset();
        Arrays.fill(rejectCounts, 0);
    }

    /** Returns false if the pseudoranges do not determine a position by themselves. */
    boolean screen(PairedSignals signals, Weighing model, Tracking filter) {
        Arrays.fill(rejected, false);
        members.clear();
        for (int i = 0; i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            if (model.isMeasured(channel, Observable.CODE)) {
                members.add(channel);
                double delay =
                        filter.ionosphere(channel.link()) * channel.link().ionosphereSlant();
                values[channel.id()] = model.value(channel, Observable.CODE) - delay * channel.ionosphereFactor();
                variances[channel.id()] = model.codeVariance(channel);
            }
        }
        refit();
        noise.learnFactor(signals.time(), fit);
        fit.rescale(noise.factor());
        fit.solveWithoutOutliers(OUTLIER_SIGMAS, 1);
        reweigh();
        return refit() && fit.redundancy() >= 0;
    }

    boolean isRejected(Channel channel) {
        return rejected[channel.id()];
    }

    int rejectCount(Channel channel) {
        return rejectCounts[channel.id()];
    }

    double variance(Channel channel) {
        return variances[channel.id()];
    }

    /** Returns the fitted position less the linearisation point. */
    Vector3 shift() {
        return fit.shift();
    }

    double[] covariance() {
        return fit.covariance();
    }

    /** Returns the sum of its three variances. */
    double shiftVariance() {
        return fit.shiftVariance();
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

    private void reweigh() {
        for (int row = 0; row < members.size(); row++) {
            Channel channel = members.get(row);
            int id = channel.id();
            double variance = variances[id] * noise.factor();
            double residual = fit.residual(row);
            double square = fit.isUsed(row) ? fit.standardisedSquare(row) : residual * residual / variance;
            variances[id] = variance
                    * noise.learnSignal(channel, Math.copySign(Math.sqrt(square), residual))
                    * (1 + BETWEEN_BANDS * (channel.link().pairedBands() - 1));
            rejected[id] = !fit.isUsed(row) || (gate > 0 && Math.abs(residual) > gate);
            rejectCounts[id] += rejected[id] ? 1 : 0;
        }
    }

    private boolean refit() {
        fit.clear(ORIGIN_SIGMA * ORIGIN_SIGMA);
        for (int i = 0; i < members.size(); i++) {
            Channel channel = members.get(i);
            if (!isRejected(channel)) {
                fit.add(channel.group(), channel.link().gradient(), values[channel.id()], variance(channel));
            }
        }
        return fit.solve();
    }
}
