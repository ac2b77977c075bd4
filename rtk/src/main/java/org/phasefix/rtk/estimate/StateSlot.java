package org.phasefix.rtk.estimate;

/** A quantity that may have a place in the filter. Only live quantities do, so places change. */
final class StateSlot {
    int index = -1;

    boolean isLive() {
        return index >= 0;
    }

    /** Returns the quantity's value in a state vector; zero if it is not estimated. */
    double in(double[] x) {
        return index < 0 ? 0 : x[index];
    }
}
