package org.phasefix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.kernel.Backend;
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
            "  str2str -in serial://ttyACM0 | phasefix solve --nmea - base.fifo"
        })
final class SolveCommand implements Callable<Integer> {
    private final Main main;

    @Parameters(
            paramLabel = "FILE",
            description = "RINEX or RTCM 3 of the rover and then of the base, and navigation, SP3, clock,"
                    + " antenna, BLQ and ERP files"
                    + " anywhere. Compression is recognised. Wildcards work, and - is standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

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

    SolveCommand(Main main) {
        this.main = main;
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = settingFlags.settings(output, main.messages);
        if (printOptions) {
            main.out.print(OptionFile.write(settings));
            return 0;
        }
        if (files.isEmpty() && roverFiles.isEmpty()) {
            throw Failure.usage("give the rover, base and navigation files; see 'phasefix solve --help'");
        }
        if (!(interval >= 0 && interval <= 86_400)) {
            throw Failure.usage("-ti takes 0 to 86400 seconds, not " + interval);
        }
        SolveJob.Window window = new SolveJob.Window(
                DateFlag.parse("-ts", start).orElse(Long.MIN_VALUE),
                DateFlag.parse("-te", end).orElse(Long.MAX_VALUE),
                GpsTime.nanos(interval));
        Backend backend = backendFlags.backend(BackendFlags::adaptive);
        Inputs inputs = new Inputs(DateFlag.parse("-tr", date), main.messages);
        inputs.read(files, roverFiles, baseFiles);
        Summary summary = new SolveJob(main, settings, inputs)
                .run(backend, window, new SolveJob.Outputs(output, report, this::trace));
        main.messages.reportDamage();
        if (!quiet) {
            summary.lines().forEach(line -> main.messages.say("phasefix: " + line));
        }
        return 0;
    }

    private void trace(Solution solution) {
        if (trace > 0 && solution.obstacle() != Obstacle.NONE) {
            main.messages.say(GpsTime.format(solution.time()) + " " + solution.quality() + ": "
                    + solution.obstacle().description());
        }
    }
}
