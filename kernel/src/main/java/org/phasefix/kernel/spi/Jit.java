package org.phasefix.kernel.spi;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** What the JVM says of its compilers. */
public final class Jit {
    private final LongSupplier clock = clock();
    private long worked = -1;
    private long workedAt;

    /** Returns for how many nanoseconds its callers have seen no compilation end; zero if the JVM does not say. */
    public long quietTime() {
        long now = System.nanoTime();
        long millis = clock.getAsLong();
        if (millis != worked || millis == 0) {
            worked = millis;
            workedAt = now;
        }
        return now - workedAt;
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
