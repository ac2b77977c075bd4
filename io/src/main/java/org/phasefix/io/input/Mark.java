package org.phasefix.io.input;

/**
 * Something that happened to a rover.
 *
 * @param time in GPS time
 * @param label the photo's or the point's name; empty if the input gives none
 * @param east from the antenna to the place that is wanted, in metres, with north and up
 */
public record Mark(Kind kind, long time, String label, double east, double north, double up) {
    public enum Kind {
        /** An external event, such as a camera's exposure. */
        EVENT,

        /** The antenna is set up over a point, and stays until the next arrival or departure. */
        ARRIVAL,
        DEPARTURE
    }

    public static Mark event(long time) {
        return new Mark(Kind.EVENT, time, "", 0, 0, 0);
    }
}
