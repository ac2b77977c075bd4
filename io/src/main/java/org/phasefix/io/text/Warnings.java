package org.phasefix.io.text;

/** Takes what a reader has to say about input that it can still use. */
@FunctionalInterface
public interface Warnings {
    /** No lambda, since the JVM's cache of classes cannot hold an interface's. */
    Warnings IGNORED = new Warnings() {
        @Override
        public void warn(String message) {}
    };

    void warn(String message);

    /** Reports a record that was lost. */
    default void damaged(String message) {
        warn(message);
    }
}
