package org.phasefix.job;

import java.io.IOException;

/** A run that could not be made, or gave nothing. The message is one line that names the cause. */
public final class JobException extends IOException {
    private static final long serialVersionUID = 1;

    /** Later releases may add kinds. */
    public enum Kind {
        /** The options contradict each other or the inputs. */
        BAD_OPTIONS,
        /** The inputs could be read, but gave no position. */
        NO_SOLUTION
    }

    private final Kind kind;

    public JobException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
