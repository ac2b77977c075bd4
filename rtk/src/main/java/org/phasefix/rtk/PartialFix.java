package org.phasefix.rtk;

/** What is tried when the whole set of ambiguities cannot be fixed. */
public enum PartialFix {
    /** Drops the ambiguities that fit worst or are least sure. Each choice raises the bar for the rest. */
    AUTO,
    OFF,
    /** Drops satellites from the lowest up. */
    ELEVATION,
    /** Drops signals from the weakest up. */
    SNR,
    /** Fixes the wide lanes first, and then the rest given those. */
    WIDE_LANE,
    /** Fixes the largest set of decorrelated ambiguities with a high success rate. */
    SUBSET
}
