package org.phasefix.rtk;

import org.phasefix.kernel.Backend;

/** Fixes a part of the chosen ambiguities after the whole has failed. */
final class PartialFixer {
    private static final int MAX_ROUNDS = 8;

    /** Every drop is one more chance to fit noise, so this share of the ambiguities must stay. */
    private static final double LEAST_SHARE = 0.5;

    private static final double SHARE_PER_ROUND = 0.12;
    private static final double SUBSET_SUCCESS_RATE = 0.995;

    private final Sky sky;

    private final IntegerFix fix;
    private final PartialFix method;
    private final SuspectFilter suspects;
    private final CombinationFixer combinations;

    PartialFixer(RtkOptions options, Sky sky, FilterState state, IntegerFix fix, int maxChannels, Backend backend) {
        this.sky = sky;

        this.fix = fix;
        method = options.get(Option.PARTIAL_FIX);
        suspects = new SuspectFilter(fix, method == PartialFix.AUTO ? maxChannels : 1, backend);
        combinations = new CombinationFixer(state, fix, maxChannels, method);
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
            obstacle = fix.attempt();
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
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            double snr = method == PartialFix.SNR ? channel.weakerSnr() : Double.NaN;
            double rank = Double.isNaN(snr) ? channel.link.rover.sinElevation() : snr;
            if (channel.chosen && rank < least) {
                lowest = channel;
                least = rank;
            }
        }
        if (lowest != null) {
            lowest.chosen = false;
        }
    }
}
