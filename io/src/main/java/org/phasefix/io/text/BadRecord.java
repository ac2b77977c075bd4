package org.phasefix.io.text;

/** A record that cannot be read. Readers catch it, report it and go on with the next record. */
public final class BadRecord extends Exception {
    private static final long serialVersionUID = 1;

    public BadRecord(String message) {
        super(message, null, false, false);
    }
}
