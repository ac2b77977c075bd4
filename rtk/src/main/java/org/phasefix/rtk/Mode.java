package org.phasefix.rtk;

/** How the rover moves, and what is used to position it. */
public enum Mode {
    /** From the rover's pseudoranges alone. */
    SINGLE,
    /** From pseudoranges differenced with the base's. */
    DGPS,
    /** From carrier phase, for a rover that may move. */
    KINEMATIC,
    /** From carrier phase, for a rover at rest. */
    STATIC,
    /** As {@link #STATIC} until the fix is steady, then as {@link #KINEMATIC}. */
    STATIC_START,
    /** As {@link #KINEMATIC}, with a base that moves too. Only the baseline is precise. */
    MOVING_BASE,
    /** The rover's position is given; of use for residuals and the atmosphere. */
    FIXED
}
