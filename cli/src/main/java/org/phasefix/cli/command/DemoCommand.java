package org.phasefix.cli.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.FlagTable;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.SimulatedReceiver;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.job.Job;
import org.phasefix.job.Summary;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;

/** {@code phasefix demo}. */
public final class DemoCommand implements Command {
    /** A fix further than this from the truth, in metres, counts as wrong. */
    private static final double TOLERANCE = 0.1;

    private static final int MAX_EPOCHS = 1_000_000;

    private final Console console;
    private final BackendFlags backendFlags = new BackendFlags();
    private Path folder = Path.of("demo-output");
    private long seed = 1;
    private int epochs = 300;
    private boolean ubx;

    public DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public About about() {
        return new About(
                "Simulate a drive, solve it and compare with the truth.",
                "",
                "",
                List.of("", "--ubx --epochs 60 -o drive"));
    }

    @Override
    public void declare(FlagTable table) {
        table.value("-o --output", "FOLDER", "Default: demo-output.", given -> folder = Path.of(given))
                .large("--seed", "N", "Another seed gives another sky and noise.", given -> seed = given)
                .whole("--epochs", "N", "The length of the drive in seconds. Default: 300.", given -> epochs = given)
                .toggle("--ubx", "Write the rover as a u-blox log too, and the base as RTCM 3.", () -> ubx = true);
        backendFlags.declare(table);
    }

    @Override
    public int run(List<String> operands) throws IOException {
        if (!operands.isEmpty()) {
            throw Failure.usage("demo takes only flags, not '" + operands.getFirst() + "'; see 'phasefix demo --help'");
        }
        if (epochs < 1 || epochs > MAX_EPOCHS) {
            throw Failure.usage("--epochs takes 1 to " + MAX_EPOCHS + ", not " + epochs);
        }
        Scenario scenario = new Scenario();
        scenario.seed = seed;
        scenario.epochs = epochs;
        Backend backend = backendFlags.backend(Backend::adaptive);
        console.messages().say("phasefix: simulating and solving...");
        SimulatedFiles files = SimulatedFiles.write(scenario, folder);
        if (ubx) {
            files.writeUbx(scenario);
            files.writeRtcm(scenario);
        }
        SimulatedReceiver rover = new Simulator(scenario).rover();
        DoubleStream.Builder fixErrors = DoubleStream.builder();
        Vector3 truth = new Vector3();
        Consumer<Solution> compare = solution -> {
            int epoch = (int) Math.round(GpsTime.seconds(solution.time() - scenario.start));
            if (solution.quality() == Quality.FIXED) {
                fixErrors.add(solution.position().distance(rover.truth(epoch, truth)));
            }
        };
        Path positions = folder.resolve("solution.pos");
        Path report = folder.resolve("report.html");
        Job job = Job.of(files.names().toArray(String[]::new))
                .withBackend(backend)
                .withOutput(positions);
        Summary summary = Solving.run(job, report, compare, console);

        double[] errors = fixErrors.build().toArray();
        PrintStream out = console.out();
        out.printf(
                Locale.ROOT,
                "Simulated a %d s drive 1.5 km from its base: five systems, three bands, seed %d.%n%n",
                epochs,
                seed);
        out.printf(
                Locale.ROOT,
                "  fix rate        %.1f%% (%d of %d epochs), %d wrong%n",
                100.0 * errors.length / summary.epochs(),
                errors.length,
                summary.epochs(),
                Arrays.stream(errors).filter(error -> error > TOLERANCE).count());
        out.printf(
                Locale.ROOT,
                "  error of fixes  %.1f mm RMS, %.1f mm at worst, in 3D against the truth%n",
                1000
                        * Math.sqrt(Arrays.stream(errors)
                                .map(error -> error * error)
                                .average()
                                .orElse(Double.NaN)),
                1000 * Arrays.stream(errors).max().orElse(Double.NaN));
        console.messages().say("phasefix: warming up to time an epoch, which takes some seconds...");
        out.printf(
                Locale.ROOT,
                "  time per epoch  %.3f ms, the warm median on the %s back end%n%n",
                medianEpochMillis(scenario, backend),
                backend.name());
        out.println("Open " + report + " for plots. To solve the files again:");
        out.println("  " + shellWord(System.getProperty("phasefix.command", "./phasefix")) + " solve -o "
                + Stream.concat(Stream.of(positions.toString()), files.names().stream())
                        .map(DemoCommand::shellWord)
                        .collect(Collectors.joining(" ")));
        return 0;
    }

    /** Times the engine alone, without reading or writing. */
    private static double medianEpochMillis(Scenario scenario, Backend backend) {
        Simulator simulator = new Simulator(scenario);
        RtkEngine engine = new RtkEngine(RtkOptions.defaults().withBackend(backend), simulator.navigation());
        engine.warmUp();
        engine.setBasePosition(simulator.base().truth(0, new Vector3()));
        ObservationEpoch epoch = new ObservationEpoch();
        long[] nanos = new long[Math.min(scenario.epochs, 1000)];
        for (int i = 0; i < nanos.length; i++) {
            simulator.base().observe(i, epoch);
            engine.addBase(epoch);
            simulator.rover().observe(i, epoch);
            long start = System.nanoTime();
            engine.process(epoch);
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return nanos[nanos.length / 2] / 1e6;
    }

    private static String shellWord(String word) {
        String path = word.startsWith("-") ? "./" + word : word;
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}
