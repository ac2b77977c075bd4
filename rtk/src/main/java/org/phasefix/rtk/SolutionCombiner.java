package org.phasefix.rtk;

import org.phasefix.filter.PassCombination;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;

/** Merges the solutions that a forward and a backward pass found for one epoch. It belongs to one thread. */
public final class SolutionCombiner {
    /** Chi-square with three degrees of freedom exceeds this once in 100,000 times. */
    private static final double DISAGREEMENT = 25.9;

    /** Formal errors shrink without end in a static run, so fixes this close, in metres, always agree. */
    private static final double ALWAYS_AGREEING = 0.05;

    private final PassCombination combination = new PassCombination(3, Backend.scalar());
    private final LocalFrame frame = new LocalFrame();

    public SolutionCombiner() {}

    /**
     * Returns the better of the two or, if they are of one quality, their weighted mean. Two fixes that disagree give
     * {@link Quality#FLOAT}, since at least one is wrong.
     */
    public Solution combine(Solution forward, Solution backward) {
        Solution result = (backward.quality.compareTo(forward.quality) < 0 ? backward : forward).copy();
        if (forward.quality != backward.quality || forward.quality.compareTo(Quality.FLOAT) > 0) {
            return result;
        }
        // Baselines are combined, because a moving base's own position differs between the passes.
        double[] merged = offset(forward);
        Status status = combination.apply(3, merged, result.covariance, offset(backward), backward.covariance);
        if (status == Status.OK) {
            result.position.set(merged[0], merged[1], merged[2]).addScaled(1, forward.basePosition);
            result.updateBaseline(frame);
        }
        boolean agree = combination.disagreement() < DISAGREEMENT
                || forward.baseline.distance(backward.baseline) < ALWAYS_AGREEING;
        if (result.quality == Quality.FIXED && !agree) {
            result.quality = Quality.FLOAT;
            result.obstacle = Obstacle.PASSES_DISAGREE;
            result.fixedAmbiguities = 0;
        }
        return result;
    }

    private static double[] offset(Solution solution) {
        Vector3 offset = new Vector3().setDifference(solution.position, solution.basePosition);
        return new double[] {offset.x, offset.y, offset.z};
    }
}
