package org.phasefix.rtk.monitor;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.estimate.SoloEstimator;
import org.phasefix.rtk.fix.Fix;
import org.phasefix.rtk.fix.Fixer;
import org.phasefix.rtk.fix.Standing;

/**
 * Checks held integers against a fix from this epoch alone. A held fix confirms itself at every epoch, so only a
 * solution that has forgotten it can show it to be wrong. It works on a state of its own.
 */
final class Watchdog {
    /** The check costs a second update and search, so it is made once in this many epochs. */
    private static final int PERIOD = 10;

    /** A few contradicted ambiguities are noise in one epoch. This share of them is another position. */
    private static final double CONTRADICTED_SHARE = 0.25;

    private final SoloEstimator estimator;
    private final Fixer fixer;
    private final Audit audit;
    private final int nodeBudget;
    private int epochs;

    Watchdog(Setup setup, Estimate filtered, Standing standing) {
        estimator = new SoloEstimator(setup, filtered);
        fixer = new Fixer(setup, estimator.last(), standing);
        audit = new Audit(estimator.last());
        nodeBudget = setup.get(Option.NODE_BUDGET);
    }

    void reset() {
        epochs = 0;
    }

    Audit check(Estimate filtered) {
        audit.refutesHold = false;
        audit.nodesLeft = nodeBudget;
        if (!filtered.isHeld()) {
            return audit;
        }
        epochs = (epochs + 1) % PERIOD;
        if (epochs == 0 && estimator.estimate().obstacle() == Obstacle.NONE) {
            Fix fix = fixer.fixWhole(estimator.last(), nodeBudget);
            audit.refutesHold = fix.isFixed() && contradicts(fix, filtered);
            audit.nodesLeft = fix.nodesLeft();
        }
        return audit;
    }

    private static boolean contradicts(Fix fix, Estimate filtered) {
        int contradicted = 0;
        for (int i = 0; i < fix.count(); i++) {
            double held = filtered.ambiguity(filtered.x(), fix.channel(i), fix.reference(i));
            contradicted += Math.abs(held - fix.integer(i)) > 0.5 ? 1 : 0;
        }
        return contradicted > CONTRADICTED_SHARE * fix.count();
    }
}
