package org.phasefix.io.orbit;

/** The quantities in navigation messages. Those from {@link #BIAS} on have a sign. */
public enum Field {
    NUMBER,
    WEEK,
    ISSUE,

    /** Each part of a message may repeat its issue. */
    SECOND_ISSUE,
    THIRD_ISSUE,
    FOURTH_ISSUE,
    ACCURACY,

    /** For Galileo, that of E1: two bits of health and one of validity. */
    HEALTH,
    HEALTH_E5A,
    HEALTH_E5B,
    TOC,
    TOE,
    SQRT_A,
    ECCENTRICITY,

    /** GLONASS's frequency number plus 7, and its date: the day in a period of four years, and that period. */
    CHANNEL,
    DAY,
    HAS_DATE,
    PERIOD,

    BIAS,
    DRIFT,
    DRIFT_RATE,
    DELAY,
    SECOND_DELAY,
    INCLINATION,
    NODE,
    PERIGEE,
    ANOMALY,
    MOTION,
    NODE_RATE,
    INCLINATION_RATE,
    CUC,
    CUS,
    CRC,
    CRS,
    CIC,
    CIS,
    X,
    Y,
    Z,
    VX,
    VY,
    VZ,
    AX,
    AY,
    AZ;

    static final int COUNT = values().length;

    boolean isSigned() {
        return compareTo(BIAS) >= 0;
    }
}
