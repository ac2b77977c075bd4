package org.phasefix.job.live;

import java.io.IOException;
import java.io.InputStream;
import org.phasefix.io.InputException;

/** A way to a stream, which can be taken again and again. */
@FunctionalInterface
interface Link {
    /** How long a read blocks before its thread looks up, in milliseconds. */
    int TICK = 100;

    /**
     * Connects. Reading the stream fails once it has been silent for too long, or the thread is interrupted.
     *
     * @param hasWorked whether data have come this way before
     * @throws InputException if trying again cannot help
     */
    InputStream open(boolean hasWorked) throws IOException;
}
