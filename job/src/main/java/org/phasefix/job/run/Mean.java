package org.phasefix.job.run;

import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.Span;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** The weighted mean of some solutions of the best quality among them, and their scatter. */
final class Mean {
    final Span span = new Span();
    Quality quality = Quality.NONE;
    int used;
    int epochs;

    private final LocalFrame frame = new LocalFrame();
    private final Vector3 origin = new Vector3();
    private final Vector3 local = new Vector3();

    /** East, north and up from the origin, by weight: their sums, and those of their squares. */
    private final Vector3 sum = new Vector3();

    private final Vector3 squares = new Vector3();
    private double weights;
    private double appliedHeights;

    /** Takes a solution, and the antenna height that has been taken off it. */
    void add(Solution solution, double appliedHeight) {
        epochs++;
        span.include(solution.time());
        if (solution.quality().compareTo(quality) < 0) {
            quality = solution.quality();
            frame.moveTo(origin.set(solution.position()));
            sum.set(0, 0, 0);
            squares.set(0, 0, 0);
            weights = 0;
            appliedHeights = 0;
            used = 0;
        }
        if (solution.quality() == quality && quality != Quality.NONE) {
            double weight = 1
                    / Math.max(
                            solution.covariance(0, 0) + solution.covariance(1, 1) + solution.covariance(2, 2), 1e-12);
            frame.toLocal(local.setDifference(solution.position(), origin), local).z += appliedHeight;
            sum.addScaled(weight, local);
            squares.addScaled(weight, local.set(local.x * local.x, local.y * local.y, local.z * local.z));
            weights += weight;
            appliedHeights += appliedHeight;
            used++;
        }
    }

    double appliedHeight() {
        return appliedHeights / used;
    }

    /** Returns the ECEF position under the antenna at a pole's foot; NaN without a solution. */
    Vector3 foot(double poleHeight) {
        Vector3 mean = new Vector3().set(sum).scale(1 / weights);
        mean.z -= poleHeight;
        return frame.fromLocal(mean, mean).addScaled(1, origin);
    }

    Vector3 spread() {
        return new Vector3(spread(0), spread(1), spread(2));
    }

    private double spread(int axis) {
        double mean = sum.get(axis) / weights;
        return used < 2
                ? Double.NaN
                : Math.sqrt(Math.max(0, squares.get(axis) / weights - mean * mean) * used / (used - 1));
    }
}
