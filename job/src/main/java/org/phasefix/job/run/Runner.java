package org.phasefix.job.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.Span;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.output.StatusWriter;
import org.phasefix.job.JobException;
import org.phasefix.job.JobListener;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Receiver;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** One run, from the names of its inputs to the published output. */
public final class Runner {
    private final Request request;
    private final Settings settings;
    private final Notices notices;
    private final Inputs inputs;
    private final List<Receiver> receivers;
    private final Span baseSpan = new Span();

    /** Sorts the inputs, and reads all but the observations. */
    public Runner(Request request, JobListener listener) throws IOException {
        this.request = request;
        settings = request.settings;
        notices = new Notices(listener);
        request.warnings.forEach(notices::warn);
        inputs = new Inputs(request.approximateTime, notices);
        inputs.read(request.inputs, request.roverInputs, request.baseInputs);
        receivers = inputs.receivers(settings.get(Option.MODE) != Mode.SINGLE);
        checkOrbits();
    }

    /** Returns the program's name and version. */
    public static String program() {
        return "phasefix "
                + Objects.requireNonNullElse(Runner.class.getPackage().getImplementationVersion(), "(dev)");
    }

    /** Refuses a file to write that is one of the inputs. */
    public static void refuseInput(Path file, List<Source> inputs) throws IOException {
        for (Source source : inputs) {
            if (source.isSameFile(file)) {
                throw new JobException(
                        JobException.Kind.BAD_OPTIONS, file + ": this is an input, and will not be overwritten");
            }
        }
    }

    /** Reads the epochs into memory, and solves nothing. */
    public StoredRun store() throws IOException {
        try (OpenRun run = new OpenRun(request, inputs, receivers, mark -> {}, notices)) {
            return run.store();
        }
    }

    public Tally run(Consumer<Solution> observer) throws IOException {
        List<Mark> marks = new ArrayList<>();
        try (Outputs outputs = new Outputs(request.destination, inputs.sources());
                OpenRun run = new OpenRun(request, inputs, receivers, marks::add, notices)) {
            Tally tally = new Tally(inputs.sources().stream().map(Source::name).toList(), run.basis());
            PosWriter.Origin origin = new PosWriter.Origin(program(), tally.inputs(), tally.basis());
            Results results = new Results(
                    settings, outputs, origin, marks, receivers.getFirst().isLive(), notices);
            solve(
                    run,
                    solution -> {
                        tally.add(solution);
                        observer.accept(solution);
                        results.accept(solution);
                    },
                    statusWriter(outputs));
            if (!results.finish()) {
                throw new JobException(JobException.Kind.NO_SOLUTION, whyNothing(results, tally));
            }
            outputs.publish();
            return tally;
        }
    }

    private Pass.Sink statusWriter(Outputs outputs) throws IOException {
        JobOption.StatusLevel level = settings.get(JobOption.STATUS);
        OutputFile file = level == JobOption.StatusLevel.OFF ? null : outputs.appended(".stat");
        if (file == null && level != JobOption.StatusLevel.OFF) {
            notices.warn("no status file is written, since it is named after the output file and there is none");
        }
        return file == null
                ? (engine, solution) -> {}
                : new StatusWriter(file.stream(), level == JobOption.StatusLevel.RESIDUALS)::write;
    }

    /** In a combined run, the status and the progress follow the forward pass. */
    private void solve(OpenRun open, SolutionWriter results, Pass.Sink status) throws IOException {
        JobOption.Passes direction = settings.get(JobOption.PASSES);
        if (direction == JobOption.Passes.FORWARD) {
            DoubleSupplier share = receivers.getFirst()::shareRead;
            open.forward(baseSpan, (engine, solution) -> {
                notices.progress(share, solution);
                status.accept(engine, solution);
                results.write(solution);
            });
            return;
        }
        StoredRun run = open.store();
        run.base().forEach(epoch -> baseSpan.include(epoch.time()));
        int[] solved = {0};
        Pass.Sink watcher = (engine, solution) -> {
            solved[0]++;
            notices.progress(() -> (double) solved[0] / run.rover().size(), solution);
            status.accept(engine, solution);
        };
        if (direction == JobOption.Passes.BACKWARD) {
            run.pass(run.engine(true), true, (engine, solution) -> {
                watcher.accept(engine, solution);
                results.write(solution);
            });
        } else {
            for (Solution solution : run.combined(watcher)) {
                results.write(solution);
            }
        }
    }

    private void checkOrbits() throws InputException {
        boolean precise = settings.get(Option.PRECISE_ORBITS);
        boolean tabulated = !inputs.navigation().precise().isEmpty();
        boolean mayStillCome = receivers.stream().anyMatch(receiver -> receiver.isLive() && receiver.isLog());
        if (precise && !tabulated) {
            throw new InputException("pos1-sateph=precise needs an SP3 file, and none with orbits was given");
        }
        if (!precise && !mayStillCome && inputs.navigation().ephemerides().isEmpty()) {
            throw new InputException("no ephemeris: no input holds any; add a navigation file"
                    + (tabulated ? ", or use the SP3 file with pos1-sateph=precise" : ""));
        }
        if (tabulated && !precise) {
            notices.warn("the SP3 orbits are not used unless pos1-sateph=precise");
        }
    }

    private String whyNothing(Results results, Tally tally) throws IOException {
        Span rover = tally.span;
        if (rover.isEmpty()) {
            return receivers.getFirst().name() + ": it holds no epochs"
                    + (request.window.equals(Request.Window.ALL) ? "" : " at the times asked for");
        }
        Obstacle obstacle = tally.mainObstacle();
        if (results.wasAnyTooImprecise()) {
            return "no solution is as precise as out-maxsolstd asks";
        }
        if (receivers.size() > 1) {
            completeBaseSpan();
            long slack = GpsTime.SECOND;
            if (baseSpan.isEmpty()
                    || baseSpan.first() > rover.last() + slack
                    || baseSpan.last() < rover.first() - slack
                    || obstacle == Obstacle.NO_BASE_DATA) {
                return "no common time span: the rover covers " + rover + ", and the base " + baseSpan;
            }
        }
        Span ephemerides = new Span();
        inputs.navigation().ephemerides().forEach(ephemeris -> ephemerides.include(ephemeris.referenceTime()));
        return switch (obstacle) {
            case NO_EPHEMERIS ->
                "no ephemeris for the satellites seen from " + rover + "; those given cover " + ephemerides;
            case NO_COMMON_SATELLITES -> "no common satellites: " + obstacle.description();
            default -> "no solution: " + obstacle.description();
        };
    }

    private void completeBaseSpan() throws IOException {
        if (!receivers.getLast().isLive()) {
            try (EpochSource base = receivers.getLast().reread(inputs.navigation(), inputs::time)) {
                ObservationEpoch epoch = new ObservationEpoch();
                while (base.read(epoch)) {
                    baseSpan.include(epoch.time());
                }
            }
        }
    }
}
