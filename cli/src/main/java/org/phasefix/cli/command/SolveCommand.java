package org.phasefix.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.DateFlag;
import org.phasefix.cli.flags.SettingFlags;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.SummaryText;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.job.Job;
import org.phasefix.job.Summary;
import org.phasefix.job.live.Address;
import org.phasefix.job.run.Outputs;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phasefix solve}. */
@Command(
        description = "Position a rover against a base.",
        customSynopsis = "phasefix solve [FLAGS] ROVER BASE NAV...",
        sortOptions = false,
        usageHelpWidth = 100,
        footer = {
            "",
            "Examples:",
            "  phasefix solve -o track.pos rover.obs base.obs broadcast.nav",
            "  phasefix solve -p static -l 35.1 137.0 80.2 --report site.html 'rov*.crx.gz' base.rnx brdc.rnx",
            "  phasefix solve --nmea -o tcpsvr://:5000 serial://ttyACM0:115200 ntrip://me@caster.example/MOUNT",
            "  phasefix solve -c -o flight.pos --geoid drone.ubx base.ubx 100_0001_Timestamp.MRK"
        })
public final class SolveCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description = "RINEX, RTCM 3, UBX or SBF of the rover and then of the base, or their addresses:"
                    + " tcpcli://HOST:PORT, ntrip://USER:PASSWORD@HOST:PORT/MOUNT, ntrips://... or serial://PORT:BAUD."
                    + " Navigation, SP3, clock, antenna, BLQ, ERP, SINEX and MRK files go anywhere."
                    + " Compression is recognised. Wildcards work, and - is standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A file, tcpsvr://:PORT, or one of each. Default: standard output.")
    private List<String> outputs = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of plots too.")
    private @Nullable Path report;

    @Mixin
    private SettingFlags settingFlags = new SettingFlags();

    @Option(
            names = {"-ts", "--start"},
            arity = "2",
            paramLabel = "Y/M/D H:M:S",
            hideParamSyntax = true,
            description = "The first epoch, in GPS time.")
    private List<String> start = new ArrayList<>();

    @Option(
            names = {"-te", "--end"},
            arity = "2",
            paramLabel = "Y/M/D H:M:S",
            hideParamSyntax = true,
            description = "The last epoch.")
    private List<String> end = new ArrayList<>();

    @Option(
            names = {"-ti", "--interval"},
            paramLabel = "SECONDS",
            description = "Solve only at multiples of this.")
    private double interval;

    @Option(
            names = {"-tr", "--date"},
            arity = "2",
            paramLabel = "Y/M/D H:M:S",
            hideParamSyntax = true,
            description = "The approximate start of RTCM data. Default: from ephemerides or the other input.")
    private List<String> date = new ArrayList<>();

    @Option(names = "--rover", paramLabel = "FILE", description = "A file of the rover; may be repeated.")
    private List<String> roverFiles = new ArrayList<>();

    @Option(names = "--base", paramLabel = "FILE", description = "A file of the base; may be repeated.")
    private List<String> baseFiles = new ArrayList<>();

    @Option(
            names = {"-x", "--trace"},
            paramLabel = "LEVEL",
            description = "Above 0: say why each epoch is not fixed.")
    private int trace;

    @Option(names = "--print-options", description = "Print the effective options as an option file, and stop.")
    private boolean printOptions;

    @Option(
            names = {"-q", "--quiet"},
            description = "Leave out the closing summary.")
    private boolean quiet;

    @Mixin
    private BackendFlags backendFlags = new BackendFlags();

    @Option(
            names = {"-?", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = settingFlags.settings(outputFile(), console.messages());
        if (printOptions) {
            console.out().print(OptionFile.write(settings));
            return 0;
        }
        if (files.isEmpty() && roverFiles.isEmpty()) {
            throw Failure.usage("give the rover, base and navigation files; see 'phasefix solve --help'");
        }
        if (!(interval >= 0 && interval <= 86_400)) {
            throw Failure.usage("-ti takes 0 to 86400 seconds, not " + interval);
        }
        Summary summary = Solving.run(job(settings), checkedReport(), this::trace, console.messages());
        console.messages().reportDamage();
        if (!quiet) {
            SummaryText.lines(summary).forEach(line -> console.messages().say("phasefix: " + line));
        }
        return 0;
    }

    private Job job(Settings settings) {
        Job job = Job.of(files.toArray(String[]::new))
                .withRover(roverFiles.toArray(String[]::new))
                .withBase(baseFiles.toArray(String[]::new))
                .withSpan(
                        DateFlag.parse("-ts", start).orElse(Long.MIN_VALUE),
                        DateFlag.parse("-te", end).orElse(Long.MAX_VALUE))
                .withInterval(GpsTime.nanos(interval))
                .withBackend(backendFlags.backend(BackendFlags::adaptive));
        for (Map.Entry<String, String> setting : settings.changes().entrySet()) {
            job = job.withOption(setting.getKey(), setting.getValue());
        }
        OptionalLong time = DateFlag.parse("-tr", date);
        job = time.isPresent() ? job.withApproximateTime(time.getAsLong()) : job;
        for (String output : outputs) {
            job = Address.isOne(output) ? job.withServer(output) : job;
        }
        Path file = outputFile();
        return file != null ? job.withOutput(file) : outputs.isEmpty() ? job.withOutput(console.out()) : job;
    }

    private @Nullable Path outputFile() {
        Path file = null;
        for (String output : outputs) {
            file = Address.isOne(output) ? file : Path.of(output);
        }
        return file;
    }

    private @Nullable Path checkedReport() throws IOException {
        if (report != null) {
            for (String input : Stream.of(files, roverFiles, baseFiles)
                    .flatMap(List::stream)
                    .toList()) {
                Outputs.refuseInput(report, Address.isOne(input) ? List.of() : Source.named(input));
            }
        }
        return report;
    }

    private void trace(Solution solution) {
        if (trace > 0 && solution.obstacle() != Obstacle.NONE) {
            console.messages()
                    .say(GpsTime.format(solution.time()) + " " + solution.quality() + ": "
                            + solution.obstacle().description());
        }
    }
}
