package org.phasefix.kernel.spi;

import org.phasefix.kernel.Status;

/** Argument checks that allocate only when they throw. */
public final class Checks {
    /** Keeps every padded workspace far inside the range of an array index. */
    public static final int MAX_DIMENSION = 8192;

    private Checks() {}

    public static int size(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", but is " + value);
        }
        return value;
    }

    public static void length(String name, double[] array, int needed) {
        if (array.length < needed) {
            throw new IllegalArgumentException(name + " needs " + needed + " elements, but has " + array.length);
        }
    }

    public static boolean allFinite(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(values[i]) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    /** Says why a symmetric n x n matrix was refused. Only the lower triangle is read. */
    public static Status whyNotDefinite(int n, double[] matrix) {
        for (int j = 0; j < n; j++) {
            if (!allFinite(matrix, j * n + j, (j + 1) * n)) {
                return Status.NOT_FINITE;
            }
        }
        return Status.NOT_POSITIVE_DEFINITE;
    }

    /** Returns the share of a diagonal element below which a pivot of an n x n matrix is only rounding error. */
    public static double pivotTolerance(int n) {
        return n * Math.ulp(1.0);
    }
}
