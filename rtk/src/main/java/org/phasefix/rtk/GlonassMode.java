package org.phasefix.rtk;

/** How GLONASS ambiguities are resolved, given the phase bias between channels that unlike receivers have. */
public enum GlonassMode {
    /** Takes the bias as zero or as estimated, or leaves GLONASS float, as the data favour. */
    AUTO,
    /** GLONASS stays float. */
    OFF,
    /** Takes the bias as zero, as it is between receivers of one make. */
    ON,
    /** Estimates the bias as linear in frequency. */
    AUTO_CALIBRATE,
    /** Learns each satellite's bias while a fix of the other systems is held. */
    FIX_AND_HOLD
}
