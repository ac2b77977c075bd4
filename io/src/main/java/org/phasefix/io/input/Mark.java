package org.phasefix.io.input;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a rover.
 *
 * @param time in GPS time
 * @param label the photo's or the point's name; empty if the input gives none
 * @param east from the antenna to the place that is wanted, in metres, with north and up
 */
public record Mark(
        Kind kind,
        long time,
        String label,
        double east,
        double north,
        double up,
        @Nullable Pulse pulse) {
    public static final int UNCOUNTED = -1;

    /** An edge on one of a receiver's pins, with its number by the receiver's count. */
    public record Pulse(int pin, boolean rising, int count) {}

    public Mark(Kind kind, long time, String label, double east, double north, double up) {
        this(kind, time, label, east, north, up, null);
    }

    /** A receiver that counts pulses reports both edges, and a hot shoe gives the falling one. Others log one edge. */
    public static boolean isUsual(boolean rising, int count) {
        return !rising || count == UNCOUNTED;
    }

    public boolean isUsual() {
        return pulse == null || isUsual(pulse.rising, pulse.count);
    }

    public Mark withLabel(String name) {
        return new Mark(kind, time, name, east, north, up, pulse);
    }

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
