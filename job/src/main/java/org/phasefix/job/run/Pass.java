package org.phasefix.job.run;

import java.io.IOException;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** One run of an engine over a rover's epochs, up to their end or an interrupt. */
public final class Pass {
    /** Takes each solution, while the engine can still report on it. */
    @FunctionalInterface
    public interface Sink {
        void accept(RtkEngine engine, Solution solution) throws IOException;
    }

    private Pass() {}

    static void run(RtkEngine engine, EpochSource rover, BaseFeed base, Sink sink) throws IOException {
        ObservationEpoch epoch = new ObservationEpoch();
        Vector3 offset = new Vector3();
        while (!Thread.currentThread().isInterrupted() && rover.read(epoch)) {
            if (!epoch.placement().station().isEmpty()) {
                engine.setRoverAntenna(
                        epoch.placement().antennaOffset(offset),
                        epoch.placement().calibration());
            }
            base.supply(engine, epoch.time());
            sink.accept(engine, engine.process(epoch));
        }
    }
}
