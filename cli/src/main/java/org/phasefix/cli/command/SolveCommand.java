package org.phasefix.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.DateFlag;
import org.phasefix.cli.flags.FlagTable;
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

/** {@code phasefix solve}. */
public final class SolveCommand {
    private static final String DATE = "Y/M/D H:M:S";

    private final Console console;
    private final SettingFlags settingFlags = new SettingFlags();
    private final BackendFlags backendFlags = new BackendFlags();
    private final List<String> files = new ArrayList<>();
    private final List<String> roverFiles = new ArrayList<>();
    private final List<String> baseFiles = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private @Nullable Path report;
    private OptionalLong start = OptionalLong.empty();
    private OptionalLong end = OptionalLong.empty();
    private OptionalLong date = OptionalLong.empty();
    private double interval;
    private int trace;
    private boolean printOptions;
    private boolean quiet;
    private boolean help;

    public SolveCommand(Console console) {
        this.console = console;
    }

    /** Returns the flags, which act on this command. */
    public FlagTable flags() {
        FlagTable table = new FlagTable()
                .value(
                        "-o --output",
                        "FILE",
                        "A file, tcpsvr://:PORT, or one of each. Default: standard output.",
                        outputs::add)
                .value("--report", "FILE.html", "Write a page of plots too.", name -> report = Path.of(name));
        settingFlags.declare(table);
        table.words("-ts --start", DATE, "The first epoch, in GPS time.", words -> start = DateFlag.parse("-ts", words))
                .words("-te --end", DATE, "The last epoch.", words -> end = DateFlag.parse("-te", words))
                .value(
                        "-ti --interval",
                        "SECONDS",
                        "Solve only at multiples of this.",
                        text -> interval = Double.parseDouble(text))
                .words(
                        "-tr --date",
                        DATE,
                        "The approximate start of RTCM data. Default: from ephemerides or the other input.",
                        words -> date = DateFlag.parse("-tr", words))
                .value("--rover", "FILE", "A file of the rover; may be repeated.", roverFiles::add)
                .value("--base", "FILE", "A file of the base; may be repeated.", baseFiles::add)
                .value(
                        "-x --trace",
                        "LEVEL",
                        "Above 0: say why each epoch is not fixed.",
                        text -> trace = Integer.parseInt(text))
                .toggle(
                        "--print-options",
                        "Print the effective options as an option file, and stop.",
                        () -> printOptions = true)
                .toggle("-q --quiet", "Leave out the closing summary.", () -> quiet = true);
        backendFlags.declare(table);
        return table.toggle("-? --help", "Show this help.", () -> help = true);
    }

    /** Takes the arguments after the command's name, and returns false if they ask for help. */
    public boolean accept(List<String> arguments) {
        try {
            files.addAll(flags().read(SettingFlags.joinBaseline(arguments)));
        } catch (IllegalArgumentException wrong) {
            if (!help) {
                throw Failure.usage(wrong.getMessage() + "; see 'phasefix solve --help'");
            }
        }
        return !help;
    }

    /** Returns the exit code. */
    public int run() throws IOException {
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
        Summary summary = Solving.run(job(settings), checkedReport(), this::trace, console);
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
                .withSpan(start.orElse(Long.MIN_VALUE), end.orElse(Long.MAX_VALUE))
                .withInterval(GpsTime.nanos(interval))
                .withBackend(
                        backendFlags.backend(Handover.isLongRun() ? BackendFlags::fastest : BackendFlags::adaptive));
        for (Map.Entry<String, String> setting : settings.changes().entrySet()) {
            job = job.withOption(setting.getKey(), setting.getValue());
        }
        job = date.isPresent() ? job.withApproximateTime(date.getAsLong()) : job;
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
