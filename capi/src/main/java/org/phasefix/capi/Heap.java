package org.phasefix.capi;

/** Keeps the heap near what is in use. By itself the JVM leaves old garbage until a quarter of the RAM is full. */
final class Heap {
    private static long size;

    private Heap() {}

    /** Stops every thread that is in Java, for some milliseconds. */
    static synchronized void collect() {
        System.gc();
        size = Runtime.getRuntime().totalMemory();
    }

    /** Collects if the heap has taken more memory since the last time. */
    static synchronized void collectIfGrown() {
        if (Runtime.getRuntime().totalMemory() > size) {
            collect();
        }
    }
}
