package org.phasefix.rtk.estimate;

import java.util.Arrays;
import org.phasefix.gnss.Vector3;

/** The live states and their covariance, packed as the kernels take them. The motion states come first and stay. */
final class FilterState {
    final double[] x;
    final double[] p;
    int size;

    /** Three for the position, or nine with velocity and acceleration. */
    final int motionStates;

    private final StateSlot[] owners;
    private boolean started;

    FilterState(int motionStates, int capacity) {
        this.motionStates = motionStates;
        x = new double[capacity];
        p = new double[capacity * capacity];
        owners = new StateSlot[capacity];
        size = motionStates;
    }

    /** Takes the values of a state of the same layout. */
    void copyFrom(FilterState other) {
        size = other.size;
        System.arraycopy(other.x, 0, x, 0, size);
        System.arraycopy(other.p, 0, p, 0, size * size);
    }

    /** Says whether the motion states hold an estimate. */
    boolean isStarted() {
        return started;
    }

    void markStarted() {
        started = true;
    }

    void clear() {
        for (int i = motionStates; i < size; i++) {
            owners[i].index = -1;
        }
        size = motionStates;
        started = false;
        Arrays.fill(p, 0, size * size, 0.0);
    }

    Vector3 position(Vector3 out) {
        return out.set(x[0], x[1], x[2]);
    }

    double variance(int index) {
        return p[index * size + index];
    }

    /** Returns the sum of the three position variances. */
    double positionVariance() {
        return variance(0) + variance(1) + variance(2);
    }

    void addVariance(int index, double variance) {
        p[index * size + index] += variance;
    }

    /** Gives the quantity a place if it has none, and a value that is independent of every other. */
    void start(StateSlot slot, double value, double variance) {
        if (!slot.isLive()) {
            for (int j = size - 1; j > 0; j--) {
                System.arraycopy(p, j * size, p, j * (size + 1), size);
            }
            owners[size] = slot;
            slot.index = size++;
        }
        restart(slot.index, value, variance);
    }

    void restart(int index, double value, double variance) {
        x[index] = value;
        for (int i = 0; i < size; i++) {
            p[index * size + i] = 0;
            p[i * size + index] = 0;
        }
        p[index * size + index] = variance;
    }

    void addCovariance(int row, int column, double covariance) {
        p[column * size + row] += covariance;
    }

    /** P += factor v v'. */
    void addOuterProduct(double factor, double[] v) {
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                p[j * size + i] += v[i] * v[j] * factor;
            }
        }
    }

    /** Multiplies a state by a factor. */
    void scale(int index, double factor) {
        x[index] *= factor;
        for (int i = 0; i < size; i++) {
            p[index * size + i] *= factor;
            p[i * size + index] *= factor;
        }
    }

    /** Adds a multiple of one state to another: P := F P F'. */
    void addMultiple(int target, double factor, int source) {
        x[target] += factor * x[source];
        for (int i = 0; i < size; i++) {
            p[target * size + i] += factor * p[source * size + i];
        }
        for (int i = 0; i < size; i++) {
            p[i * size + target] += factor * p[i * size + source];
        }
    }

    /** Forgets the quantity, if it is live. The last state takes its place. */
    void remove(StateSlot slot) {
        if (!slot.isLive()) {
            return;
        }
        int hole = slot.index;
        int last = size - 1;
        x[hole] = x[last];
        System.arraycopy(p, last * size, p, hole * size, size);
        for (int j = 0; j < last; j++) {
            p[j * size + hole] = p[j * size + last];
            System.arraycopy(p, j * size, p, j * last, last);
        }
        owners[hole] = owners[last];
        owners[hole].index = hole;
        slot.index = -1;
        size = last;
    }
}
