package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/** The channels whose phase slipped at this epoch. */
final class Slips {
    private final boolean[] marked;

    Slips(Setup setup) {
        marked = new boolean[setup.channelIds()];
    }

    void clear() {
        Arrays.fill(marked, false);
    }

    void markIf(boolean slipped, Channel channel) {
        marked[channel.id()] |= slipped;
    }

    boolean has(Channel channel) {
        return marked[channel.id()];
    }
}
