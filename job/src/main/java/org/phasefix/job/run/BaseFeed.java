package org.phasefix.job.run;

import java.io.IOException;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.rtk.RtkEngine;

/** Gives an engine the base epochs that it needs for a rover epoch. */
public interface BaseFeed {
    /** Time tags this close belong to one epoch. */
    long SAME_EPOCH = 5_000_000;

    BaseFeed NONE = (engine, roverTime) -> {};

    void supply(RtkEngine engine, long roverTime) throws IOException;

    /** Gives the engine an epoch, with the antenna and the position that belong to it. */
    static void add(RtkEngine engine, ObservationEpoch epoch, Vector3 scratch) {
        if (!epoch.placement().station().isEmpty()) {
            engine.setBaseAntenna(
                    epoch.placement().antennaOffset(scratch), epoch.placement().calibration());
        }
        engine.addBase(epoch);
        if (epoch.placement().hasPosition()) {
            engine.setBasePosition(epoch.placement().marker(scratch));
        }
    }

    /** Reads on until the base has reached the rover, which for a slower base is its next epoch, or has no more. */
    final class Recorded implements BaseFeed {
        private final EpochSource source;
        private final int direction;
        private final Span span;
        private final ObservationEpoch epoch = new ObservationEpoch();
        private final Vector3 marker = new Vector3();
        private Placement placement = Placement.UNSTATED;

        /** Whether the epoch has been read, and waits for the rover because it would move the base. */
        private boolean waiting;

        private boolean started;
        private long time;

        public Recorded(EpochSource source, boolean backward, Span span) {
            this.source = source;
            direction = backward ? -1 : 1;
            this.span = span;
        }

        @Override
        public void supply(RtkEngine engine, long roverTime) throws IOException {
            while (!started || direction * (roverTime - time) > SAME_EPOCH) {
                boolean ended = !waiting && !source.read(epoch);
                waiting = started
                        && !ended
                        && !epoch.placement().equals(placement)
                        && direction * (epoch.time() - roverTime) > SAME_EPOCH;
                if (ended || waiting) {
                    return;
                }
                started = true;
                time = epoch.time();
                placement = epoch.placement();
                span.include(time);
                add(engine, epoch, marker);
            }
        }
    }
}
