package org.phasefix.io.input;

/**
 * An external event, such as a camera's exposure.
 *
 * @param time in GPS time
 * @param label empty if the input gives none
 * @param east from the antenna to the point that is wanted, in metres, with north and up
 */
public record Mark(long time, String label, double east, double north, double up) {
    public static Mark at(long time) {
        return new Mark(time, "", 0, 0, 0);
    }
}
