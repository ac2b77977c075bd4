package org.phasefix.io.input;

/**
 * Why something that was read is not used.
 *
 * @param name never changes
 * @param cause a clause in English
 * @param cure what would save it; empty if it was left out on purpose, or nothing is lost
 */
public record Reason(String name, String cause, String cure) {
    public static final Reason DAMAGED = new Reason("DAMAGED", "the record is damaged", "an intact copy of the file");
    public static final Reason EMPTY = new Reason("EMPTY", "it holds no valid signal that is new", "");
    public static final Reason INVALID =
            new Reason("INVALID", "it is marked invalid, comes twice, or is of no known satellite or kind", "");
    public static final Reason REPEATED = new Reason("REPEATED", "it repeats another", "");
    public static final Reason MISDATED =
            new Reason("MISDATED", "the ranges contradict the date", "checking the receiver's clock and the logger");
    public static final Reason OUT_OF_ORDER = new Reason(
            "OUT_OF_ORDER", "it comes after later ones", "giving the pieces as separate files, which are put in order");
    public static final Reason OUTSIDE_WINDOW = new Reason("OUTSIDE_WINDOW", "it is outside the times asked for", "");
    public static final Reason THINNED = new Reason("THINNED", "it is between the intervals asked for", "");
}
