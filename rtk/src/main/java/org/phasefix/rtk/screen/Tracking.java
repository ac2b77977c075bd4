package org.phasefix.rtk.screen;

import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;

/** What the screening needs to know of the filter before an epoch. */
public interface Tracking {
    /** Says whether the filter holds an ambiguity of the channel. */
    boolean hasAmbiguity(Channel channel);

    /** Returns the epochs in a row without the channel's phase. */
    int missedEpochs(Channel channel);

    /** Says whether the satellite's ionospheric delay is a state, and so no part of the noise. */
    boolean hasIonosphere(Link link);
}
