package org.phasefix.rtk.estimate;

import org.phasefix.filter.SparseMeasurements;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Setup;

/** Tells the filter the known length of a moving baseline. */
final class BaselineConstraint {
    private static final double LEAST_SIGMA = 1e-3;

    private final FilterState state;
    private final Update update;
    private final double length;
    private final double sigma;
    private final Vector3 baseline = new Vector3();

    BaselineConstraint(Setup setup, FilterState state, Update update) {
        this.state = state;
        this.update = update;
        length = setup.get(Option.MODE) == Mode.MOVING_BASE ? setup.get(Option.BASELINE_LENGTH) : 0;
        sigma = Math.max(setup.get(Option.BASELINE_SIGMA), LEAST_SIGMA);
    }

    /** Takes the base at the rover's time, and how well it is known there, in metres. */
    void apply(Vector3 basePosition, double baseSigma) {
        double estimate = state.position(baseline).addScaled(-1, basePosition).norm();
        if (length == 0 || estimate == 0) {
            return;
        }
        // The sphere curves away from its tangent plane by about variance / length, which counts as noise.
        double curvature = state.positionVariance() / length;
        SparseMeasurements rows = update.begin();
        rows.addRow(length - estimate, sigma * sigma + baseSigma * baseSigma + curvature * curvature);
        for (int axis = 0; axis < 3; axis++) {
            rows.addPartial(axis, baseline.get(axis) / estimate);
        }
        update.apply(state);
    }
}
