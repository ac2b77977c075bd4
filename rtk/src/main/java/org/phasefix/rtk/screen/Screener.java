package org.phasefix.rtk.screen;

import org.phasefix.gnss.GpsTime;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;

/**
 * Weighs the paired signals, and marks the codes that are outliers and the phases that slipped. It remembers the last
 * phases, the site's noise and the ionosphere's activity.
 */
public final class Screener {
    private final Weighing weighing;
    private final CodeScreening codes;
    private final Slips slips;
    private final LastPhases last;
    private final SlipDetector detector;
    private final PhaseContinuity continuity;
    private final IonosphereActivity ionosphere = new IonosphereActivity();
    private final Odometer odometer = new Odometer();
    private final Trouble trouble = new Trouble();
    private final Differences differences;
    private long time;

    public Screener(Setup setup) {
        weighing = new Weighing(setup);
        codes = new CodeScreening(setup);
        slips = new Slips(setup);
        last = new LastPhases(setup);
        detector = new SlipDetector(setup, weighing, last);
        continuity = new PhaseContinuity(setup, weighing, last, ionosphere);
        differences = new Differences(weighing, codes, slips, ionosphere, continuity, odometer);
    }

    /** Screens an epoch's signals, or passes on why there are none. */
    public Differences screen(PairedSignals signals, Tracking filter) {
        differences.signals = signals;
        odometer.advance(signals);
        differences.obstacle = signals.obstacle() == Obstacle.NONE ? test(signals, filter) : signals.obstacle();
        return differences;
    }

    /** Takes the same signals at another linearisation point. Their marks stay. */
    public Differences reweigh(PairedSignals signals, Tracking filter) {
        weighing.weigh(signals, filter);
        return differences;
    }

    /** Keeps the phases to compare the next epoch's with, and learns their noise. */
    public void learn(PairedSignals signals, Hindsight outcome) {
        odometer.settle();
        last.remember(signals, weighing, outcome);
        if (outcome.misfitDegrees() > 0) {
            double seconds = Math.abs(GpsTime.seconds(signals.time() - time));
            weighing.phaseNoise.learn(outcome.misfit(), outcome.misfitDegrees(), seconds);
            time = signals.time();
        }
    }

    public void reset() {
        time = 0;
        weighing.reset();
        codes.reset();
        continuity.reset();
        ionosphere.reset();
        trouble.reset();
        odometer.reset();
    }

    private Obstacle test(PairedSignals signals, Tracking filter) {
        weighing.weigh(signals, filter);
        boolean placed = codes.screen(signals, weighing, filter);
        weighing.phaseNoise.guessFrom(codes.noise.multipathFactor());
        ionosphere.expect(signals);
        slips.clear();
        detector.detect(signals, filter, slips);
        weighing.addSkew(signals, continuity.findSkew(signals, codes, filter, slips));
        differences.stepVariance = continuity.check(signals, codes.shift(), filter, slips);
        odometer.learn(continuity.step, differences.stepVariance);
        boolean carried = differences.stepVariance < Double.POSITIVE_INFINITY
                || (filter.predictsPosition() && signals.channels().size() > signals.groupCount());
        if (!placed && !carried) {
            return signals.hasPoint() ? Obstacle.NO_COMMON_SATELLITES : signals.pointObstacle();
        }
        if (filter.estimatesIonosphere(signals.baselineLength()) && signals.isBaseFresh()) {
            ionosphere.observe(signals, weighing, slips);
        }
        if (differences.stepVariance < Double.POSITIVE_INFINITY && signals.isBaseFresh()) {
            weighing.phaseNoise.learnChange(continuity.changingShare());
        }
        trouble.observe(differences, filter);
        differences.troubledShare = trouble.share();
        return Obstacle.NONE;
    }
}
