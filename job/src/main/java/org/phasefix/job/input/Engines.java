package org.phasefix.job.input;

import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.job.JobException;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;

/** Makes a job's engines. */
public final class Engines {
    private Engines() {}

    /** Makes one for single points. */
    public static RtkEngine single(RtkOptions options, Navigation navigation) throws JobException {
        return make(options.with(Option.MODE, Mode.SINGLE).withBackend(Backend.scalar()), navigation);
    }

    /** Options that contradict each other are the user's mistake, and are reported so. */
    public static RtkEngine make(RtkOptions options, Navigation navigation) throws JobException {
        try {
            return new RtkEngine(options, navigation);
        } catch (IllegalArgumentException contradiction) {
            throw new JobException(JobException.Kind.BAD_OPTIONS, String.valueOf(contradiction.getMessage()));
        }
    }
}
