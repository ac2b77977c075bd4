package org.phasefix.io.input;

/** The spans of time that a receiver's epochs have filled so far, in bounded memory. */
final class Coverage {
    private static final int MOST_SPANS = 256;

    /** In the order in which they came. */
    private final long[] starts = new long[MOST_SPANS];

    private final long[] ends = new long[MOST_SPANS];
    private int count;
    private long interval = Long.MAX_VALUE;

    /** Returns the time last added. */
    long last() {
        return count == 0 ? Long.MIN_VALUE : ends[count - 1];
    }

    void add(long time) {
        long step = count == 0 ? 0 : time - last();
        boolean goesOn = step > 0 && interval < Long.MAX_VALUE && step - interval <= interval / 2;
        interval = step > 0 ? Math.min(interval, step) : interval;
        if (!goesOn) {
            makeRoom();
            starts[count++] = time;
        }
        ends[count - 1] = time;
    }

    boolean contains(long time) {
        for (int i = count - 1; i >= 0; i--) {
            if (starts[i] <= time && time <= ends[i]) {
                return true;
            }
        }
        return false;
    }

    /** The oldest span joins the next, if that is later; a leap into the future must not come to cover the present. */
    private void makeRoom() {
        if (count == MOST_SPANS) {
            starts[1] = starts[0] < starts[1] && ends[1] <= last() ? starts[0] : starts[1];
            System.arraycopy(starts, 1, starts, 0, --count);
            System.arraycopy(ends, 1, ends, 0, count);
        }
    }
}
