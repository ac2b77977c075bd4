package org.phasefix.io.text;

/** Takes what a reader has to say about input that it can still use. */
@FunctionalInterface
public interface Warnings {
    Warnings IGNORED = message -> {};

    void warn(String message);

    /** Reports a record that was lost. */
    default void damaged(String message) {
        warn(message);
    }
}
