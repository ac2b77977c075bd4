package org.phasefix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.Thinning;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.output.StatusWriter;
import org.phasefix.io.text.Warnings;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** One run of {@code solve}, from the sorted inputs to the published output. */
final class SolveJob {
    private final Main main;
    private final Settings settings;
    private final Inputs inputs;
    private final List<Receiver> receivers;
    private final Span baseSpan = new Span();
    private final Progress progress;
    private final SharedTime time;

    /** The span and the interval of the rover's epochs, in nanoseconds. */
    record Window(long start, long end, long interval) {
        static final Window ALL = new Window(Long.MIN_VALUE, Long.MAX_VALUE, 0);
    }

    /** Where the results go. Without a file, solutions go to standard output. */
    record Outputs(@Nullable Path solutions, @Nullable Path report, Consumer<Solution> observer) {}

    SolveJob(Main main, Settings settings, Inputs inputs) {
        this.main = main;
        this.settings = settings;
        this.inputs = inputs;
        receivers = inputs.receivers(settings.get(Option.MODE) != Mode.SINGLE);
        progress = new Progress(main.messages);
        time = new SharedTime(inputs.time());
    }

    Summary run(Backend backend, Window window, Outputs outputs) throws IOException {
        checkOrbits();
        Path file = outputs.solutions;
        JobOption.StatusLevel level = settings.get(JobOption.STATUS);
        if (file == null && level != JobOption.StatusLevel.OFF) {
            main.messages.warn("no status file is written, since it is named after the output file and there is none");
        }
        List<String> names = inputs.sources.stream().map(Source::name).toList();
        Report report = new Report(names);
        try (OutputFile output = file == null ? OutputFile.of(main.out) : create(file);
                OutputFile status = file == null || level == JobOption.StatusLevel.OFF
                        ? null
                        : create(file.resolveSibling(file.getFileName() + ".stat"));
                OutputFile page = outputs.report == null ? null : create(outputs.report)) {
            SolutionWriter writer =
                    SolutionWriter.of(settings, new PosWriter.Origin(Main.program(), names), output.stream());
            Consumer<Solution> observer = page == null ? outputs.observer : outputs.observer.andThen(report::add);
            Results results = new Results(
                    settings, output, writer, observer, receivers.getFirst().isLive());
            solve(
                    backend,
                    window,
                    results,
                    status == null
                            ? null
                            : new StatusWriter(status.stream(), level == JobOption.StatusLevel.RESIDUALS));
            main.messages.clearProgress();
            if (!results.finish()) {
                throw new Failure(Failure.NO_RESULT, whyNothing(results, window));
            }
            output.publish();
            if (status != null) {
                status.publish();
            }
            if (page != null) {
                report.write(results.summary, page.stream());
                page.publish();
            }
            return results.summary;
        }
    }

    private void solve(Backend backend, Window window, Results results, @Nullable StatusWriter status)
            throws IOException {
        Receiver roverFiles = receivers.getFirst();
        Receiver baseFiles = receivers.getLast();
        boolean hasBase = receivers.size() > 1;
        JobOption.Passes direction = settings.get(JobOption.PASSES);
        boolean bothLive =
                hasBase && roverFiles.isLive() && baseFiles.isLive() && direction == JobOption.Passes.FORWARD;
        Navigation baseNavigation = bothLive ? LiveBase.privateCopy(inputs.navigation) : inputs.navigation;
        try (EpochSource rover = new Thinning(
                        roverFiles.open(inputs.navigation, time, main.messages),
                        window.start,
                        window.end,
                        window.interval);
                EpochSource base = hasBase ? baseFiles.open(baseNavigation, time, main.messages) : null) {
            Sites sites = new Sites(settings, inputs, main.messages);
            List<Sites.End> ends = new ArrayList<>();
            ends.add(new Sites.End("rover", JobOption.ROVER, roverFiles, roverFiles.station(rover)));
            if (base != null) {
                ends.add(new Sites.End("base", JobOption.BASE, baseFiles, baseFiles.station(base)));
            }
            Passes passes = new Passes(
                    sites.apply(settings.engine().withBackend(backend), ends), inputs.navigation, progress, status);
            if (direction != JobOption.Passes.FORWARD) {
                solveStored(passes, direction, rover, base, results);
                return;
            }
            BaseFeed feed = BaseFeed.NONE;
            if (base != null) {
                boolean follows = sites.followsStream(ends.getLast());
                feed = bothLive
                        ? new LiveBase(base, baseNavigation, inputs.navigation, follows, baseSpan, time)
                        : new BaseFeed.Recorded(base, follows, false, baseSpan);
            }
            BaseFeed dated = feed;
            progress.measureBy(roverFiles::shareRead);
            passes.forward(
                    rover,
                    (engine, roverTime) -> {
                        time.set(roverTime);
                        dated.supply(engine, roverTime);
                    },
                    roverFiles.isLive(),
                    results::accept);
        }
    }

    private void solveStored(
            Passes passes, JobOption.Passes direction, EpochSource rover, @Nullable EpochSource base, Results results)
            throws IOException {
        List<ObservationEpoch> roverEpochs = StoredEpochs.readAll(rover);
        List<ObservationEpoch> baseEpochs = base == null ? List.of() : StoredEpochs.readAll(base);
        baseEpochs.forEach(epoch -> baseSpan.include(epoch.time()));
        if (direction == JobOption.Passes.BACKWARD) {
            passes.backward(roverEpochs, baseEpochs, results::accept);
        } else {
            passes.combined(roverEpochs, baseEpochs, results::accept);
        }
    }

    private OutputFile create(Path file) throws IOException {
        for (Source source : inputs.sources) {
            if (source.isSameFile(file)) {
                throw Failure.usage(file + ": this is an input, and will not be overwritten");
            }
        }
        return OutputFile.of(file);
    }

    private void checkOrbits() {
        boolean precise = settings.get(Option.PRECISE_ORBITS);
        boolean tabulated = !inputs.navigation.precise().isEmpty();
        boolean mayStillCome = receivers.stream().anyMatch(receiver -> receiver.isLive() && receiver.isRtcm());
        if (precise && !tabulated) {
            throw Failure.badInput("pos1-sateph=precise needs an SP3 file, and none with orbits was given");
        }
        if (!precise && !mayStillCome && inputs.navigation.ephemerides().isEmpty()) {
            throw Failure.badInput("no ephemeris: no input holds any; add a navigation file"
                    + (tabulated ? ", or use the SP3 file with pos1-sateph=precise" : ""));
        }
        if (tabulated && !precise) {
            main.messages.warn("the SP3 orbits are not used unless pos1-sateph=precise");
        }
    }

    private String whyNothing(Results results, Window window) throws IOException {
        Span rover = results.summary.span;
        if (rover.isEmpty()) {
            return receivers.getFirst().name() + ": it holds no epochs"
                    + (window.equals(Window.ALL) ? "" : " at the times asked for");
        }
        Obstacle obstacle = results.summary.mainObstacle();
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
        inputs.navigation.ephemerides().forEach(ephemeris -> ephemerides.include(ephemeris.referenceTime()));
        return switch (obstacle) {
            case NO_EPHEMERIS ->
                "no ephemeris for the satellites seen from " + rover + "; those given cover " + ephemerides;
            case NO_COMMON_SATELLITES -> "no common satellites: " + obstacle.description();
            default -> "no solution: " + obstacle.description();
        };
    }

    private void completeBaseSpan() throws IOException {
        if (!receivers.getLast().isLive()) {
            try (EpochSource base = receivers.getLast().open(inputs.navigation, time, Warnings.IGNORED)) {
                ObservationEpoch epoch = new ObservationEpoch();
                while (base.read(epoch)) {
                    baseSpan.include(epoch.time());
                }
            }
        }
    }
}
