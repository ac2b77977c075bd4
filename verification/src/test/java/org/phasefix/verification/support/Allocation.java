package org.phasefix.verification.support;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures what the present thread allocates. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int MAX_ROUNDS = 400;

    private Allocation() {}

    public static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** Repeats rounds of calls until the compiler has caught up, and returns the bytes of the last round. */
    public static long onceWarm(int callsPerRound, Runnable call) {
        long bytes = Long.MAX_VALUE;
        Runnable round = () -> {
            for (int i = 0; i < callsPerRound; i++) {
                call.run();
            }
        };
        for (int i = 0; i < MAX_ROUNDS && bytes > 0; i++) {
            bytes = bytes(round);
        }
        return bytes;
    }
}
