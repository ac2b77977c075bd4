package org.phasefix.rtk.monitor;

import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.fix.Fix;
import org.phasefix.rtk.fix.Selection;

/** Decides whether a fix is held and whether a hold ends. It remembers the evidence for and against the hold. */
public final class Monitor {
    private final Watchdog watchdog;
    private final Verdict verdict;
    private final boolean holds;
    private final int fixesToHold;
    private final int leastSatellites;
    private final double sinMask;
    private int streak;

    /** Makes a monitor for the estimate and the fix that the earlier stages reuse. It only reads them. */
    public Monitor(Setup setup, Estimate floating, Fix fix) {
        watchdog = new Watchdog(setup, floating, fix.standing());
        verdict = new Verdict(setup, floating, fix);
        holds = setup.get(Option.AMBIGUITY_MODE) == AmbiguityMode.FIX_AND_HOLD;
        fixesToHold = setup.get(Option.FIXES_TO_HOLD);
        leastSatellites = setup.get(Option.MIN_SATELLITES_TO_HOLD);
        sinMask = setup.sineOf(Option.HOLD_ELEVATION_MASK);
    }

    /** Returns the verdict of the last epoch that had an estimate. */
    public Verdict last() {
        return verdict;
    }

    public void reset() {
        watchdog.reset();
    }

    /** Checks the held integers against a fix that owes them nothing. */
    public Audit audit(Estimate floating) {
        Audit audit = watchdog.check(floating);
        if (audit.refutesHold() || !floating.continues()) {
            streak = 0;
        }
        return audit;
    }

    /**
     * A hold ends when its integers no longer fit the observations. A misfit that grows slowly passes for noise, until
     * that noise costs the fix its precision.
     */
    public Verdict judge(Fix fix, Estimate floating) {
        verdict.drowned = floating.isHeld()
                && fix.obstacle() == Obstacle.POOR_GEOMETRY
                && floating.differences().isPhaseFarAboveModel();
        boolean misfits = floating.isHeld() && fix.obstacle() == Obstacle.LARGE_RESIDUALS;
        verdict.obstacle = misfits || verdict.drowned ? Obstacle.HOLD_RELEASED : fix.obstacle();
        verdict.position.set(verdict.x()[0], verdict.x()[1], verdict.x()[2]);
        streak = fix.isFixed() ? Math.min(streak + 1, Math.max(fixesToHold, 1)) : 0;
        verdict.steady = streak > 0 && streak >= fixesToHold;
        verdict.held.clear();
        if (holds && verdict.steady) {
            chooseHeld(fix, floating.signals().channels(), verdict.held);
        }
        return verdict;
    }

    private void chooseHeld(Fix fix, Listing<Channel> channels, Selection held) {
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            held.choose(channel, fix.isFixed(channel) && channel.link().sinElevation() >= sinMask);
        }
        held.gather();
        if (held.satellites() < leastSatellites) {
            held.clear();
        }
    }
}
