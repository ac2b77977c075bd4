package org.phasefix.kernel.spi;

/** Fixed irregular numbers, with which a vector is unlikely to miss any one direction. Condition estimates use them. */
public final class Probes {
    private Probes() {}

    /** Returns a number of either sign, with a size from 1/2 to 3/2. It is a multiplicative hash of the index. */
    public static double weight(int index) {
        long bits = (index + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ bits >>> 29) * 0xBF58476D1CE4E5B9L;
        double share = (bits >> 11) * 0x1p-52;
        return share + Math.copySign(0.5, share);
    }
}
