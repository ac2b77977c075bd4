package org.phasefix.rtk.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phasefix.filter.PassCombination;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Aid;
import org.phasefix.rtk.common.Aids;
import org.phasefix.rtk.common.Mahalanobis;
import org.phasefix.rtk.screen.Differences;

/** The rover's displacement since the filter's last epoch: by Doppler, and by the host's steps if they pass a test. */
final class Travel {
    /** In m/s^3. The trapezoid rule misses by jerk t^3 / 12. */
    static final double JERK = 0.5;

    /** The misses against the phases are summed with this memory, in seconds, so that a steady error shows. */
    private static final double MEMORY = 20;

    /** The codes' errors last, so this is the factor on their variance. */
    private static final double CODE_FACTOR = 4;

    final double[] displacement = new double[3];
    final double[] covariance = new double[9];
    boolean known;

    /** The seconds between the last two rover epochs. */
    double interval;

    /** The aid that gave the last step, if the host's steps are unbroken. */
    @Nullable
    Aid source;

    private final PassCombination combination = new PassCombination(3, Backend.scalar());
    private final Vector3 given = new Vector3();
    private final double[] givenCovariance = new double[9];
    private final Vector3 velocity = new Vector3();
    private final double[] velocityCovariance = new double[9];
    private final Vector3 base = new Vector3();
    private final Vector3 miss = new Vector3();
    private final Vector3 drift = new Vector3();
    private final double[] driftCovariance = new double[9];
    private final double[] spread = new double[9];
    private final double[] values = new double[3];
    private long time;
    private boolean hadVelocity;
    private boolean unbroken;

    void forget() {
        source = null;
        unbroken = false;
        drift.set(0, 0, 0);
        Arrays.fill(driftCovariance, 0);
    }

    /** Takes each rover epoch's aids. */
    void advance(Aids aids, long now) {
        double t = GpsTime.seconds(now - time);
        interval = t;
        time = now;
        Aid kind = aids.has(Aid.STANDSTILL) ? Aid.STANDSTILL : aids.has(Aid.DISPLACEMENT) ? Aid.DISPLACEMENT : null;
        if (kind != null) {
            given.addScaled(1, aids.value(kind));
            add(givenCovariance, 1, aids.covariance(kind));
        } else if (hadVelocity && aids.has(Aid.VELOCITY)) {
            kind = Aid.VELOCITY;
            given.addScaled(t / 2, velocity).addScaled(t / 2, aids.value(kind));
            add(givenCovariance, t * t / 2, velocityCovariance); // twice a step's own, as successive ones share an end
            add(givenCovariance, t * t / 2, aids.covariance(kind));
            for (int axis = 0; axis < 3; axis++) {
                givenCovariance[4 * axis] += Math.pow(JERK * t * t * t / 12, 2);
            }
        }
        unbroken &= kind != null;
        source = unbroken ? kind : null;
        hadVelocity = aids.has(Aid.VELOCITY);
        velocity.set(aids.value(Aid.VELOCITY));
        System.arraycopy(aids.covariance(Aid.VELOCITY), 0, velocityCovariance, 0, 9);
    }

    /** Before the prediction: sets the displacement. Returns false if the host's is rejected. */
    boolean measure(Differences epoch, FilterState state, double seconds) {
        boolean passes = true;
        known = false;
        if (source != null) {
            given.addScaled(1, epoch.signals().basePosition()).addScaled(-1, base);
            passes = agrees(epoch, state, seconds);
            known = passes;
            copy(given, displacement);
            System.arraycopy(givenCovariance, 0, covariance, 0, 9);
        }
        if (epoch.hasTravel() && known) {
            combination.apply(3, displacement, covariance, copy(epoch.travel(), values), epoch.travelCovariance());
        } else if (epoch.hasTravel()) {
            known = true;
            copy(epoch.travel(), displacement);
            System.arraycopy(epoch.travelCovariance(), 0, covariance, 0, 9);
        }
        base.set(epoch.signals().basePosition());
        given.set(0, 0, 0);
        Arrays.fill(givenCovariance, 0);
        unbroken = true;
        return passes;
    }

    /** Tests the host's displacement against the best witness: the phases, or Doppler, or the codes. */
    private boolean agrees(Differences epoch, FilterState state, double seconds) {
        System.arraycopy(givenCovariance, 0, spread, 0, 9);
        if (epoch.stepVariance() < Double.POSITIVE_INFINITY) {
            add(spread, 1, epoch.stepCovariance());
            double square = Mahalanobis.square(miss.setDifference(epoch.step(), given), spread, 1, 0);
            miss.scale(Math.min(1, Math.sqrt(Mahalanobis.USUAL / square))); // one blunder must not fill the sum
            return isSteady(epoch, Math.exp(-Math.abs(seconds) / MEMORY)) && square < Aiding.GATE;
        } else if (epoch.hasTravel()) {
            add(spread, 1, epoch.travelCovariance());
            return Mahalanobis.square(miss.setDifference(epoch.travel(), given), spread, 1, 0) < Aiding.GATE;
        }
        add(spread, CODE_FACTOR, epoch.codeCovariance());
        state.position(miss).addScaled(1, given).addScaled(-1, epoch.signals().origin());
        return Mahalanobis.square(miss.addScaled(-1, epoch.codeShift()), spread, 1, Math.sqrt(state.positionVariance()))
                < Aiding.GATE;
    }

    /** The phases' noise cancels in the sum of their steps, and the host's adds up. */
    private boolean isSteady(Differences epoch, double decay) {
        drift.scale(decay).addScaled(1, miss);
        for (int i = 0; i < 9; i++) {
            driftCovariance[i] = decay * decay * driftCovariance[i] + givenCovariance[i];
            spread[i] = driftCovariance[i] + epoch.stepCovariance()[i];
        }
        return Mahalanobis.square(drift, spread, 1, 0) < Aiding.GATE;
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < 9; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static double[] copy(Vector3 vector, double[] elements) {
        for (int axis = 0; axis < 3; axis++) {
            elements[axis] = vector.get(axis);
        }
        return elements;
    }
}
