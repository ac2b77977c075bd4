package org.phasefix.job.input;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.job.JobException;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;

/** Says by a receiver's own single point whether it has gone to a position that its data newly state. */
final class Arbiter {
    /** A stated position is often a single point, which may be off by this, in metres. */
    static final double STATED_ERROR = 20;

    private final RtkOptions options;
    private final Navigation navigation;
    private @Nullable RtkEngine engine;

    Arbiter(RtkOptions options, Navigation navigation) {
        this.options = options;
        this.navigation = navigation;
    }

    /** The point must be far from where the receiver was taken and said to be, and much nearer to the new position. */
    boolean hasGone(ObservationEpoch epoch, Vector3 to, Vector3 taken, Vector3 said) throws JobException {
        if (Math.min(to.distance(taken), to.distance(said)) <= STATED_ERROR) {
            return false;
        }
        engine = engine == null ? Engines.single(options, navigation) : engine;
        engine.reset();
        Solution point = engine.process(epoch);
        double fromOld =
                Math.min(point.position().distance(taken), point.position().distance(said));
        return point.quality() != Quality.NONE
                && fromOld
                        > Math.max(
                                3 * MeanPoint.sigma(point), 2 * point.position().distance(to));
    }
}
