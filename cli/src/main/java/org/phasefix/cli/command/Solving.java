package org.phasefix.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.report.Report;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.RunMessages;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.output.OutputFile;
import org.phasefix.job.Job;
import org.phasefix.job.JobListener;
import org.phasefix.job.Summary;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** Runs a job for a command: its messages go to the console, and its solutions to a report if one is wanted. */
final class Solving {
    private Solving() {}

    static Summary run(Job job, @Nullable Path page, Consumer<Solution> observer, Console console) throws IOException {
        return run(job, page, false, observer, (label, solution) -> {}, console);
    }

    /** The last observer gets each event mark's label and solution. */
    static Summary run(
            Job job,
            @Nullable Path page,
            boolean withAttitude,
            Consumer<Solution> observer,
            BiConsumer<String, Solution> events,
            Console console)
            throws IOException {
        Report report = new Report(withAttitude);
        try (OutputFile file = page == null ? null : OutputFile.of(page)) {
            Summary summary = job.run(
                    file == null ? observer : observer.andThen(report::add),
                    new Reporting(new RunMessages(console), file == null ? null : report, events));
            console.messages().clearProgress();
            if (file != null) {
                report.write(summary, file.stream());
                file.publish();
            }
            return summary;
        }
    }

    private record Reporting(JobListener console, @Nullable Report report, BiConsumer<String, Solution> events)
            implements JobListener {
        @Override
        public void warning(String message) {
            console.warning(message);
        }

        @Override
        public void damagedRecord(String message) {
            console.damagedRecord(message);
        }

        @Override
        public void planned(long signals) {
            console.planned(signals);
        }

        @Override
        public void progress(double share, Solution latest) {
            console.progress(share, latest);
        }

        @Override
        public void solved(RtkEngine engine, Solution solution) {
            if (report != null) {
                report.addSatellites(engine, solution);
            }
        }

        @Override
        public void event(String label, Solution solution) {
            events.accept(label, solution);
            if (report != null) {
                report.addMark(label, false, solution.position());
            }
        }

        @Override
        public void point(String name, Vector3 position) {
            if (report != null) {
                report.addMark(name, true, position);
            }
        }
    }
}
