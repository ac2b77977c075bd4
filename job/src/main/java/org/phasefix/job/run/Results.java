package org.phasefix.job.run;

import java.io.IOException;
import java.util.Objects;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.input.Reason;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.Heights;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Takes each epoch's solution to the output, if the options admit it. */
final class Results {
    private final Outputs outputs;
    private final SolutionWriter writer;
    private final Heights heights;
    private final Warnings warnings;
    private final LocalFrame frame = new LocalFrame();
    private final boolean live;
    private final boolean admitsSingle;
    private final boolean onlyBest;
    private final double maxSigma;
    private final Book book;
    private final LongestRest rest = new LongestRest();
    private int lostInRow;
    private long written;
    private long imprecise;
    private long offGrid;

    Results(Settings settings, Outputs outputs, PosWriter.Origin origin, boolean live, Book book, Warnings warnings) {
        this.book = book;
        this.outputs = outputs;
        this.live = live;
        this.warnings = warnings;
        writer = SolutionWriter.of(settings, origin, outputs.stream());
        JobOption.Format format = settings.get(JobOption.FORMAT);
        heights =
                format == JobOption.Format.XYZ || format == JobOption.Format.ENU ? new Heights(null) : origin.heights();
        Mode mode = settings.get(Option.MODE);
        admitsSingle = mode == Mode.SINGLE || settings.get(JobOption.SINGLE_FALLBACK);
        onlyBest = settings.get(JobOption.ONE_STATIC) && (mode == Mode.STATIC || mode == Mode.STATIC_START);
        maxSigma = settings.get(JobOption.MAX_SIGMA);
    }

    void accept(Solution solution) throws IOException {
        rest.watch(solution);
        if (solution.quality() == Quality.NONE || (solution.quality() == Quality.SINGLE && !admitsSingle)) {
            lose(Reasons.of(solution.obstacle()));
            return;
        }
        lostInRow = 0;
        if (maxSigma > 0 && sigma(solution) > maxSigma) {
            imprecise++;
            book.drop(Reasons.IMPRECISE, 1);
        } else if (heights.geoid() != null && Double.isNaN(heights.of(frame.moveTo(solution.position())))) {
            book.drop(Reasons.OFF_GRID, 1);
            if (offGrid++ == 0 && live) {
                warnings.warn(offGridCause() + " are left out");
            }
        } else if (onlyBest) {
            rest.add(solution);
        } else {
            book.use(1);
            write(solution);
        }
    }

    /** A live run cannot wait for its end to say that it has no solutions. */
    private void lose(Reason reason) {
        book.drop(reason, 1);
        if (live && ++lostInRow == Ledger.MANY_EPOCHS) {
            warnings.warn("epoch after epoch is left out: " + reason.cause() + ". Try " + reason.cure());
        }
    }

    /** Returns whether anything was written. */
    boolean finish() throws IOException {
        Solution best = rest.finish(book);
        if (best != null) {
            write(best);
        }
        writer.finish();
        if (offGrid > 0 && written > 0) {
            warnings.warn(offGridCause() + " are left out (" + offGrid + " in all)");
        }
        return written > 0;
    }

    /** Returns why solutions were held back, or nothing. */
    String refusal() {
        return offGrid > 0
                ? "there are only " + offGridCause()
                : imprecise > 0 ? "no solution is as precise as out-maxsolstd asks" : "";
    }

    private String offGridCause() {
        return "solutions outside the geoid grid "
                + Objects.requireNonNull(heights.geoid()).name();
    }

    private void write(Solution solution) throws IOException {
        writer.write(solution);
        written++;
        if (live) {
            outputs.publish();
        } else {
            outputs.serve();
        }
    }

    private static double sigma(Solution solution) {
        return Math.sqrt(
                Math.max(solution.covariance(0, 0), Math.max(solution.covariance(1, 1), solution.covariance(2, 2))));
    }
}
