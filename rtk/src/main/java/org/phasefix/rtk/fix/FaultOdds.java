package org.phasefix.rtk.fix;

import org.phasefix.lambda.OddsTest;
import org.phasefix.rtk.estimate.Estimate;

/** The odds that floats are not near their true integers at all, as after an unseen slip or on reflected signals. */
final class FaultOdds {
    private static final double GREATEST = 30;

    /** The share of slips and outliers among the signals at which the odds have doubled. */
    private static final double USUAL_TROUBLE = 0.02;

    private final Estimate floating;

    FaultOdds(Estimate floating) {
        this.floating = floating;
    }

    /**
     * Returns them for n integers with this evidence. They grow steeply with the share of signals seen to be faulty.
     */
    double of(int n, int directions, double logDensity) {
        double trouble = floating.differences().troubledShare() / USUAL_TROUBLE;
        return Math.min(GREATEST, OddsTest.USUAL_FAULT_ODDS * (1 + trouble * trouble * trouble))
                + ofBias(n, directions, logDensity);
    }

    /**
     * At a rough site, a satellite's bands may share a bias. They then still fit each other's integers, so only the
     * share directions / n of the evidence speaks against that fault.
     */
    double ofBias(int n, int directions, double logDensity) {
        double roughness = floating.differences().roughness();
        double idle = Math.max(0, logDensity) * Math.max(0, 1 - (double) directions / n);
        return OddsTest.USUAL_FAULT_ODDS * roughness * roughness * Math.exp(idle);
    }
}
