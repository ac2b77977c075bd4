package org.phasefix.rtk;

/** How the ionosphere is treated. */
public enum IonosphereModel {
    /** {@link #BROADCAST} on short baselines, {@link #ESTIMATED} on long ones. */
    AUTO,
    OFF,
    BROADCAST,
    /** The combination of the first two bands. Its ambiguities are not integers, so solutions stay float. */
    IONOSPHERE_FREE,
    /** The broadcast model, and a state for each satellite. */
    ESTIMATED
}
