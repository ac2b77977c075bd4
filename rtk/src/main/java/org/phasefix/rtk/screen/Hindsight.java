package org.phasefix.rtk.screen;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.align.Channel;

/** What the screening learns from the end of an epoch. */
public interface Hindsight {
    /** Returns the best estimate of the rover's marker. */
    Vector3 position();

    /** Says whether the filter took up the channel's phase. */
    boolean keptPhase(Channel channel);

    /** Says whether the phase was used, with an ambiguity known too well to have absorbed its residual. */
    boolean isSettled(Channel channel);

    /** Returns the post-fit residual in metres. */
    double residual(Channel channel, Observable observable);

    /** Says whether the phase noise learnt so far was really the misfit of wrong integers. */
    boolean mistookMisfitForNoise();
}
