package org.phasefix.rtk;

/** How the ionosphere is treated. */
public enum IonosphereModel {
    /** {@link #BROADCAST} within a kilometre of the base, {@link #ESTIMATED} beyond. */
    AUTO,
    OFF,
    BROADCAST,
    /** The combination of the first two bands. Its ambiguities are not integers, so solutions stay float. */
    IONOSPHERE_FREE,
    /** The broadcast model, and a state for each satellite. */
    ESTIMATED
}
