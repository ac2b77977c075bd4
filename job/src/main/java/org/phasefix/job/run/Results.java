package org.phasefix.job.run;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Takes each epoch's solution to the observer and, if the options admit it, the output. */
final class Results {
    private final OutputFile output;
    private final SolutionWriter writer;
    private final Consumer<Solution> observer;
    private final boolean live;
    private final boolean admitsSingle;
    private final boolean onlyBest;
    private final double maxSigma;
    private @Nullable Solution best;
    private int written;
    private int imprecise;

    Results(Settings settings, OutputFile output, SolutionWriter writer, Consumer<Solution> observer, boolean live) {
        this.output = output;
        this.writer = writer;
        this.observer = observer;
        this.live = live;
        Mode mode = settings.get(Option.MODE);
        admitsSingle = mode == Mode.SINGLE || settings.get(JobOption.SINGLE_FALLBACK);
        onlyBest = settings.get(JobOption.ONE_STATIC) && (mode == Mode.STATIC || mode == Mode.STATIC_START);
        maxSigma = settings.get(JobOption.MAX_SIGMA);
    }

    void accept(Solution solution) throws IOException {
        observer.accept(solution);
        if (solution.quality() == Quality.NONE || (solution.quality() == Quality.SINGLE && !admitsSingle)) {
            return;
        }
        if (maxSigma > 0 && sigma(solution) > maxSigma) {
            imprecise++;
        } else if (!onlyBest) {
            write(solution);
        } else if (best == null || solution.quality().compareTo(best.quality()) <= 0) {
            best = solution.copy(); // a static filter's latest solution has seen the most data
        }
    }

    /** Returns whether anything was written. */
    boolean finish() throws IOException {
        if (best != null) {
            write(best);
        }
        writer.finish();
        return written > 0;
    }

    boolean wasAnyTooImprecise() {
        return imprecise > 0;
    }

    private void write(Solution solution) throws IOException {
        writer.write(solution);
        written++;
        if (live) {
            output.publish();
        }
    }

    private static double sigma(Solution solution) {
        return Math.sqrt(
                Math.max(solution.covariance(0, 0), Math.max(solution.covariance(1, 1), solution.covariance(2, 2))));
    }
}
