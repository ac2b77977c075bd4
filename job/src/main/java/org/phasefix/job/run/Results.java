package org.phasefix.job.run;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.input.Mark;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Takes each epoch's solution to the output if the options admit it, and to the event marks around it. */
final class Results {
    private final Outputs outputs;
    private final SolutionWriter writer;
    private final List<Mark> marks;
    private final EventFiles eventFiles;
    private final Events events;
    private final Warnings warnings;
    private final boolean live;
    private final boolean admitsSingle;
    private final boolean onlyBest;
    private final double maxSigma;
    private @Nullable Solution best;
    private int written;
    private int imprecise;

    /** Takes the list in which the rover's marks arrive, and empties it as it goes. */
    Results(
            Settings settings,
            Outputs outputs,
            PosWriter.Origin origin,
            List<Mark> marks,
            boolean live,
            Warnings warnings) {
        this.outputs = outputs;
        this.marks = marks;
        this.live = live;
        this.warnings = warnings;
        writer = SolutionWriter.of(settings, origin, outputs.main.stream());
        Settings everyRow = settings.copy();
        everyRow.set(JobOption.NMEA_INTERVAL.key(), "0", warnings::warn);
        eventFiles = new EventFiles(outputs, stream -> SolutionWriter.of(everyRow, origin, stream), warnings);
        events = new Events(settings.get(Option.MODE), eventFiles);
        Mode mode = settings.get(Option.MODE);
        admitsSingle = mode == Mode.SINGLE || settings.get(JobOption.SINGLE_FALLBACK);
        onlyBest = settings.get(JobOption.ONE_STATIC) && (mode == Mode.STATIC || mode == Mode.STATIC_START);
        maxSigma = settings.get(JobOption.MAX_SIGMA);
    }

    void accept(Solution solution) throws IOException {
        takeMarks();
        events.add(solution);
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
        takeMarks();
        long outside = events.finish();
        eventFiles.finish();
        if (outside > 0 && written > 0) {
            warnings.warn("event marks outside the solutions' span have no position (" + outside + " in all)");
        }
        return written > 0;
    }

    boolean wasAnyTooImprecise() {
        return imprecise > 0;
    }

    private void takeMarks() {
        marks.forEach(events::add);
        marks.clear();
    }

    private void write(Solution solution) throws IOException {
        writer.write(solution);
        written++;
        if (live) {
            outputs.publish();
        }
    }

    private static double sigma(Solution solution) {
        return Math.sqrt(
                Math.max(solution.covariance(0, 0), Math.max(solution.covariance(1, 1), solution.covariance(2, 2))));
    }
}
