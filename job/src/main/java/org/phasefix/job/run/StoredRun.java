package org.phasefix.job.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.Span;
import org.phasefix.job.JobException;
import org.phasefix.job.input.Engines;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.SolutionCombiner;

/** A run whose epochs are in memory, so that it can be made backward, both ways at once, or again and again. */
public record StoredRun(
        RtkOptions options, Navigation navigation, List<ObservationEpoch> rover, List<ObservationEpoch> base) {

    public RtkEngine engine(boolean backward) throws JobException {
        return Engines.make(options.withTimeReversed(backward), navigation);
    }

    /** Runs an engine that was made for this direction. Backward, the solutions come latest first, as in RTKLIB. */
    public void pass(RtkEngine engine, boolean backward, Pass.Sink sink) throws IOException {
        BaseFeed feed = new BaseFeed.Recorded(new StoredEpochs(base, backward), backward, new Span());
        Pass.run(engine, new StoredEpochs(rover, backward), feed, sink);
    }

    /** Returns the two passes' combined solutions. The watcher follows the forward one. */
    public List<Solution> combined(Pass.Sink watcher) throws IOException {
        CompletableFuture<List<Solution>> backward = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return collect(true, (engine, solution) -> {});
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                task -> Thread.ofPlatform().daemon().start(task));
        List<Solution> solutions = collect(false, watcher);
        if (solutions.size() < rover.size()) {
            throw new InterruptedIOException("interrupted");
        }
        List<Solution> reversed = backward.join().reversed();
        SolutionCombiner combiner = new SolutionCombiner();
        for (int i = 0; i < solutions.size(); i++) {
            solutions.set(i, combiner.combine(solutions.get(i), reversed.get(i)));
        }
        return solutions;
    }

    private List<Solution> collect(boolean backward, Pass.Sink watcher) throws IOException {
        List<Solution> solutions = new ArrayList<>();
        pass(engine(backward), backward, (engine, solution) -> {
            watcher.accept(engine, solution);
            solutions.add(solution.copy());
        });
        return solutions;
    }
}
