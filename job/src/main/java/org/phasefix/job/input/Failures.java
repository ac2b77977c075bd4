package org.phasefix.job.input;

import java.io.IOException;

/** Brings another thread's failure over to the one that waits for it. */
public final class Failures {
    private Failures() {}

    /** Throws what is unchecked, and returns the rest for the caller to throw. */
    public static IOException rethrown(Throwable failure) {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof IOException checked ? checked : new IOException(failure);
    }
}
