package org.phasefix.rtk.monitor;

import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Differences;

/**
 * Carries the last fixed position on by the rover's steps. The filter is never told a fix, and its float may be metres
 * off where this is still good to decimetres. The two share their steps, so they are joined by covariance intersection.
 */
final class Reckoning {
    /** A step's errors do not all cancel in the next, and a slip may go unseen: this is the factor on its variance. */
    private static final double STEP_FACTOR = 6;

    /** The chance that the one with the smaller variance is the one at fault. */
    private static final double DOUBT = 0.05;

    /** What to report for the epoch. */
    final Vector3 position = new Vector3();

    final double[] covariance = new double[9];

    private final Vector3 reckoned = new Vector3();
    private final double[] reckonedCovariance = new double[9];
    private final Vector3 gap = new Vector3();
    private final boolean remembers;
    private boolean anchored;
    private boolean steady;

    Reckoning(boolean remembers) {
        this.remembers = remembers;
    }

    /** Writes the position at an epoch that is yet to be taken, and returns the variance of its worst axis, roughly. */
    double predict(Estimate floating, Vector3 predicted) {
        if (!steady || !goesOn(floating)) {
            return Double.POSITIVE_INFINITY;
        }
        Differences epoch = floating.differences();
        predicted.set(reckoned).addScaled(1, byPhase(epoch) ? epoch.step() : epoch.travel());
        double added = byPhase(epoch) ? STEP_FACTOR * epoch.stepVariance() : trace(epoch.travelCovariance());
        return (trace(reckonedCovariance) + added) / 2;
    }

    /** Takes an epoch's verdict. Only a steady fix may later help another. */
    void take(Estimate floating, Verdict verdict, boolean isSteady) {
        Differences epoch = floating.differences();
        double[] x = verdict.reported();
        position.set(x[0], x[1], x[2]);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] = verdict.covariance(i % 3, i / 3);
        }
        boolean fixed = verdict.isFixed();
        boolean goesOn = goesOn(floating);
        steady = isSteady || (steady && goesOn);
        anchored = fixed || goesOn;
        if (fixed) {
            reckoned.set(position);
            System.arraycopy(covariance, 0, reckonedCovariance, 0, covariance.length);
        } else if (anchored) {
            boolean byPhase = byPhase(epoch);
            reckoned.addScaled(1, byPhase ? epoch.step() : epoch.travel());
            for (int i = 0; i < covariance.length; i++) {
                reckonedCovariance[i] +=
                        byPhase ? STEP_FACTOR * epoch.stepCovariance()[i] : epoch.travelCovariance()[i];
            }
            join();
        }
    }

    private boolean goesOn(Estimate floating) {
        Differences epoch = floating.differences();
        return remembers
                && anchored
                && floating.continues()
                && !floating.isAtRest()
                && (epoch.hasTravel() || epoch.stepVariance() < Double.POSITIVE_INFINITY);
    }

    private static boolean byPhase(Differences epoch) {
        return !epoch.hasTravel() || STEP_FACTOR * epoch.stepVariance() < trace(epoch.travelCovariance());
    }

    /** Weights of the inverse squared variances give the better one nearly all, as the best intersection does. */
    private void join() {
        double ratio = trace(reckonedCovariance) / trace(covariance);
        double share = 1 / (1 + ratio * ratio);
        gap.setDifference(reckoned, position);
        position.addScaled(share, gap);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] +=
                    share * (reckonedCovariance[i] - covariance[i]) + share * DOUBT * gap.get(i % 3) * gap.get(i / 3);
        }
    }

    private static double trace(double[] c) {
        return c[0] + c[4] + c[8];
    }
}
