package org.phasefix.gnss.orbit;

import java.util.Arrays;

/** Samples of a few values each, kept in order of time. Of two samples at one time, the later added stays. */
final class Series {
    private final int width;
    private long[] times = new long[0];
    private double[] values = new double[0];
    private int size;

    Series(int width) {
        this.width = width;
    }

    void put(long time, double... sample) {
        int at = floor(time);
        if (at < 0 || times[at] != time) {
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size + 16);
                values = Arrays.copyOf(values, times.length * width);
            }
            at++;
            System.arraycopy(times, at, times, at + 1, size - at);
            System.arraycopy(values, at * width, values, (at + 1) * width, (size - at) * width);
            size++;
        }
        times[at] = time;
        System.arraycopy(sample, 0, values, at * width, width);
    }

    /** Returns the index of the last sample at or before the time, or -1. */
    int floor(long time) {
        int found = Arrays.binarySearch(times, 0, size, time);
        return found >= 0 ? found : -found - 2;
    }

    int size() {
        return size;
    }

    long time(int index) {
        return times[index];
    }

    double value(int index, int column) {
        return values[index * width + column];
    }
}
