package org.phasefix.rtk.fix;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.PartialFix;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;

/** Fixes a part of the chosen ambiguities after the whole has failed. */
final class PartialFixer {
    private static final int MAX_ROUNDS = 8;

    /** Every drop is one more chance to fit noise, so this share of the ambiguities must stay. */
    private static final double LEAST_SHARE = 0.5;

    private static final double SHARE_PER_ROUND = 0.12;
    private static final double SUBSET_SUCCESS_RATE = 0.995;

    private final Estimate floating;
    private final IntegerFix fix;
    private final PartialFix method;
    private final SuspectFilter suspects;
    private final CombinationFixer combinations;

    PartialFixer(Setup setup, Estimate floating, IntegerFix fix, Standing standing) {
        this.floating = floating;
        int maxChannels = setup.maxChannels();
        this.fix = fix;
        method = setup.get(Option.PARTIAL_FIX);
        suspects = new SuspectFilter(
                floating, fix, standing, method == PartialFix.AUTO ? maxChannels : 1, setup.backend());
        combinations = new CombinationFixer(floating, fix, maxChannels, method);
    }

    /** Takes over from the attempt that just failed with the given obstacle. */
    boolean fixPart(Obstacle failure) {
        return switch (method) {
            case OFF -> false;
            case WIDE_LANE -> combinations.fixWideLanesFirst();
            case SUBSET -> combinations.fixSubset(SUBSET_SUCCESS_RATE);
            case AUTO, ELEVATION, SNR -> dropInRounds(failure);
        };
    }

    private boolean dropInRounds(Obstacle failure) {
        double least = LEAST_SHARE * fix.set.size();
        Obstacle obstacle = failure;
        for (int round = 0; round < MAX_ROUNDS && isWorthRetrying(obstacle); round++) {
            drop(obstacle);
            if (!fix.gather() || fix.set.size() < least) {
                return false;
            }
            obstacle = fix.attempt(true);
        }
        return obstacle == Obstacle.NONE;
    }

    private boolean isWorthRetrying(Obstacle obstacle) {
        return obstacle != Obstacle.NONE
                && obstacle != Obstacle.POOR_GEOMETRY
                && obstacle != Obstacle.TOO_FEW_AMBIGUITIES
                && fix.canRetry();
    }

    private void drop(Obstacle obstacle) {
        if (method == PartialFix.AUTO) {
            boolean searched = obstacle != Obstacle.BUDGET_SPENT && obstacle != Obstacle.NUMERICAL_FAILURE;
            if (!searched || !suspects.dropSuspects()) {
                suspects.dropWeakest(SHARE_PER_ROUND);
            }
            return;
        }
        for (int count = Math.max(1, (int) (SHARE_PER_ROUND * fix.set.size())); count > 0; count--) {
            dropLowest();
        }
    }

    /** Drops the channel of the least elevation or SNR. Without SNR, elevation stands in. */
    private void dropLowest() {
        Channel lowest = null;
        double least = Double.POSITIVE_INFINITY;
        Listing<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            double snr = method == PartialFix.SNR ? channel.weakerSnr() : Double.NaN;
            double rank = Double.isNaN(snr) ? channel.link().sinElevation() : snr;
            if (fix.set.has(channel) && rank < least) {
                lowest = channel;
                least = rank;
            }
        }
        if (lowest != null) {
            fix.set.choose(lowest, false);
        }
    }
}
