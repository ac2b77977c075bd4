package org.phasefix.job.run;

import java.io.IOException;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.job.input.Sites;
import org.phasefix.rtk.RtkEngine;

/** Gives an engine the base epochs that it needs for a rover epoch. */
interface BaseFeed {
    /** Time tags this close belong to one epoch. */
    long SAME_EPOCH = 5_000_000;

    BaseFeed NONE = (engine, roverTime) -> {};

    void supply(RtkEngine engine, long roverTime) throws IOException;

    /** Reads on until the base has reached the rover, which for a slower base is its next epoch. */
    final class Recorded implements BaseFeed {
        private final EpochSource source;
        private final boolean followsPosition;
        private final int direction;
        private final Span span;
        private final ObservationEpoch epoch = new ObservationEpoch();
        private boolean started;
        private boolean ended;
        private long time;

        Recorded(EpochSource source, boolean followsPosition, boolean backward, Span span) {
            this.source = source;
            this.followsPosition = followsPosition;
            direction = backward ? -1 : 1;
            this.span = span;
        }

        @Override
        public void supply(RtkEngine engine, long roverTime) throws IOException {
            while (!ended && (!started || direction * (roverTime - time) > SAME_EPOCH)) {
                ended = !source.read(epoch);
                if (!ended) {
                    started = true;
                    time = epoch.time();
                    span.include(time);
                    engine.addBase(epoch);
                }
                if (followsPosition && source.station().hasPosition()) {
                    engine.setBasePosition(Sites.antennaPosition(source.station()));
                }
            }
        }
    }
}
