package org.phasefix.job.run;

import java.io.IOException;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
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
}
