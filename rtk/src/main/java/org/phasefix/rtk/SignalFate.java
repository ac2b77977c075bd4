package org.phasefix.rtk;

/** What became of one row of a rover's epoch; see {@link RtkEngine#countSignals}. Later releases may add fates. */
public enum SignalFate {
    USED("it entered the solution"),
    NOT_CHOSEN("the options leave out its system or satellite"),
    NO_CODE("its satellite has no pseudorange"),
    NO_ORBIT("its satellite has no valid, healthy orbit"),
    BELOW_MASK("its satellite is below the elevation mask"),
    NOT_AT_BASE("the base has no band of its satellite in common"),
    CROWDED_OUT("there are more satellites than the engine has room for"),
    SPARE("it is a further band or code, is too weak, or has no match at the base"),
    OUTLIER("it is an outlier, or the only one of its kind"),
    UNSOLVED("its epoch has no position");

    private final String description;

    SignalFate(String description) {
        this.description = description;
    }

    /** Returns the fate as a clause in English. */
    public String description() {
        return description;
    }
}
