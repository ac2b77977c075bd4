package org.phasefix.cli.text;

import org.jspecify.annotations.Nullable;

/** Ends a command with one line on standard error and an exit code. */
public final class Failure extends RuntimeException {
    /** The command ran, but has no result or found a disagreement. */
    public static final int NO_RESULT = 1;

    /** The command line is wrong. */
    public static final int USAGE = 2;

    /** A file or library cannot be read, used or written. */
    public static final int BAD_INPUT = 3;

    /** A fault in Phasefix itself. */
    public static final int INTERNAL = 70;

    private static final long serialVersionUID = 1;

    public final int exitCode;

    public Failure(int exitCode, @Nullable String message) {
        super(message);
        this.exitCode = exitCode;
    }

    public static Failure usage(@Nullable String message) {
        return new Failure(USAGE, message);
    }

    public static Failure badInput(@Nullable String message) {
        return new Failure(BAD_INPUT, message);
    }
}
