package org.phasefix.capi;

/** Keeps the heap near what is in use. By itself the JVM leaves old garbage until a quarter of the RAM is full. */
final class Heap {
    /** The young generation's size, up to which garbage comes and goes. */
    private static final long SLACK = 8 << 20;

    private static long usedAfterCollection;

    private Heap() {}

    /** Stops every thread that is in Java, for some milliseconds. */
    static synchronized void collect() {
        System.gc();
        usedAfterCollection = used();
    }

    /** Collects once the heap has grown by half, so the cost is in proportion to what was allocated. */
    static synchronized void collectIfGrown() {
        if (used() > usedAfterCollection * 3 / 2 + SLACK) {
            collect();
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
