package org.phasefix.job.input;

import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.job.JobException;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;

/** Makes a job's engines. */
public final class Engines {
    private Engines() {}

    /** Options that contradict each other are the user's mistake, and are reported so. */
    public static RtkEngine make(RtkOptions options, Navigation navigation) throws JobException {
        try {
            return new RtkEngine(options, navigation);
        } catch (IllegalArgumentException contradiction) {
            throw new JobException(JobException.Kind.BAD_OPTIONS, String.valueOf(contradiction.getMessage()));
        }
    }
}
