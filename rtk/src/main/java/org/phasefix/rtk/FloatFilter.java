package org.phasefix.rtk;

import org.jspecify.annotations.Nullable;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.filter.SparseMeasurements;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.Status;

/** The measurement update, repeated without each observable that its post-fit residual shows to be an outlier. */
final class FloatFilter {
    private static final double OUTLIER_SIGMAS = 4;

    /** After this many outliers it is the filter's memory that is wrong, not the observations. */
    private static final int MAX_OUTLIERS = 12;

    private static final int SETTLED_EPOCHS = 10;

    private final Sky sky;
    private final FilterState state;
    private final DoubleDifferences differences;
    private final AmbiguityStates ambiguities;
    private final Residuals residuals;
    private final KalmanUpdate update;
    private final SparseMeasurements rows;
    private final int iterations;
    private final double[] priorX;
    private final double[] priorP;
    private final Roster<Observable> rejected;
    private final Vector3 position = new Vector3();

    FloatFilter(
            RtkOptions options,
            Sky sky,
            FilterState state,
            AmbiguityStates ambiguities,
            Residuals residuals,
            KalmanUpdate update,
            SparseMeasurements rows) {
        this.sky = sky;
        this.state = state;
        this.ambiguities = ambiguities;
        this.residuals = residuals;
        this.update = update;
        this.rows = rows;
        differences = new DoubleDifferences(sky, state);
        iterations = options.get(Option.ITERATIONS);
        priorX = new double[state.x.length];
        priorP = new double[state.p.length];
        rejected = new Roster<>(2 * state.capacity());
    }

    /** Returns false if the update failed numerically. */
    boolean update() {
        for (int outliers = 0; ; outliers++) {
            System.arraycopy(state.x, 0, priorX, 0, state.size);
            System.arraycopy(state.p, 0, priorP, 0, state.size * state.size);
            if (!apply()) {
                return false;
            }
            Observable worst = worstOutlier();
            if (worst == null || outliers > MAX_OUTLIERS) {
                return iterate();
            }
            restorePrior();
            worst.channel.rejectCount++;
            if (outliers == MAX_OUTLIERS) {
                ambiguities.restartAll();
            } else if (worst.isPhase) {
                ambiguities.restart(worst.channel);
            } else {
                worst.usable = false;
            }
        }
    }

    /** Learns from the residuals of the ambiguities that are known well enough not to have absorbed them. */
    void learnPhaseNoise() {
        int count = 0;
        for (int i = 0; i < sky.channels.size(); i++) {
            count += isTelling(sky.channels.get(i)) ? 1 : 0;
        }
        int redundancy = count - 3 - sky.groupCount;
        for (int i = 0; i < sky.channels.size() && redundancy > 0; i++) {
            Observable phase = sky.channels.get(i).phase;
            if (isTelling(phase.channel)) {
                sky.phaseScale.add(phase.postFit * phase.postFit / phase.variance * count / redundancy);
            }
        }
        sky.phaseScale.learn(redundancy);
    }

    private static boolean isTelling(Channel channel) {
        return channel.phase.used && (channel.fixed || channel.lockedEpochs >= SETTLED_EPOCHS);
    }

    /** Sets the post-fit residuals for the present state. */
    void evaluate() {
        differences.evaluate(state.x);
    }

    /** Makes one update, without looking for outliers. */
    boolean apply() {
        differences.form(rows);
        if (update.apply(state.size, state.x, state.p, rows) != Status.OK) {
            return false;
        }
        differences.evaluate(state.x);
        return true;
    }

    /** The iterated EKF: the same prior and observables, linearised at the latest estimate. */
    private boolean iterate() {
        boolean applied = true;
        for (int iteration = 1; applied && iteration < iterations; iteration++) {
            rejected.clear();
            for (int i = 0; i < 2 * sky.channels.size(); i++) {
                Observable observable = sky.channels.get(i / 2).observable(i % 2 == 0);
                if (!observable.usable) {
                    rejected.add(observable);
                }
            }
            residuals.formAt(state.position(position));
            for (int i = 0; i < rejected.size(); i++) {
                rejected.get(i).usable = false;
            }
            restorePrior();
            applied = apply();
        }
        return applied;
    }

    private void restorePrior() {
        System.arraycopy(priorX, 0, state.x, 0, state.size);
        System.arraycopy(priorP, 0, state.p, 0, state.size * state.size);
    }

    private @Nullable Observable worstOutlier() {
        Observable worst = null;
        double worstSquare = OUTLIER_SIGMAS * OUTLIER_SIGMAS;
        for (int i = 0; i < 2 * sky.channels.size(); i++) {
            Observable observable = sky.channels.get(i / 2).observable(i % 2 == 0);
            double square = observable.postFit * observable.postFit / observable.variance;
            if (observable.used && square > worstSquare) {
                worst = observable;
                worstSquare = square;
            }
        }
        return worst;
    }
}
