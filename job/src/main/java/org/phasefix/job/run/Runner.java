package org.phasefix.job.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.phasefix.io.Geoid;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.Span;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.Heights;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.output.StatusWriter;
import org.phasefix.job.JobException;
import org.phasefix.job.JobListener;
import org.phasefix.job.input.GeoidFinder;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Receiver;
import org.phasefix.job.live.LiveInputs;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** One run, from the names of its inputs to the published output. */
public final class Runner {
    private static final String NO_GGA = "; the caster may be waiting for a GGA, and the rover had no position to give:"
            + " it needs orbits of its own or from a file, or set inpstr2-nmeareq=latlon";

    private final Request request;
    private final Settings settings;
    private final Notices notices;
    private final LiveInputs live;
    private List<Source> orbitStreams = List.of();
    private final Inputs inputs;
    private final Span baseSpan = new Span();
    private final Ledger ledger = new Ledger();

    public Runner(Request request, JobListener listener) {
        this.request = request;
        settings = request.settings;
        notices = new Notices(listener);
        request.warnings.forEach(notices::warn);
        live = new LiveInputs(settings, notices);
        inputs = new Inputs(request.approximateTime, live, notices);
    }

    /** Returns the program's name and version. */
    public static String program() {
        return "phasefix "
                + Objects.requireNonNullElse(Runner.class.getPackage().getImplementationVersion(), "(dev)");
    }

    /** Reads the epochs into memory, and solves nothing. */
    public StoredRun store() throws IOException {
        try (live;
                OpenRun run = new OpenRun(request, inputs, findReceivers(), new RoverNotes(), ledger, notices)) {
            return run.store(Long.MAX_VALUE, baseSpan);
        }
    }

    /** An interrupt ends a live run as the end of its data would, and fails any other. */
    public Tally run(Consumer<Solution> observer) throws IOException {
        try (live) {
            Heights heights = GeoidFinder.heights(settings, notices);
            List<Receiver> receivers = findReceivers();
            notices.planned(receivers.getFirst().signals(settings.engine()));
            RoverNotes notes = new RoverNotes();
            List<Mark> given = inputs.marks(settings.get(JobOption.OCCUPATION_FILE));
            Tally tally;
            try (Outputs outputs = new Outputs(request.destination, inputs.sources(), notices);
                    OpenRun run = new OpenRun(request, inputs, receivers, notes, ledger, notices)) {
                tally = new Tally(inputs.sources().stream().map(Source::name).toList(), basis(run, heights));
                PosWriter.Origin origin = new PosWriter.Origin(program(), tally.inputs(), tally.basis(), heights);
                Results results = new Results(
                        settings, outputs, origin, receivers.getFirst().isLive(), ledger.roverEpochs, notices);
                MarkedPlaces places = new MarkedPlaces(settings, outputs, origin, given, notes, ledger, notices);
                Alarms alarms = new Alarms(notices);
                solve(run, receivers.getFirst(), statusWriter(outputs), solution -> {
                    alarms.watch(solution);
                    results.accept(solution);
                    live.follow(solution);
                    tally.add(solution);
                    observer.accept(solution);
                    places.add(solution);
                });
                finish(receivers, tally, results, places, outputs);
            }
            tally.accounts = ledger.close();
            Ledger.warn(tally.accounts, notices);
            return tally;
        }
    }

    /** Sorts the inputs, and reads all but the observations. */
    private List<Receiver> findReceivers() throws IOException {
        inputs.read(request.inputs, request.roverInputs, request.baseInputs);
        boolean withBase = settings.get(Option.MODE) != Mode.SINGLE;
        if (settings.get(JobOption.PASSES) == JobOption.Passes.FORWARD) {
            orbitStreams = inputs.takeOrbitStreams(withBase);
        }
        List<Receiver> receivers = inputs.receivers(withBase);
        checkOrbits(receivers);
        return receivers;
    }

    private static List<String> basis(OpenRun run, Heights heights) {
        List<String> basis = new ArrayList<>(run.basis());
        Geoid geoid = heights.geoid();
        if (geoid != null) {
            basis.add("heights: above the geoid of " + geoid.name());
        }
        return List.copyOf(basis);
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
    private void solve(OpenRun open, Receiver rover, Pass.Sink status, SolutionWriter results) throws IOException {
        JobOption.Passes direction = settings.get(JobOption.PASSES);
        if (direction == JobOption.Passes.FORWARD) {
            if (live.wantsPosition() && !rover.isLive()) {
                open.firstPoint().ifPresent(live::follow);
            }
            DoubleSupplier share = rover::shareRead;
            open.forward(baseSpan, orbitStreams, (engine, solution) -> {
                ledger.solved(engine, solution);
                status.accept(engine, solution);
                results.write(solution);
                notices.solved(share, engine, solution);
            });
            return;
        }
        StoredRun run = open.store(Spool.ROWS_IN_MEMORY, baseSpan);
        if (rover.isLive()) {
            Thread.interrupted(); // it has ended the data, which are now to be solved
        }
        int[] solved = {0};
        Pass.Sink watcher = (engine, solution) -> {
            solved[0]++;
            ledger.solved(engine, solution);
            status.accept(engine, solution);
            notices.solved(() -> (double) solved[0] / run.rover().size(), engine, solution);
        };
        if (direction == JobOption.Passes.BACKWARD) {
            boolean moves = run.baseMoves();
            if (moves) {
                notices.warn("the pass is made forward, since the base's position is that of its start only");
            }
            run.pass(run.engine(!moves), !moves, (engine, solution) -> {
                watcher.accept(engine, solution);
                results.write(solution);
            });
        } else {
            for (Solution solution : run.combined(watcher)) {
                results.write(solution);
            }
        }
    }

    private void finish(List<Receiver> receivers, Tally tally, Results results, MarkedPlaces places, Outputs outputs)
            throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            if (interrupted && receivers.stream().noneMatch(Receiver::isLive)) {
                throw new InterruptedIOException("interrupted");
            } else if (!results.finish()) {
                throw new JobException(
                        JobException.Kind.NO_SOLUTION,
                        !results.refusal().isEmpty()
                                ? results.refusal()
                                : NoSolution.cause(
                                                tally,
                                                baseSpan,
                                                receivers,
                                                inputs,
                                                !request.window.equals(Request.Window.ALL))
                                        + (live.wantsPosition() && baseSpan.isEmpty() ? NO_GGA : ""));
            }
            places.finish();
            outputs.publish();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void checkOrbits(List<Receiver> receivers) throws InputException {
        boolean precise = settings.get(Option.PRECISE_ORBITS);
        boolean tabulated = !inputs.navigation().precise().isEmpty();
        boolean mayStillCome = !orbitStreams.isEmpty()
                || receivers.stream().anyMatch(receiver -> receiver.isLive() && receiver.isLog());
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
}
