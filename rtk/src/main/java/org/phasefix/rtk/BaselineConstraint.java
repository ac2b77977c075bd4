package org.phasefix.rtk;

import org.phasefix.filter.KalmanUpdate;
import org.phasefix.filter.SparseMeasurements;
import org.phasefix.gnss.Vector3;

/** Tells the filter the known length of a moving baseline. */
final class BaselineConstraint {
    private static final double LEAST_SIGMA = 1e-3;

    private final FilterState state;
    private final KalmanUpdate update;
    private final SparseMeasurements rows;
    private final double length;
    private final double sigma;
    private final Vector3 baseline = new Vector3();

    BaselineConstraint(RtkOptions options, FilterState state, KalmanUpdate update, SparseMeasurements rows) {
        this.state = state;
        this.update = update;
        this.rows = rows;
        length = options.get(Option.MODE) == Mode.MOVING_BASE ? options.get(Option.BASELINE_LENGTH) : 0;
        sigma = Math.max(options.get(Option.BASELINE_SIGMA), LEAST_SIGMA);
    }

    void apply(Vector3 basePosition) {
        double estimate = state.position(baseline).addScaled(-1, basePosition).norm();
        if (length == 0 || estimate == 0) {
            return;
        }
        // The sphere curves away from its tangent plane by about variance / length, which counts as noise.
        double curvature = state.positionVariance() / length;
        rows.clear();
        rows.addRow(length - estimate, sigma * sigma + curvature * curvature);
        for (int axis = 0; axis < 3; axis++) {
            rows.addPartial(axis, baseline.get(axis) / estimate);
        }
        update.apply(state.size, state.x, state.p, rows); // a refused update leaves the state as it was
    }
}
