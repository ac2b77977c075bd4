package org.phasefix.job.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.Span;
import org.phasefix.job.JobException;
import org.phasefix.job.input.Engines;
import org.phasefix.job.input.Failures;
import org.phasefix.kernel.spi.Background;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.SolutionCombiner;

/** A run whose epochs are stored, so that it can be made backward, both ways at once, or again and again. */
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

    /** Runs the two passes side by side if it may, and combines them. The watcher follows the forward one. */
    public List<Solution> combined(Pass.Sink watcher) throws IOException {
        Solution[] solutions = new Solution[rover.size()];
        FutureTask<Integer> backward = new FutureTask<>(() -> merge(true, solutions, (engine, solution) -> {}));
        if (Background.isAllowed()) {
            Background.start("backward", backward);
        } else {
            backward.run();
        }
        try {
            if (merge(false, solutions, watcher) + backward.get() < 2 * solutions.length) {
                throw new InterruptedIOException("interrupted");
            }
            return Arrays.asList(solutions);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failed) {
            throw Failures.rethrown(Objects.requireNonNull(failed.getCause()));
        } finally {
            backward.cancel(true);
        }
    }

    /** The pass that comes second to an epoch combines, so only one solution an epoch is kept. Returns their number. */
    private int merge(boolean backward, Solution[] solutions, Pass.Sink watcher) throws IOException {
        SolutionCombiner combiner = new SolutionCombiner();
        int[] count = {0};
        pass(engine(backward), backward, (engine, solution) -> {
            watcher.accept(engine, solution);
            int at = backward ? solutions.length - ++count[0] : count[0]++;
            synchronized (solutions) {
                Solution other = solutions[at];
                solutions[at] = other == null
                        ? solution.copy()
                        : backward ? combiner.combine(other, solution) : combiner.combine(solution, other);
            }
        });
        return count[0];
    }
}
