package org.phasefix.gnss.model;

import org.phasefix.gnss.Band;

/** Constants of IS-GPS-200. */
public final class Physics {
    /** In m/s. */
    public static final double SPEED_OF_LIGHT = 299_792_458.0;

    /** In rad/s. */
    public static final double EARTH_ROTATION = 7.2921151467e-5;

    private Physics() {}

    /** Returns the ionospheric delay at a frequency in Hz as a multiple of that at L1. */
    public static double ionosphereFactor(double frequency) {
        double ratio = Band.L1.frequency(0) / frequency;
        return ratio * ratio;
    }
}
