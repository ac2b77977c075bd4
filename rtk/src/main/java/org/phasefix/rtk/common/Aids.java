package org.phasefix.rtk.common;

import java.util.Arrays;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Aid;

/** What the host has given for the next epoch. */
public final class Aids {
    public static final int KINDS = Aid.values().length;

    private final Vector3[] values = new Vector3[KINDS];
    private final double[][] covariances = new double[KINDS][9];
    private final boolean[] given = new boolean[KINDS];

    public Aids() {
        Arrays.setAll(values, i -> new Vector3());
    }

    /** Copies an aid. Of the covariance, the lower triangle is read. */
    public void put(Aid kind, Vector3 value, double[] covariance) {
        if (!Double.isFinite(value.norm()) || (kind == Aid.STANDSTILL && value.norm() > 0)) {
            throw new IllegalArgumentException(kind + " cannot have the value " + value);
        }
        if (covariance.length < 9 || !isDefinite(covariance)) {
            throw new IllegalArgumentException("the covariance of " + kind + " must be 3 x 3 and positive definite: "
                    + Arrays.toString(covariance));
        }
        values[kind.ordinal()].set(value);
        for (int i = 0; i < 9; i++) {
            covariances[kind.ordinal()][i] = covariance[3 * Math.min(i / 3, i % 3) + Math.max(i / 3, i % 3)];
        }
        given[kind.ordinal()] = true;
    }

    public void clear() {
        Arrays.fill(given, false);
    }

    public boolean has(Aid kind) {
        return given[kind.ordinal()];
    }

    public Vector3 value(Aid kind) {
        return values[kind.ordinal()];
    }

    public double[] covariance(Aid kind) {
        return covariances[kind.ordinal()];
    }

    /** By the pivots of L D L'. */
    private static boolean isDefinite(double[] c) {
        double second = c[4] - c[1] * c[1] / c[0];
        double cross = c[5] - c[1] * c[2] / c[0];
        double third = c[8] - c[2] * c[2] / c[0] - cross * cross / second;
        return c[0] > 0 && second > 0 && third > 0 && Double.isFinite(c[0] + second + third);
    }
}
