package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/** The channels whose phase slipped at this epoch. */
final class Slips {
    private final boolean[] marked;
    private final int[] counts;

    Slips(Setup setup) {
        marked = new boolean[setup.channelIds()];
        counts = new int[marked.length];
    }

    void clear() {
        Arrays.fill(marked, false);
    }

    void markIf(boolean slipped, Channel channel) {
        if (slipped && !marked[channel.id()]) {
            marked[channel.id()] = true;
            counts[channel.id()]++;
        }
    }

    /** Returns a number that changes with each of the channel's slips. */
    int count(Channel channel) {
        return counts[channel.id()];
    }

    boolean has(Channel channel) {
        return marked[channel.id()];
    }
}
