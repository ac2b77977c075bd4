package org.phasefix.rtk.fix;

import java.util.Arrays;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Median;
import org.phasefix.rtk.estimate.Estimate;

/** After a failed search, drops the channels that are to blame: those that fit badly, or that leave the choice open. */
final class SuspectFilter {
    /** A channel is biased if freeing it takes this many times the typical share off the best norm. */
    private static final double BIAS = 6;

    /** Rivals that differ in more than this share of the ambiguities stand for different positions. */
    private static final double LOCAL_DIFFERENCE = 0.25;

    /** By the model the typical share is 1. Residuals quieter than half that do not make small biases matter. */
    private static final double LEAST_TYPICAL_GAIN = 0.5;

    private final Estimate floating;
    private final IntegerFix fix;
    private final Standing standing;
    private final LinearAlgebra algebra;
    private final double[] precision;
    private final double[] weighted;

    /** For each double difference, what freeing its channel or its reference would take off the best norm. */
    private final double[] gains;

    private final double[] referenceGains;
    private final double[] scratch;

    SuspectFilter(Estimate floating, IntegerFix fix, Standing standing, int maxChannels, Backend backend) {
        this.floating = floating;
        this.fix = fix;
        this.standing = standing;
        algebra = new LinearAlgebra(maxChannels, backend);
        precision = new double[maxChannels * maxChannels];
        weighted = new double[maxChannels];
        gains = new double[maxChannels];
        referenceGains = new double[maxChannels];
        scratch = new double[maxChannels];
    }

    /** Returns false if there is no suspect. */
    boolean dropSuspects() {
        boolean dropped = dropUndecided();
        return dropBiased() || dropped;
    }

    /**
     * Drops the share of the chosen channels whose floats are the least certain of their kind: the newest and weakest.
     */
    void dropWeakest(double share) {
        Selection set = fix.set;
        int n = set.size();
        for (int count = Math.max(1, (int) (share * n)); count > 0; count--) {
            int weakest = -1;
            for (int i = 0; i < n; i++) {
                if (set.has(set.channel(i))
                        && (weakest < 0 || weakness(set.channel(i)) > weakness(set.channel(weakest)))) {
                    weakest = i;
                }
            }
            if (weakest >= 0) {
                set.choose(set.channel(weakest), false);
            }
        }
    }

    private double weakness(Channel channel) {
        return fix.set.variance(channel)
                * (1 + 10.0 / (1 + floating.lockedEpochs(channel)))
                * (fix.set.isProven(channel) ? 1 : 2);
    }

    private boolean dropUndecided() {
        Selection set = fix.set;
        int n = set.size();
        int differing = 0;
        for (int i = 0; i < n; i++) {
            differing += fix.candidates[i] != fix.candidates[n + i] ? 1 : 0;
        }
        if (differing > Math.max(1, LOCAL_DIFFERENCE * n)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            set.dropIf(fix.candidates[i] != fix.candidates[n + i], set.channel(i));
        }
        return true;
    }

    /**
     * Baarda's test for a bias in one channel: (c' inv(Q) e)^2 / (c' inv(Q) c), with e the floats less the integers.
     */
    private boolean dropBiased() {
        Selection set = fix.set;
        int n = set.size();
        if (algebra.invert(n, fix.combinations.covariance, precision) != Status.OK) {
            return false;
        }
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += precision[j * n + i] * (fix.combinations.floats[i] - fix.candidates[i]);
            }
            weighted[j] = sum;
            gains[j] = sum * sum / precision[j * n + j];
        }
        double largest = 0;
        for (int first = 0, end; first < n; first = end) {
            end = first;
            while (end < n && set.reference(end) == set.reference(first)) {
                end++;
            }
            Arrays.fill(referenceGains, first, end, referenceGain(first, end, n));
        }
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, Math.max(gains[i], referenceGains[i]));
        }
        System.arraycopy(gains, 0, scratch, 0, n);
        double limit = Math.max(
                BIAS * Math.max(LEAST_TYPICAL_GAIN, Median.of(scratch, n) / Median.OF_SQUARED_NORMAL), largest / 2);
        // Among few satellites the misfit may be that of a wrong position, and must not be cleared away.
        boolean sure = set.directions() >= IntegerFix.AMPLE_DIRECTIONS;
        for (int i = 0; i < n; i++) {
            dropIf(gains[i] >= limit, set.channel(i), sure);
            dropIf(referenceGains[i] >= limit, set.reference(i), sure);
        }
        return largest >= limit;
    }

    private void dropIf(boolean biased, Channel channel, boolean sure) {
        fix.set.dropIf(biased, channel);
        if (biased && sure) {
            standing.blame(channel);
        }
    }

    /** A bias in a reference enters every difference of its group. */
    private double referenceGain(int first, int end, int n) {
        double sum = 0;
        double weight = 0;
        for (int j = first; j < end; j++) {
            sum += weighted[j];
            for (int i = first; i < end; i++) {
                weight += precision[j * n + i];
            }
        }
        return sum * sum / weight;
    }
}
