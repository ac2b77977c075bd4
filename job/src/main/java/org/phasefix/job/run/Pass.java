package org.phasefix.job.run;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** One run of an engine over a rover's epochs. */
public final class Pass {
    /** Takes each solution, while the engine can still report on it. */
    @FunctionalInterface
    public interface Sink {
        void accept(RtkEngine engine, Solution solution) throws IOException;
    }

    private final RtkEngine engine;
    private final EpochSource rover;
    private final BaseFeed base;
    private final ObservationEpoch epoch = new ObservationEpoch();
    private final Vector3 offset = new Vector3();

    public Pass(RtkEngine engine, EpochSource rover, BaseFeed base) {
        this.engine = engine;
        this.rover = rover;
        this.base = base;
    }

    /** Goes on to the end of the epochs, or to an interrupt. */
    static void run(RtkEngine engine, EpochSource rover, BaseFeed base, Sink sink) throws IOException {
        Pass pass = new Pass(engine, rover, base);
        for (Solution solution; !Thread.currentThread().isInterrupted() && (solution = pass.next()) != null; ) {
            sink.accept(engine, solution);
        }
    }

    /** Solves the next epoch; null if the rover has none. */
    public @Nullable Solution next() throws IOException {
        if (!rover.read(epoch)) {
            return null;
        }
        if (!epoch.placement().station().isEmpty()) {
            engine.setRoverAntenna(
                    epoch.placement().antennaOffset(offset), epoch.placement().calibration());
        }
        base.supply(engine, epoch.time());
        return engine.process(epoch);
    }
}
