package org.phasefix.kernel.spi;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Reads HotSpot's settings. */
final class VmOptions {
    private VmOptions() {}

    /** Returns the value, or nothing on another JVM or without the module {@code jdk.management}. */
    static String get(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (LinkageError | RuntimeException unknown) {
            return "";
        }
    }
}
