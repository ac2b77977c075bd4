package org.phasefix.rtk;

/** How float ambiguities become integers. */
public enum AmbiguityMode {
    OFF,
    /** Floats carry over from epoch to epoch and are resolved anew each time. */
    CONTINUOUS,
    /** Each epoch stands alone. */
    INSTANTANEOUS,
    /** As {@link #CONTINUOUS}, and a steady fix is kept until the floats favour other integers. */
    FIX_AND_HOLD
}
