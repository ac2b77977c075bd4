package org.phasefix.job.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.MrkReader;
import org.phasefix.io.product.OccupationReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.job.live.LiveInputs;

/** Sorts the files of a run by their content, and reads all but the observations. */
public final class Inputs {
    /** A live run forgets ephemerides this old. */
    public static final long EPHEMERIS_LIFE = GpsTime.DAY;

    private final Navigation navigation = new Navigation();
    private final List<Source> sources = new ArrayList<>();

    /** The files that hold neither observations nor orbits, by kind. */
    private final Map<Kind, List<Source>> siteFiles = new EnumMap<>(Kind.class);

    /** The recordings of each argument that has any. */
    private final List<List<Recording>> arguments = new ArrayList<>();

    private final List<Recording> namedRover = new ArrayList<>();
    private final List<Recording> namedBase = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    private final LiveInputs live;
    private final Warnings warnings;
    private OptionalLong time;

    /** Takes the approximate time of the data, if the user gave it. */
    public Inputs(OptionalLong time, LiveInputs live, Warnings warnings) {
        this.live = live;
        this.time = time;
        this.warnings = warnings;
    }

    public void read(List<String> files, List<String> roverFiles, List<String> baseFiles) throws IOException {
        List<Source> orbits = new ArrayList<>();
        for (String file : roverFiles) {
            namedRover.addAll(sort(file, orbits, true));
        }
        for (String file : baseFiles) {
            namedBase.addAll(sort(file, orbits, true));
        }
        for (String file : files) {
            List<Recording> recordings = sort(file, orbits, false);
            if (!recordings.isEmpty()) {
                arguments.add(recordings);
            }
        }
        orbits.sort((a, b) -> a.name().compareTo(b.name())); // so that the order of the arguments changes nothing
        for (Source source : orbits) {
            readOrbits(source);
        }
        preview();
    }

    /** Reads one more file of ephemerides, orbits or clocks, for a run that has no files of observations. */
    public void readOrbits(String file) throws IOException {
        readOrbits(Source.of(Path.of(file)));
        time = middleEphemeris();
    }

    public Navigation navigation() {
        return navigation;
    }

    public List<Source> sources() {
        return sources;
    }

    /** Returns a time within days of the data, if any input gives one. */
    public OptionalLong time() {
        return time;
    }

    /** Returns the marks of the files of exposures and of occupations, with one more of those that may be named. */
    public List<Mark> marks(String occupationFile) throws IOException {
        List<Mark> marks = new ArrayList<>();
        List<Source> named = occupationFile.isEmpty() ? List.of() : Source.named(occupationFile);
        sources.addAll(named);
        Map<String, List<Mark>> flights = new LinkedHashMap<>();
        for (Source source : Stream.of(siteFiles(Kind.MARKS), siteFiles(Kind.OCCUPATIONS), named)
                .flatMap(List::stream)
                .toList()) {
            try (Input input = source.open(warnings)) {
                if (input.kind() == Kind.MARKS) {
                    flights.put(source.name(), MrkReader.read(input.lines()));
                } else {
                    marks.addAll(OccupationReader.read(input.lines()));
                }
            }
        }
        marks.addAll(MrkReader.join(flights));
        return marks;
    }

    List<Source> siteFiles(Kind kind) {
        return siteFiles.getOrDefault(kind, List.of());
    }

    /** Takes out the live streams that follow a live rover and any base: as in RTKLIB, they bring ephemerides. */
    public List<Source> takeOrbitStreams(boolean withBase) {
        List<Recording> rover = namedRover.isEmpty() && !arguments.isEmpty() ? arguments.getFirst() : namedRover;
        List<Source> streams = new ArrayList<>();
        while (arguments.size() > unnamed(withBase)
                && isLiveLog(arguments.getLast())
                && rover.stream().anyMatch(file -> file.source.isLive())) {
            streams.add(arguments.removeLast().getFirst().source);
        }
        return streams;
    }

    private static boolean isLiveLog(List<Recording> argument) {
        return argument.size() == 1
                && argument.getFirst().source.isLive()
                && argument.getFirst().kind.isLog();
    }

    /** Returns how many of the receivers no flag has named. */
    private int unnamed(boolean withBase) {
        return (namedRover.isEmpty() ? 1 : 0) + (withBase && namedBase.isEmpty() ? 1 : 0);
    }

    /**
     * Returns the rover and, if wanted, the base. Two arguments with observations are those two. More are told apart by
     * their headers or their content, as when the shell has expanded wildcards.
     */
    public List<Receiver> receivers(boolean withBase) throws IOException {
        int wanted = withBase ? 2 : 1;
        List<List<Recording>> groups = new ArrayList<>(
                arguments.size() == unnamed(withBase)
                        ? arguments
                        : new Grouping(navigation)
                                .group(arguments.stream().flatMap(List::stream).toList()));
        if (!namedRover.isEmpty()) {
            groups.addFirst(namedRover);
        }
        if (!namedBase.isEmpty() && !groups.isEmpty()) {
            groups.add(1, namedBase);
        }
        List<Receiver> receivers = groups.stream().map(Receiver::new).toList();
        String names = receivers.stream().map(Receiver::name).collect(Collectors.joining(", "));
        if (receivers.size() < wanted) {
            throw new InputException((receivers.isEmpty()
                            ? "no file holds the rover's observations"
                            : "the observations of only one receiver were given (" + names + "), and the base's are"
                                    + " needed too, unless -p 0 asks for single points")
                    + (others.isEmpty() ? "" : "; " + others.getFirst()));
        }
        if (receivers.size() > 2) {
            throw new InputException("the observations are of " + receivers.size() + " receivers (" + names
                    + "); say which is which with --rover and --base");
        }
        if (receivers.size() > wanted && !groups.getLast().getFirst().isNamed()) {
            warnings.warn(receivers.getLast().name()
                    + " is of another receiver than the rover, and single points take only its ephemerides");
        }
        return receivers.subList(0, wanted);
    }

    private List<Recording> sort(String argument, List<Source> orbits, boolean mustObserve) throws IOException {
        List<Recording> recordings = new ArrayList<>();
        for (Source source : live.sources(argument)) {
            if (source.isLive()
                    && sources.stream().anyMatch(other -> other.name().equals(source.name()))) {
                throw new JobException(
                        JobException.Kind.BAD_OPTIONS, source.name() + " is given twice, but can be read only once");
            }
            sources.add(source);
            Kind kind = source.kind(warnings);
            String description = source.name() + ": this file is " + kind.description();
            switch (kind) {
                case OBSERVATION, RTCM, UBX, SBF -> recordings.add(new Recording(source, kind));
                case NAVIGATION, ORBITS, CLOCKS -> orbits.add(source);
                case ANTEX, NGS_ANTENNAS, OCEAN_LOADING, POLAR_MOTION, SINEX, MARKS, OCCUPATIONS ->
                    siteFiles
                            .computeIfAbsent(kind == Kind.NGS_ANTENNAS ? Kind.ANTEX : kind, key -> new ArrayList<>())
                            .add(source);
                default -> {
                    if (!source.isZipEntry()) {
                        throw new InputException(description + (kind == Kind.OPTIONS ? "; give it with -k" : ""));
                    }
                    warnings.warn(description + "; left out");
                }
            }
            if (!kind.hasObservations()) {
                others.add(source.name() + " is " + kind.description());
            }
        }
        if (mustObserve && recordings.isEmpty()) {
            throw new InputException(others.getLast() + ", not observations");
        }
        return recordings;
    }

    private void readOrbits(Source source) throws IOException {
        try (Input input = source.open(warnings)) {
            Products.readOrbits(input, navigation);
        }
    }

    private void preview() throws IOException {
        List<Recording> files = Stream.concat(Stream.of(namedRover, namedBase), arguments.stream())
                .flatMap(List::stream)
                .filter(recording -> !recording.source.isLive())
                .toList();
        OptionalLong given = time;
        for (Recording file : files) {
            if (file.kind == Kind.OBSERVATION) {
                file.previewRinex(navigation);
                time = time.isPresent() ? time : file.start;
            }
        }
        time = time.isPresent() ? time : middleEphemeris();
        previewLogs(files.stream().filter(file -> file.kind.isLog()).toList(), given);
        arguments.removeIf(this::holdsOnlyEphemerides);
    }

    private OptionalLong middleEphemeris() {
        long[] times = navigation.ephemerides().stream()
                .mapToLong(Ephemeris::referenceTime)
                .sorted()
                .toArray();
        return times.length == 0 ? OptionalLong.empty() : OptionalLong.of(times[times.length / 2]);
    }

    /** A log's week comes from the user, else from its own ephemerides, else from the other inputs. */
    private void previewLogs(List<Recording> logs, OptionalLong given) throws IOException {
        for (Recording log : logs) {
            if (given.isEmpty()) {
                log.dateByContent(time);
            }
            time = time.isPresent() ? time : log.date;
        }
        for (Recording log : logs) {
            if (time.isEmpty() && log.kind == Kind.RTCM) {
                throw new InputException(log.source.name() + ": an RTCM stream does not say its week, and no input has"
                        + " an ephemeris that does; add a navigation file");
            }
            log.date = log.date.isPresent() ? log.date : time;
            log.previewLog(navigation);
        }
    }

    private boolean holdsOnlyEphemerides(List<Recording> argument) {
        boolean only = argument.stream()
                .allMatch(
                        recording -> recording.kind.isLog() && !recording.source.isLive() && recording.start.isEmpty());
        if (only) {
            others.addFirst(argument.getFirst().source.name() + " is "
                    + argument.getFirst().kind.description() + " with no observations that can be used"
                    + switch (argument.getFirst().kind) {
                        case UBX -> " (have the receiver send RXM-RAWX)";
                        case SBF -> " (log MeasEpoch; Meas3 is not read)";
                        default -> "";
                    }
                    + (argument.getFirst().remark.isEmpty() ? "" : "; " + argument.getFirst().remark));
        }
        return only;
    }
}
