package org.phasefix.rtk.screen;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.align.Channel;

/** What the screening learns from the end of an epoch. */
public interface Hindsight {
    /** Returns the best estimate of the rover's marker. */
    Vector3 position();

    /** Says whether the filter took up the channel's phase. */
    boolean keptPhase(Channel channel);

    /** Returns the phases' variance as the integers show it, over that of their model. */
    double misfit();

    /** Returns the degrees of freedom of that; zero if it says nothing of the noise. */
    int misfitDegrees();
}
