package org.phasefix.io;

import java.io.IOException;

/** Input that cannot be used. The message is one line that names the file and the cause. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
