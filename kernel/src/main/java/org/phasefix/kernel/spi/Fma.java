package org.phasefix.kernel.spi;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Multiply-add, fused where the processor can. Elsewhere {@link Math#fma} would fall back to {@code BigDecimal}. */
final class Fma {
    static final boolean FUSED = inHardware();

    private Fma() {}

    /** Returns a b + c. */
    static double madd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean inHardware() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (LinkageError | RuntimeException notHotSpot) {
            return "aarch64".equals(System.getProperty("os.arch"));
        }
    }
}
