package org.phasefix.rtk.fix;

import java.util.function.ToDoubleFunction;
import org.phasefix.lambda.internal.StudentT;
import org.phasefix.rtk.align.Channel;

/**
 * After a failed search, drops the channels that are to blame. Each drop says what it costs the evidence: a channel
 * that is left out for fitting badly speaks against the candidate, unless it has a fault.
 */
final class SuspectFilter {
    /** A channel is biased if freeing it takes this many times the typical share off the best norm. */
    private static final double BIAS = 6;

    /** By the model the typical share is 1. Residuals quieter than half that do not make small biases matter. */
    private static final double LEAST_TYPICAL_GAIN = 0.5;

    /** A channel is undecided if its next integer, with all others kept, has more than these odds. */
    private static final double UNDECIDED = 5e-4;

    /** The chance that a given phase has a fault, and so no integer. */
    static final double FAULTY = 0.03;

    private final IntegerFix fix;
    private final Selection set;
    private final Misfit misfit;

    SuspectFilter(IntegerFix fix) {
        this.fix = fix;
        set = fix.set;
        misfit = fix.misfit;
    }

    /**
     * Drops the channels that fit far worse than the others, and those that leave the choice open. Returns the factor
     * on the evidence, or NaN if there are none.
     */
    double dropSuspects() {
        int n = set.size();
        double[] integers = fix.leader.integers;
        double typical = Math.max(LEAST_TYPICAL_GAIN, misfit.testChannels(set, integers));
        double largest = 0;
        int differing = 0;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, Math.max(misfit.gains[i], misfit.referenceGains[i]));
            differing += integers[i] != integers[n + i] ? 1 : 0;
        }
        double limit = Math.max(BIAS * typical, largest / 2);
        boolean local = differing <= Math.max(2, Rivals.LOCAL_DIFFERENCE * n);
        double factor = 1;
        int dropped = 0;
        for (int i = 0; i < n; i++) {
            double precision = misfit.precision[i * n + i];
            double rival = fix.leader.norms[0] + precision - 2 * Math.abs(misfit.weighted[i]);
            boolean open = (local && integers[i] != integers[n + i])
                    || StudentT.odds(n, rival, fix.leader.norms[0]) > UNDECIDED;
            if (set.dropIf(open || misfit.gains[i] >= limit, set.channel(i))) {
                factor *= Math.min(1, FAULTY + density(misfit.weighted[i] / precision, fix.leaderMisfit() / precision));
                dropped++;
            }
            if (set.dropIf(misfit.referenceGains[i] >= limit, set.reference(i))) {
                factor *= FAULTY;
                dropped++;
            }
        }
        return dropped == 0 ? Double.NaN : factor;
    }

    /** Drops the share of the chosen channels that ranks highest. */
    void dropHighest(double share, ToDoubleFunction<Channel> rank) {
        int n = set.size();
        for (int count = Math.max(1, (int) (share * n)); count > 0; count--) {
            Channel highest = null;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < 2 * n; i++) {
                Channel channel = i < n ? set.channel(i) : set.reference(i - n);
                if (set.has(channel) && rank.applyAsDouble(channel) > most) {
                    highest = channel;
                    most = rank.applyAsDouble(channel);
                }
            }
            if (highest != null) {
                set.choose(highest, false);
            }
        }
    }

    /** The density, per cycle, of a float this far from its nearest integer, and from the next. */
    private static double density(double offset, double variance) {
        double other = 1 - Math.abs(offset);
        return (Math.exp(-offset * offset / (2 * variance)) + Math.exp(-other * other / (2 * variance)))
                / Math.sqrt(2 * Math.PI * variance);
    }
}
