package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Mahalanobis;

/**
 * Sums the rover's velocities since the filter's last epoch, by the trapezoid rule. Where the phases give the same
 * step, it learns how far the sum misses: an antenna that sways moves otherwise between the epochs than at them.
 */
final class Odometer {
    /** The rule misses by jerk t^3 / 12, and by a share of t |v1 - v0| if the change came early or late. */
    private static final double JERK = 0.5;

    private static final double UNEVEN_SHARE = 0.1;

    /** What is assumed where an epoch has no velocity, in m/s^2. */
    private static final double ACCELERATION = 1;

    /** The sway that is assumed before any is seen and the least, in m/s on each axis. */
    private static final double FIRST_SWAY = 0.1;

    private static final double LEAST_SWAY = 0.01;

    /** The steps that its mean is over, and the most that one of them counts for, in variances. */
    private static final double MEMORY = 30;

    private static final double CLIP = 25;

    /** Successive steps share a velocity, so over many of them the variance grows twice as fast as each one's. */
    private static final double OVERLAP = 2;

    /** Over more seconds than this, a step says little of the velocity at its end. */
    private static final double SHORT_STEP = 2;

    /** The displacement, ECEF, and its covariance. A moving base's own steps are part of it. */
    final Vector3 displacement = new Vector3();

    final double[] covariance = new double[9];

    private final Vector3 velocity = new Vector3();
    private final double[] velocityCovariance = new double[9];
    private final Vector3 now = new Vector3();
    private final double[] nowCovariance = new double[9];
    private final Vector3 base = new Vector3();
    private final Vector3 miss = new Vector3();
    private double swayVariance;
    private double steps;

    /** The sum of the squared intervals. */
    private double exposure;

    private long time;
    private boolean hasVelocity;
    private boolean unbroken;

    Odometer() {
        reset();
    }

    void reset() {
        hasVelocity = false;
        unbroken = false;
        swayVariance = FIRST_SWAY * FIRST_SWAY;
        steps = 1;
    }

    boolean isUnbroken() {
        return unbroken;
    }

    /** Returns the variance of the velocity on each axis as the phases have shown it; zero if they have not. */
    double seenVariance() {
        return steps > 1 && exposure <= SHORT_STEP * SHORT_STEP ? swayVariance : 0;
    }

    /** Takes each rover epoch. One without a velocity is bridged by the next. */
    void advance(PairedSignals signals) {
        boolean moves = signals.relativeVelocity(now, nowCovariance);
        if (!moves && !signals.isPaired()) {
            return;
        }
        double t = GpsTime.seconds(signals.time() - time);
        if (!moves) {
            now.set(velocity);
            for (int i = 0; i < covariance.length; i++) {
                nowCovariance[i] = velocityCovariance[i] + (i % 4 == 0 ? ACCELERATION * ACCELERATION * t * t : 0);
            }
        }
        unbroken &= hasVelocity;
        displacement.addScaled(t / 2, velocity).addScaled(t / 2, now);
        double bend = JERK * t * t * t / 12;
        double uneven = UNEVEN_SHARE * t * now.distance(velocity);
        double unseen = OVERLAP * swayVariance * t * t + bend * bend + uneven * uneven;
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] +=
                    OVERLAP * t * t * (velocityCovariance[i] + nowCovariance[i]) / 4 + (i % 4 == 0 ? unseen : 0);
        }
        exposure += t * t;
        velocity.set(now);
        System.arraycopy(nowCovariance, 0, velocityCovariance, 0, covariance.length);
        hasVelocity |= moves;
        time = signals.time();
        if (signals.isPaired()) {
            displacement.addScaled(1, signals.basePosition()).addScaled(-1, base);
            base.set(signals.basePosition());
        }
    }

    /** Takes the step that the phases give, and the sum of its variances. One that contradicts the sum widens it. */
    void learn(Vector3 step, double variance) {
        if (!unbroken || variance == Double.POSITIVE_INFINITY) {
            return;
        }
        miss.setDifference(step, displacement);
        if (variance < 3 * exposure * swayVariance) {
            steps = Math.min(steps + 1, MEMORY);
            swayVariance += (Math.min(miss.dot(miss) / (3 * exposure), CLIP * swayVariance) - swayVariance) / steps;
            swayVariance = Math.max(swayVariance, LEAST_SWAY * LEAST_SWAY);
        }
        if (Mahalanobis.square(miss, covariance, 1, Math.sqrt(variance)) > Mahalanobis.BEYOND_CHANCE) {
            for (int i = 0; i < covariance.length; i++) {
                covariance[i] += miss.get(i % 3) * miss.get(i / 3);
            }
        }
    }

    /** The filter has taken the epoch. */
    void settle() {
        displacement.set(0, 0, 0);
        Arrays.fill(covariance, 0);
        exposure = 0;
        unbroken = true;
    }
}
