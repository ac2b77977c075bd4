package org.phasefix.rtk;

/**
 * What a host may know of the rover's motion from other sensors; see {@link RtkEngine#aid}. Each is ECEF, and is of the
 * rover's marker. With a moving base, each is of the rover less the base. More may be added.
 */
public enum Aid {
    /** Where it is at the epoch, in metres. */
    POSITION,

    /** Its velocity at the epoch, in m/s. Without {@link Option#DYNAMICS}, it takes two in a row to give a step. */
    VELOCITY,

    /** How far it has gone since the last rover epoch, in metres. It takes the place of a velocity's step. */
    DISPLACEMENT,

    /** A displacement of zero. The covariance says how still it has stood. It takes the place of any other. */
    STANDSTILL
}
