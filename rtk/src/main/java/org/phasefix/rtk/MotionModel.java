package org.phasefix.rtk;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;

/** Carries the rover's position, and its velocity and acceleration if they are states, to the present epoch. */
final class MotionModel {
    /** The uncertainty of a new position (m), velocity (m/s) and acceleration (m/s^2). */
    private static final double POSITION_SIGMA = 30;

    private static final double VELOCITY_SIGMA = 30;
    private static final double ACCELERATION_SIGMA = 10;
    private static final double LOST_SIGMA = 200;
    private static final double KNOWN_SIGMA = 1e-4;

    private final FilterState state;
    private final Rover rover;
    private final Mode mode;
    private final @Nullable Vector3 knownPosition;
    private final double horizontalNoise;
    private final double verticalNoise;
    private final double positionNoise;
    private final Vector3 up = new Vector3();
    private boolean departed;

    MotionModel(RtkOptions options, FilterState state, Rover rover) {
        this.state = state;
        this.rover = rover;
        mode = options.get(Option.MODE);
        knownPosition = mode == Mode.FIXED ? options.rover.position : null;
        if (mode == Mode.FIXED && knownPosition == null) {
            throw new IllegalArgumentException("the mode 'fixed' needs the rover's position");
        }
        horizontalNoise = Math.pow(options.get(Option.HORIZONTAL_NOISE), 2);
        verticalNoise = Math.pow(options.get(Option.VERTICAL_NOISE), 2);
        positionNoise = Math.pow(options.get(Option.POSITION_NOISE), 2);
    }

    /** A moving base's position jumps by metres from epoch to epoch, so its rover has no track to smooth. */
    static int stateCount(RtkOptions options) {
        Mode mode = options.get(Option.MODE);
        boolean tracked = mode == Mode.KINEMATIC || mode == Mode.STATIC_START || mode == Mode.DGPS;
        return tracked && options.get(Option.DYNAMICS) ? 9 : 3;
    }

    /** Ends the static part of a static start. */
    void depart() {
        departed = true;
    }

    void reset() {
        departed = false;
    }

    boolean isAtRest() {
        return mode == Mode.STATIC || mode == Mode.FIXED || (mode == Mode.STATIC_START && !departed);
    }

    /** Predicts over {@code seconds}; {@code guess} is this epoch's code position. */
    void predict(double seconds, Vector3 guess) {
        if (knownPosition != null) {
            restart(knownPosition, KNOWN_SIGMA);
        } else if (!state.isStarted() || (!isAtRest() && state.motionStates == 3)) {
            restart(guess, POSITION_SIGMA);
        } else {
            for (int axis = 0; axis < 3; axis++) {
                state.addVariance(axis, positionNoise * Math.abs(seconds));
            }
            if (!isAtRest()) {
                extrapolate(seconds);
                if (state.positionVariance() > LOST_SIGMA * LOST_SIGMA) {
                    restart(guess, POSITION_SIGMA);
                }
            }
        }
    }

    private void restart(Vector3 position, double sigma) {
        for (int axis = 0; axis < 3; axis++) {
            state.restart(axis, position.get(axis), sigma * sigma);
            if (state.motionStates == 9) {
                double velocity = rover.point.hasVelocity() && !isAtRest()
                        ? rover.point.velocity().get(axis)
                        : 0;
                state.restart(3 + axis, velocity, VELOCITY_SIGMA * VELOCITY_SIGMA);
                state.restart(6 + axis, 0, ACCELERATION_SIGMA * ACCELERATION_SIGMA);
            }
        }
        state.markStarted();
    }

    /** Acceleration is a random walk. Its noise reaches velocity and position within the step, however long that is. */
    private void extrapolate(double t) {
        for (int axis = 0; axis < 3; axis++) {
            state.addMultiple(axis, t, 3 + axis);
            state.addMultiple(axis, t * t / 2, 6 + axis);
            state.addMultiple(3 + axis, t, 6 + axis);
        }
        rover.station.frame.fromLocal(up.set(0, 0, 1), up);
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 9; j++) {
                double density = (i % 3 == j % 3 ? horizontalNoise : 0)
                        + (verticalNoise - horizontalNoise) * up.get(i % 3) * up.get(j % 3);
                // The integral of g(i) g(j) over the step, where g = (t^2 / 2, t, 1).
                int power = 4 - i / 3 - j / 3;
                double halves = (i < 3 ? 0.5 : 1) * (j < 3 ? 0.5 : 1);
                state.p[j * state.size + i] += density * halves * Math.pow(t, power) * Math.abs(t) / (power + 1);
            }
        }
    }
}
