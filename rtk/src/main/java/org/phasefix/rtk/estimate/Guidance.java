package org.phasefix.rtk.estimate;

import org.phasefix.rtk.align.Channel;

/** What the filter is told at the end of an epoch. */
public interface Guidance {
    /** Says whether the integers that were held are wrong, so that every ambiguity must start again. */
    boolean releasesHold();

    /** Says whether the channel's float remembers something wrong, and must start again. */
    boolean isBiased(Channel channel);

    /** Says whether the fix has lasted long enough to be trusted. */
    boolean isSteady();

    /** Returns the number of double differences to hold, each of a channel less a reference. */
    int heldCount();

    Channel heldChannel(int index);

    Channel heldReference(int index);

    /** In cycles. */
    double heldValue(int index);
}
