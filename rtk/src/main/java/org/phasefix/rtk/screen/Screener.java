package org.phasefix.rtk.screen;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;

/**
 * Weighs the paired signals, and marks the codes that are outliers and the phases that slipped. It remembers the last
 * phases and the site's noise.
 */
public final class Screener {
    private final Weighing weighing;
    private final CodeScreening codes;
    private final Slips slips;
    private final LastPhases last;
    private final SlipDetector detector;
    private final PhaseContinuity continuity;
    private final Differences differences;

    public Screener(Setup setup) {
        weighing = new Weighing(setup);
        codes = new CodeScreening(setup);
        slips = new Slips(setup);
        last = new LastPhases(setup);
        detector = new SlipDetector(setup, weighing, last);
        continuity = new PhaseContinuity(setup, weighing, last);
        differences = new Differences(weighing, codes, slips);
    }

    /** Screens an epoch's signals, or passes on why there are none. */
    public Differences screen(PairedSignals signals, Tracking filter) {
        differences.signals = signals;
        differences.obstacle = signals.obstacle() == Obstacle.NONE ? test(signals, filter) : signals.obstacle();
        return differences;
    }

    /** Takes the same signals at another linearisation point. Their marks stay. */
    public Differences reweigh(PairedSignals signals, Tracking filter) {
        weighing.weigh(signals, filter);
        return differences;
    }

    /** Learns the phase noise, and keeps the phases to compare the next epoch's with. */
    public void learn(PairedSignals signals, Hindsight outcome) {
        weighing.learnPhaseNoise(signals, outcome);
        last.remember(signals, weighing, outcome);
    }

    public void reset() {
        weighing.reset();
        codes.reset();
        continuity.reset();
    }

    private Obstacle test(PairedSignals signals, Tracking filter) {
        weighing.weigh(signals, filter);
        if (!codes.screen(signals, weighing, weighing.codeScale)) {
            return Obstacle.NO_COMMON_SATELLITES;
        }
        slips.clear();
        detector.detect(signals, filter, slips);
        weighing.addSkew(signals, continuity.findSkew(signals, codes, filter, slips));
        continuity.check(signals, codes.shift(), filter, slips);
        return Obstacle.NONE;
    }
}
