package org.phasefix.rtk.screen;

import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Listing;

/** The share of the signals that slip or are outliers. Where many are seen to be, others are faulty unseen. */
final class Trouble {
    /** The mean is over about this many epochs. */
    private static final double MEMORY = 20;

    private double troubled;
    private double seen;

    void reset() {
        troubled = 0;
        seen = 0;
    }

    double share() {
        return seen == 0 ? 0 : troubled / seen;
    }

    /** An outage breaks every phase and says nothing of the site, so slips count only while the phases go on. */
    void observe(Differences epoch, Tracking filter) {
        troubled *= 1 - 1 / MEMORY;
        seen *= 1 - 1 / MEMORY;
        boolean goesOn = epoch.stepVariance() < Double.POSITIVE_INFINITY;
        Listing<Channel> channels = epoch.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            boolean broken = !filter.hasAmbiguity(channel) || epoch.hasSlipped(channel);
            boolean outlier = !Double.isNaN(channel.codeResidual()) && !epoch.has(channel, Observable.CODE);
            troubled += outlier || (goesOn && broken && epoch.has(channel, Observable.PHASE)) ? 1 : 0;
            seen++;
        }
    }
}
