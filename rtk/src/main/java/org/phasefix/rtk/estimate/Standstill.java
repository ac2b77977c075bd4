package org.phasefix.rtk.estimate;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.common.Mahalanobis;
import org.phasefix.rtk.screen.Differences;

/**
 * Tests that a rover which should stand still does. Unbroken phases show a move of centimetres at once. Across a break
 * the codes show one of metres, and a smaller one shows when the floats lie near no integers.
 */
final class Standstill {
    /** The steps are summed with this memory, in seconds, so that creeping shows. Their noise cancels in the sum. */
    private static final double MEMORY = 20;

    /** A move must stand out of its own noise and of this, in metres: by the phases, and by the codes. */
    private static final double SWAY = 0.015;

    private static final double CODE_BIAS = 1;

    /** The atmosphere adds this to a step, in m/s. */
    private static final double DRIFT = 0.002;

    /** Reflections make the codes' errors larger than their scatter shows; this is the factor on the variance. */
    private static final double CODE_FACTOR = 4;

    /**
     * After a move the rover is taken to go on for this long, in seconds, since its last steps are too small to see.
     */
    private static final double SETTLING = 5;

    private final FilterState state;
    private final Vector3 travel = new Vector3();
    private final Vector3 offset = new Vector3();

    /** The move that was seen at this epoch, in metres. */
    double move;

    private double drift;
    private double unsettled;
    private boolean suspected;

    Standstill(FilterState state) {
        this.state = state;
    }

    void forget() {
        travel.set(0, 0, 0);
        move = 0;
        drift = 0;
        unsettled = 0;
        suspected = false;
    }

    /** Before the prediction: says whether the filter's position still holds. */
    boolean holds(Differences epoch, double seconds) {
        boolean carried = epoch.stepVariance() < Double.POSITIVE_INFINITY;
        double square;
        if (carried) {
            double decay = Math.exp(-seconds / MEMORY);
            drift = Math.max(drift * decay, DRIFT * seconds);
            offset.set(travel.scale(decay).addScaled(1, epoch.step()));
            square = Mahalanobis.square(travel, epoch.stepCovariance(), 1, SWAY + drift);
        } else {
            state.position(offset).addScaled(-1, epoch.signals().origin()).addScaled(-1, epoch.codeShift());
            double floor = Math.sqrt(CODE_BIAS * CODE_BIAS + state.positionVariance());
            square = Mahalanobis.square(offset, epoch.codeCovariance(), CODE_FACTOR, floor);
        }
        boolean moved = square > Mahalanobis.BEYOND_CHANCE;
        boolean holds = !moved && !suspected && unsettled < seconds;
        unsettled = moved ? SETTLING : unsettled - seconds;
        move = moved ? offset.norm() : 0;
        suspected = false;
        travel.scale(moved ? 0 : 1);
        return holds;
    }

    /** Learns from the end of an epoch. */
    void follow(Guidance guidance) {
        suspected = guidance.isAstray();
    }
}
