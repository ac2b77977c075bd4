package org.phasefix.rtk.estimate;

import org.phasefix.gnss.GpsTime;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Differences;

/** The Kalman filter: predicts its states to each epoch, and updates them with the double differences. */
public final class Estimator {
    /** After a gap this long, in seconds, nothing that the filter knew of the signals still holds. */
    private static final double LONGEST_GAP = 1000;

    private final Estimate estimate;
    private final FilterState state;
    private final Measurements measurements;
    private final MotionModel motion;
    private final AmbiguityStates ambiguities;
    private final AtmosphereStates atmosphere;
    private final FloatFilter filter;
    private final BaselineConstraint constraint;
    private final HoldUpdate hold;
    private long time;

    public Estimator(Setup setup) {
        Layout layout = new Layout(setup);
        measurements = new Measurements(setup);
        estimate = new Estimate(setup, layout, measurements);
        state = estimate.state;
        Update update = new Update(setup, layout.capacity);
        motion = new MotionModel(setup, state);
        ambiguities = new AmbiguityStates(setup, state, layout);
        atmosphere = new AtmosphereStates(setup, state, layout);
        filter = new FloatFilter(layout.capacity, ambiguities, update);
        constraint = new BaselineConstraint(setup, state, update);
        hold = new HoldUpdate(setup, state, layout, update);
    }

    /** Returns the estimate as it stands between epochs. */
    public Estimate last() {
        return estimate;
    }

    /** Takes in an epoch's differences, or passes on why there are none. */
    public Estimate update(Differences differences) {
        measurements.take(differences);
        if (differences.obstacle() != Obstacle.NONE) {
            estimate.obstacle = differences.obstacle();
            return estimate;
        }
        predict(differences);
        return finish(filter.update(estimate));
    }

    /** Makes the epoch's update again, from the same prior, after its differences were formed at the estimate. */
    public Estimate repeat(Differences differences) {
        return differences.obstacle() == Obstacle.NONE ? finish(filter.repeat(estimate)) : estimate;
    }

    /** Gives up what the filter remembers for a {@link SoloEstimator}'s view of the same epoch. */
    public Estimate adopt(Estimate solo) {
        state.copyFrom(solo.state);
        estimate.residualsAt(state.x, estimate.residuals);
        estimate.held = false;
        return estimate;
    }

    /** Holds or forgets ambiguities at the end of an epoch. */
    public void follow(Guidance guidance) {
        ambiguities.condemn(estimate.signals(), guidance);
        estimate.held = !guidance.releasesHold() && (hold.apply(guidance, estimate) || estimate.held);
        if (guidance.isSteady()) {
            motion.depart();
        }
    }

    /** Forgets every state. */
    public void restart() {
        state.clear();
        estimate.held = false;
    }

    /** Makes the filter as new. */
    public void reset() {
        restart();
        time = 0;
        measurements.reset();
        motion.reset();
        ambiguities.reset();
        atmosphere.reset();
    }

    private void predict(Differences differences) {
        PairedSignals signals = differences.signals();
        double seconds = GpsTime.seconds(signals.time() - time);
        time = signals.time();
        if (Math.abs(seconds) > LONGEST_GAP && !motion.isAtRest()) {
            restart();
        }
        estimate.interval = Math.abs(seconds);
        estimate.atRest = motion.isAtRest();
        estimate.continues = state.isStarted();
        motion.predict(seconds, differences);
        ambiguities.predict(seconds, measurements);
        atmosphere.predict(seconds, signals, ambiguities.remembered());
    }

    private Estimate finish(boolean updated) {
        if (updated) {
            constraint.apply(estimate.signals().basePosition());
        } else {
            restart();
        }
        estimate.obstacle = updated ? Obstacle.NONE : Obstacle.NUMERICAL_FAILURE;
        estimate.slips = ambiguities.slips();
        return estimate;
    }
}
