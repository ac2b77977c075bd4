package org.phasefix.io.input;

import org.phasefix.gnss.GpsTime;

/** The first and last of a series of times. */
public final class Span {
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    public void include(long time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    public boolean isEmpty() {
        return first > last;
    }

    public long first() {
        return first;
    }

    public long last() {
        return last;
    }

    @Override
    public String toString() {
        return isEmpty() ? "nothing" : GpsTime.format(first) + " to " + GpsTime.format(last);
    }
}
