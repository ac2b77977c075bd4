package org.phasefix.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.output.StatusWriter;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.SolutionCombiner;

/** Runs the engine over the epochs: forward as they are read, backward, or both ways at once. */
final class Passes {
    /** A live run forgets ephemerides this old. */
    private static final long EPHEMERIS_LIFE = GpsTime.DAY;

    private final RtkOptions options;
    private final Navigation navigation;
    private final Progress progress;
    private final @Nullable StatusWriter status;

    /** Takes the solutions of a pass. */
    @FunctionalInterface
    interface Sink {
        void accept(Solution solution) throws IOException;
    }

    Passes(RtkOptions options, Navigation navigation, Progress progress, @Nullable StatusWriter status) {
        this.options = options;
        this.navigation = navigation;
        this.progress = progress;
        this.status = status;
    }

    void forward(EpochSource rover, BaseFeed base, boolean live, Sink sink) throws IOException {
        run(
                false,
                true,
                rover,
                base,
                !live
                        ? sink
                        : solution -> {
                            navigation.discardBefore(solution.time() - EPHEMERIS_LIFE);
                            sink.accept(solution);
                        });
    }

    /** Gives the solutions latest first, as RTKLIB does. */
    void backward(List<ObservationEpoch> rover, List<ObservationEpoch> base, Sink sink) throws IOException {
        stored(true, true, rover, base, sink);
    }

    /** The status file and the progress bar follow the forward pass. */
    void combined(List<ObservationEpoch> rover, List<ObservationEpoch> base, Sink sink) throws IOException {
        CompletableFuture<List<Solution>> backward = CompletableFuture.supplyAsync(
                () -> collect(true, rover, base),
                task -> Thread.ofPlatform().daemon().start(task));
        List<Solution> forward = collect(false, rover, base);
        List<Solution> reversed = backward.join().reversed();
        SolutionCombiner combiner = new SolutionCombiner();
        for (int i = 0; i < forward.size(); i++) {
            sink.accept(combiner.combine(forward.get(i), reversed.get(i)));
        }
    }

    private List<Solution> collect(boolean backward, List<ObservationEpoch> rover, List<ObservationEpoch> base) {
        List<Solution> solutions = new ArrayList<>();
        try {
            stored(backward, !backward, rover, base, solution -> solutions.add(solution.copy()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return solutions;
    }

    private void stored(
            boolean backward, boolean leads, List<ObservationEpoch> rover, List<ObservationEpoch> base, Sink sink)
            throws IOException {
        StoredEpochs epochs = new StoredEpochs(rover, backward);
        if (leads) {
            progress.measureBy(epochs::shareRead);
        }
        BaseFeed feed = new BaseFeed.Recorded(new StoredEpochs(base, backward), false, backward, new Span());
        run(backward, leads, epochs, feed, sink);
    }

    private void run(boolean backward, boolean leads, EpochSource rover, BaseFeed base, Sink sink) throws IOException {
        RtkEngine engine;
        try {
            engine = new RtkEngine(options.withTimeReversed(backward), navigation);
        } catch (IllegalArgumentException contradiction) {
            throw Failure.usage(contradiction.getMessage());
        }
        ObservationEpoch epoch = new ObservationEpoch();
        while (rover.read(epoch)) {
            base.supply(engine, epoch.time());
            Solution solution = engine.process(epoch);
            if (leads) {
                progress.update(solution);
                if (status != null) {
                    status.write(engine, solution);
                }
            }
            sink.accept(solution);
        }
    }
}
