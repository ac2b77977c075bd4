package org.phasefix.kernel.spi;

/** Multiply-add, fused where the processor can. Elsewhere {@link Math#fma} would fall back to {@code BigDecimal}. */
final class Fma {
    static final boolean FUSED =
            "aarch64".equals(System.getProperty("os.arch")) || "true".equals(VmOptions.get("UseFMA"));

    private Fma() {}

    /** Returns a b + c. */
    static double madd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
