package org.phasefix.cli.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.phasefix.cli.flags.BackendFlags;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phasefix demo}. */
@Command(description = "Simulate a drive, solve it and compare with the truth.", sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    /** A fix further than this from the truth, in metres, counts as wrong. */
    private static final double TOLERANCE = 0.1;

    private static final int MAX_EPOCHS = 1_000_000;

    private final Console console;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Default: demo-output.")
    private Path folder = Path.of("demo-output");

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives another sky and noise.")
    private long seed = 1;

    @Option(names = "--epochs", paramLabel = "N", description = "The length of the drive in seconds. Default: 300.")
    private int epochs = 300;

    @Option(names = "--ubx", description = "Write the rover as a u-blox log too.")
    private boolean ubx;

    @Mixin
    private BackendFlags backendFlags = new BackendFlags();

    @Option(
            names = {"-?", "-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (epochs < 1 || epochs > MAX_EPOCHS) {
            throw Failure.usage("--epochs takes 1 to " + MAX_EPOCHS + ", not " + epochs);
        }
        Scenario scenario = new Scenario();
        scenario.seed = seed;
        scenario.epochs = epochs;
        Backend backend = backendFlags.backend(BackendFlags::adaptive);
        SimulatedFiles files = SimulatedFiles.write(scenario, folder);
        if (ubx) {
            files.writeUbx(scenario);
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
        out.printf(
                Locale.ROOT,
                "  time per epoch  %.3f ms, the warm median on the %s back end%n%n",
                medianEpochMillis(scenario, backend),
                backend.name());
        out.println("Open " + report + " for plots. To solve the files again:");
        out.println("  ./phasefix solve -o "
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
