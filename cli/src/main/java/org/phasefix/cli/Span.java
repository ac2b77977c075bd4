package org.phasefix.cli;

import org.phasefix.gnss.GpsTime;

/** The first and last of a series of times. */
final class Span {
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    void include(long time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    boolean isEmpty() {
        return first > last;
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    @Override
    public String toString() {
        return isEmpty() ? "nothing" : GpsTime.format(first) + " to " + GpsTime.format(last);
    }
}
