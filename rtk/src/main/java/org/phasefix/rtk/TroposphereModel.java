package org.phasefix.rtk;

/** How the troposphere is treated. */
public enum TroposphereModel {
    /** {@link #SAASTAMOINEN} on short, level baselines, otherwise {@link #ESTIMATED}. */
    AUTO,
    OFF,
    /** A standard atmosphere with Niell's mapping functions. */
    SAASTAMOINEN,
    /** The same, and states for the zenith delays. */
    ESTIMATED,
    /** The same, and states for the north and east gradients. */
    ESTIMATED_WITH_GRADIENTS
}
