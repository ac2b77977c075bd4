package org.phasefix.rtk.estimate;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Differences;
import org.phasefix.rtk.screen.Observable;

/** The differences as the filter takes them: less those that it drops, and less the biases that it has learnt. */
final class Measurements {
    private final boolean[] dropped;
    private final int[] rejectCounts;

    /** The GLONASS phase biases learnt during a hold, in metres. */
    private final double[] biases;

    private @Nullable Differences differences;

    Measurements(Setup setup) {
        dropped = new boolean[2 * setup.channelIds()];
        rejectCounts = new int[setup.channelIds()];
        biases = new double[setup.channelIds()];
    }

    void take(Differences epoch) {
        differences = epoch;
        Arrays.fill(dropped, false);
    }

    void reset() {
        Arrays.fill(rejectCounts, 0);
        Arrays.fill(biases, 0);
    }

    Differences differences() {
        return Objects.requireNonNull(differences);
    }

    PairedSignals signals() {
        return differences().signals();
    }

    boolean has(Channel channel, Observable observable) {
        return differences().has(channel, observable) && !dropped[observable.of(channel)];
    }

    double value(Channel channel, Observable observable) {
        double value = differences().value(channel, observable);
        return observable == Observable.PHASE ? value - biases[channel.id()] : value;
    }

    double variance(Channel channel, Observable observable) {
        return differences().variance(channel, observable);
    }

    void drop(Channel channel, Observable observable) {
        dropped[observable.of(channel)] = true;
    }

    void countOutlier(Channel channel) {
        rejectCounts[channel.id()]++;
    }

    int rejectCount(Channel channel) {
        return rejectCounts[channel.id()] + differences().rejectCount(channel);
    }

    void addBias(Channel channel, double metres) {
        biases[channel.id()] += metres;
    }
}
