package org.phasefix.rtk.screen;

import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/** The two measurements that a channel carries. */
public enum Observable {
    PHASE,
    CODE;

    /** Returns the place of a channel's observable in an array of twice {@link Setup#channelIds}. */
    public int of(Channel channel) {
        return 2 * channel.id() + ordinal();
    }
}
