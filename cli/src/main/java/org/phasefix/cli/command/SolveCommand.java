package org.phasefix.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.DateFlag;
import org.phasefix.cli.flags.FlagTable;
import org.phasefix.cli.flags.SettingFlags;
import org.phasefix.cli.photo.Geotagging;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.SummaryText;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.Job;
import org.phasefix.job.Summary;
import org.phasefix.job.input.GeoidFinder;
import org.phasefix.job.live.Address;
import org.phasefix.job.run.Outputs;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** {@code phasefix solve}. */
public final class SolveCommand implements Command {
    private final Console console;
    private final SettingFlags settingFlags = new SettingFlags();
    private final BackendFlags backendFlags = new BackendFlags();
    private final List<String> files = new ArrayList<>();
    private final List<String> roverFiles = new ArrayList<>();
    private final List<String> baseFiles = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private @Nullable Path report;
    private @Nullable Path photos;
    private OptionalDouble photoOffset = OptionalDouble.empty();
    private OptionalLong start = OptionalLong.empty();
    private OptionalLong end = OptionalLong.empty();
    private OptionalLong date = OptionalLong.empty();
    private double interval;
    private int trace;
    private boolean printOptions;
    private boolean quiet;

    public SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public About about() {
        return new About(
                "Position a rover against a base.",
                "ROVER BASE NAV...",
                "It takes RINEX, RTCM 3, UBX or SBF of the rover and then of the base, or their addresses:"
                        + " tcpcli://HOST:PORT, ntrip://USER:PASSWORD@HOST:PORT/MOUNT,"
                        + " ntrips://... or serial://PORT:BAUD."
                        + " Navigation, SP3, clock, antenna, BLQ, ERP, SINEX and MRK files go anywhere."
                        + " Compression is recognised. Wildcards work, and - is standard input.",
                List.of(
                        "-o track.pos rover.obs base.obs broadcast.nav",
                        "-p static -l 35.1 137.0 80.2 --report site.html 'rov*.crx.gz' base.rnx brdc.rnx",
                        "--nmea -o tcpsvr://:5000 serial://ttyACM0:115200 ntrip://me@caster.example/MOUNT",
                        "-c -o flight.pos --geoid drone.ubx base.ubx 100_0001_Timestamp.MRK"));
    }

    @Override
    public void declare(FlagTable table) {
        table.value(
                        "-o --output",
                        "FILE",
                        "A file, tcpsvr://:PORT, or one of each. Default: standard output.",
                        outputs::add)
                .value("--report", "FILE.html", "Write a page of plots too.", name -> report = Path.of(name));
        settingFlags.declare(table);
        table.value(
                        "--photos",
                        "FOLDER",
                        "Match its JPEGs with the event marks, and write geotag files.",
                        name -> photos = Path.of(name))
                .number(
                        "--photo-offset",
                        "SECONDS",
                        "The camera's clock less GPS time, to a second. Default: fitted.",
                        given -> photoOffset = OptionalDouble.of(given));
        DateFlag.declare(table, "-ts --start", "The first epoch, in GPS time.", given -> start = given);
        DateFlag.declare(table, "-te --end", "The last epoch.", given -> end = given);
        table.number("-ti --interval", "SECONDS", "Solve only at multiples of this.", given -> interval = given);
        DateFlag.declare(
                table,
                "-tr --date",
                "The approximate start of RTCM data. Default: from ephemerides or the other input.",
                given -> date = given);
        table.value("--rover", "FILE", "A file of the rover; may be repeated.", roverFiles::add)
                .value("--base", "FILE", "A file of the base; may be repeated.", baseFiles::add)
                .whole("-x --trace", "LEVEL", "Above 0: say why each epoch is not fixed.", given -> trace = given)
                .toggle(
                        "--print-options",
                        "Print the effective options as an option file, and stop.",
                        () -> printOptions = true)
                .toggle("-q --quiet", "Leave out the closing summary.", () -> quiet = true);
        backendFlags.declare(table);
    }

    @Override
    public int run(List<String> operands) throws IOException {
        files.addAll(operands);
        Settings settings = settingFlags.settings(outputFile(), console.messages());
        if (printOptions) {
            console.out().print(OptionFile.write(settings));
            return 0;
        }
        if (files.isEmpty() && roverFiles.isEmpty()) {
            throw Failure.usage("give the rover, base and navigation files; see 'phasefix solve --help'");
        }
        for (String file : files) {
            if (file.matches("[+-]?\\d+(\\.\\d*)?") && !new File(file).exists()) {
                throw Failure.usage("'" + file + "' is no file, and no flag takes it; -l takes decimal degrees,"
                        + " without minutes and seconds");
            }
        }
        if (!(interval >= 0 && interval <= 86_400)) {
            throw Failure.usage("-ti takes 0 to 86400 seconds, not " + interval);
        }
        Geotagging geotagging = geotagging();
        Summary summary = Solving.run(
                job(settings),
                checkedReport(),
                settings.get(Option.MODE) == Mode.MOVING_BASE,
                this::trace,
                geotagging == null ? (label, solution) -> {} : geotagging::add,
                console);
        console.messages().reportDamage();
        if (!quiet) {
            SummaryText.lines(summary).forEach(this::sum);
        }
        if (geotagging != null) {
            sum(geotagging.write(
                    Objects.requireNonNull(outputFile()),
                    GeoidFinder.heights(settings, Warnings.IGNORED),
                    photoOffset));
        }
        return 0;
    }

    private void sum(String line) {
        if (!quiet) {
            console.messages().say("phasefix: " + line);
        }
    }

    private @Nullable Geotagging geotagging() throws IOException {
        Path output = outputFile();
        if (photos == null && photoOffset.isPresent()) {
            throw Failure.usage("--photo-offset needs --photos");
        } else if (photos != null && (output == null || OutputFile.isDevice(output))) {
            throw Failure.usage("--photos needs -o FILE, after which the geotag files are named");
        }
        return photos == null ? null : new Geotagging(photos, console.messages());
    }

    private Job job(Settings settings) {
        Job job = Job.of(files.toArray(String[]::new))
                .withRover(roverFiles.toArray(String[]::new))
                .withBase(baseFiles.toArray(String[]::new))
                .withSpan(start.orElse(Long.MIN_VALUE), end.orElse(Long.MAX_VALUE))
                .withInterval(GpsTime.nanos(interval))
                .withBackend(backendFlags.backend(Handover.isLongRun() ? Backend::preferred : Backend::adaptive));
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
