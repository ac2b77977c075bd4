package org.phasefix.rtk;

import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;

/**
 * Turns a covariance into bounds on the error. The errors are taken to have no bias beyond that covariance, and to
 * follow Student's t with five degrees of freedom, whose tails allow for the covariance being an estimate.
 */
final class Protection {
    /** The part of {@link Solution#PROTECTION_RISK} that is kept for a wrong fix. The rest, 0.001, is the noise's. */
    static final double WRONG_FIX_RISK = 0.002;

    /** Exceeded once in 1,000 times: by such an error in one dimension, and in two by sqrt(5 (1000^(2 / 5) - 1)). */
    private static final double VERTICAL_FACTOR = 6.869;

    private static final double HORIZONTAL_FACTOR = 8.617;

    private final LocalFrame frame = new LocalFrame();
    private final Vector3[] axes = {new Vector3(), new Vector3(), new Vector3()};

    /**
     * Sets a solution's levels.
     *
     * @param centre the position that the covariance is of, which may be another than the solution's
     */
    void bound(Solution solution, Vector3 centre, double[] covariance) {
        frame.moveTo(solution.position);
        frame.fromLocal(axes[0].set(1, 0, 0), axes[0]);
        frame.fromLocal(axes[1].set(0, 1, 0), axes[1]);
        frame.fromLocal(axes[2].set(0, 0, 1), axes[2]);
        double east = along(covariance, 0, 0);
        double north = along(covariance, 1, 1);
        double across = along(covariance, 0, 1);
        double major = (east + north) / 2 + Math.sqrt((east - north) * (east - north) / 4 + across * across);
        double up = along(covariance, 2, 2);
        Vector3 offset = frame.toLocal(axes[0].setDifference(solution.position, centre), axes[0]);
        solution.horizontalProtection =
                Math.sqrt(offset.x * offset.x + offset.y * offset.y) + HORIZONTAL_FACTOR * Math.sqrt(major);
        solution.verticalProtection = Math.abs(offset.z) + VERTICAL_FACTOR * Math.sqrt(up);
    }

    private double along(double[] covariance, int one, int other) {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += axes[one].get(i % 3) * covariance[i] * axes[other].get(i / 3);
        }
        return sum;
    }
}
