package org.phasefix.kernel.spi;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** What the JVM says of its compilers. */
public final class Jit {
    /** In milliseconds. A compilation counts once it has ended, and none takes most of this time. */
    private static final long WINDOW = 1000;

    private final LongSupplier clock;
    private long worked;
    private long since;
    private boolean caughtUp;

    /** Starts to watch at a time in milliseconds. */
    public Jit(long now) {
        this(clock(), now);
    }

    Jit(LongSupplier clock, long now) {
        this.clock = clock;
        worked = clock.getAsLong();
        since = now;
    }

    /** Says whether they worked for under a quarter of the last whole window. Seldom-run code never stops coming. */
    public boolean hasCaughtUp(long now) {
        if (now - since >= WINDOW) {
            long total = clock.getAsLong();
            caughtUp = total > 0 && 4 * (total - worked) < now - since;
            worked = total;
            since = now;
        }
        return caughtUp;
    }

    /** Returns a clock of the milliseconds that finished compilations took. It stands still if the JVM does not say. */
    static LongSupplier clock() {
        try {
            CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
            return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                    ? compiler::getTotalCompilationTime
                    : () -> 0;
        } catch (LinkageError unsupported) {
            return () -> 0;
        }
    }

    /** Says whether an optimising compiler runs. */
    static boolean optimises() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted mode") && !mode.contains("emulated-client");
    }
}
