package org.phasefix.rtk.estimate;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.common.Setup;

/** Estimates an epoch anew, on a state of its own that has forgotten the filter's position and ambiguities. */
public final class SoloEstimator {
    private static final double FORGOTTEN_SIGMA = 30;

    private final Estimate filtered;
    private final Estimate solo;
    private final Update update;

    /** Takes the filter's estimate, which it only reads. */
    public SoloEstimator(Setup setup, Estimate filtered) {
        this.filtered = filtered;
        solo = new Estimate(setup, filtered.layout, filtered.measurements);
        update = new Update(setup, filtered.capacity());
    }

    public Estimate last() {
        return solo;
    }

    /** Solves the epoch that the filter has just taken in. */
    public Estimate estimate() {
        FilterState state = solo.state;
        state.copyFrom(filtered.state);
        double variance = FORGOTTEN_SIGMA * FORGOTTEN_SIGMA;
        for (int i = 0; i < state.motionStates; i++) {
            state.restart(i, state.x[i], variance);
        }
        for (Track track : solo.layout.tracks()) {
            int index = track.ambiguity.index;
            if (index >= 0) {
                state.restart(index, state.x[index], variance / (track.wavelength * track.wavelength));
            }
        }
        solo.interval = filtered.interval;
        solo.obstacle = update.observe(solo) ? Obstacle.NONE : Obstacle.NUMERICAL_FAILURE;
        return solo;
    }
}
