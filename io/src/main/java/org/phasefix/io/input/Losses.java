package org.phasefix.io.input;

/** Takes note of a receiver's epochs and signals that are left out. */
@FunctionalInterface
public interface Losses {
    /** No lambda, since the JVM's cache of classes cannot hold an interface's. */
    Losses IGNORED = new Losses() {
        @Override
        public void drop(Reason reason, int epochs, int signals) {}
    };

    void drop(Reason reason, int epochs, int signals);
}
