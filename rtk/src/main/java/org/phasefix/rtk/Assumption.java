package org.phasefix.rtk;

/** What an engine takes for granted, and tests at every epoch; see {@link Solution#discrepancy}. More may be added. */
public enum Assumption {
    /**
     * The base is where it was said to be. The discrepancy is the distance to its own single points. Where no datum or
     * geoid could explain as much, about 120 m, they stand in for its position, and no epoch is fixed.
     */
    BASE_POSITION,
    /**
     * The base stands still. The discrepancy is how far it has gone since its position was given. The engine follows
     * it, and no epoch is fixed until it is back or has a new position.
     */
    BASE_AT_REST,
    /**
     * A moving base's data are fresh enough to carry it to the rover's time. The discrepancy is the standard deviation
     * of that step, and the epoch is not fixed.
     */
    BASE_FRESH,
    /** A static rover stands still. The discrepancy is the move that was just seen. Its position starts again. */
    ROVER_AT_REST,
    /** Time goes forward. The discrepancy is how far it has just gone back, in seconds. The filter starts again. */
    TIME_FORWARD,

    /**
     * A moving baseline has the length that was given. The discrepancy is how much longer or shorter the data make it.
     * The solution is then the data's.
     */
    BASELINE_LENGTH
}
