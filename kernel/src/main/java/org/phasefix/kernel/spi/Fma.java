package org.phasefix.kernel.spi;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Multiply-add, fused where the processor can. Elsewhere {@link Math#fma} would fall back to {@code BigDecimal}. */
final class Fma {
    static final boolean FUSED = isInHardware();

    private Fma() {}

    /** Returns a b + c. */
    static double madd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    /** Every 64-bit ARM has it. Otherwise the JVM is asked, and failing that Linux. */
    private static boolean isInHardware() {
        if ("aarch64".equals(System.getProperty("os.arch"))) {
            return true;
        }
        String setting = VmOptions.get("UseFMA");
        if (!setting.isEmpty()) {
            return setting.equals("true");
        }
        try (BufferedReader lines = Files.newBufferedReader(Path.of("/proc/cpuinfo"), StandardCharsets.ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("flags")) {
                    return (line + " ").contains(" fma ");
                }
            }
        } catch (IOException notLinux) {
            return unknown();
        }
        return unknown();
    }

    private static boolean unknown() {
        System.getLogger("org.phasefix.kernel")
                .log(
                        System.Logger.Level.WARNING,
                        "Fused multiply-add is not used, which is slower and changes the last bits: without the module"
                                + " jdk.management there is no telling whether the processor has it");
        return false;
    }
}
