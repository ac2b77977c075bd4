package org.phasefix.rtk;

/** Why an epoch is not fixed. Later releases may add reasons. */
public enum Obstacle {
    NONE("the epoch is fixed"),
    OUT_OF_ORDER("the epoch does not follow the one before it"),
    NO_OBSERVATIONS("the rover has no pseudoranges of the chosen systems"),
    NO_EPHEMERIS("too few satellites have a valid, healthy ephemeris"),
    TOO_FEW_SATELLITES("too few satellites are above the mask for a position"),
    NO_BASE_DATA("there is no base epoch within the age limit"),
    NO_BASE_POSITION("the base position is not known"),
    NO_COMMON_SATELLITES("rover and base have too few satellites and signals in common"),
    NOT_ATTEMPTED("the options do not call for integer ambiguities"),
    TOO_FEW_AMBIGUITIES("too few satellites have continuous carrier phase"),
    FLOAT_VARIANCE("the float position is less certain than the limit for fixing"),
    WEAK_MODEL("the float ambiguities are too uncertain to be fixed safely"),
    LOW_RATIO("no integer candidate stands out from the rest"),
    BUDGET_SPENT("the integer search ran out of nodes"),
    LARGE_RESIDUALS("the best integers do not fit the observations"),
    POOR_GEOMETRY("even with integers the position would not be good to centimetres"),
    HOLD_RELEASED("the floats refuted the held integers"),
    PASSES_DISAGREE("the forward and backward passes fixed to different positions"),
    NUMERICAL_FAILURE("the filter lost its covariance and was restarted"),
    BASE_MISPLACED("the base's own observations put it far from its given position"),
    BASE_MOVED("the base has moved from its given position"),
    BASE_STALE("the moving base's data are too old to say where it is");

    private final String description;

    Obstacle(String description) {
        this.description = description;
    }

    /** Returns the reason as a clause in English. */
    public String description() {
        return description;
    }
}
