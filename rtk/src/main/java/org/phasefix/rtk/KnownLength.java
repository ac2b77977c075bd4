package org.phasefix.rtk;

import org.phasefix.gnss.Vector3;
import org.phasefix.lambda.internal.Sphere;
import org.phasefix.rtk.common.Setup;

/** Puts a moving baseline on the sphere of its known length. The filter is never told it, so it counts only once. */
final class KnownLength {
    /** A fix contradicts the length from six sigmas. A float's errors have longer tails, so it takes twelve. */
    private static final double FIX_LIMIT = 36;

    private static final double FLOAT_LIMIT = 144;

    private final Sphere sphere = new Sphere();
    private final double length;
    private final double sigma;
    private final double[] baseline = new double[3];

    KnownLength(Setup setup) {
        length = setup.knowsLength() ? setup.get(Option.BASELINE_LENGTH) : 0;
        sigma = setup.lengthSigma();
    }

    /** Moves the position and its covariance. If they contradict the length they stay, and the gap is returned. */
    double apply(Vector3 position, double[] covariance, Vector3 base, boolean fixed) {
        if (length == 0 || !(sphere.load(length, sigma, covariance) > 0)) {
            return 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            baseline[axis] = position.get(axis) - base.get(axis);
        }
        if (!(sphere.distance(baseline, 0) < (fixed ? FIX_LIMIT : FLOAT_LIMIT))) {
            return Math.abs(position.distance(base) - length);
        }
        sphere.copyNearest(baseline, covariance);
        position.set(baseline[0], baseline[1], baseline[2]).addScaled(1, base);
        return 0;
    }
}
