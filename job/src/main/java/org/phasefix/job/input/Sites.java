package org.phasefix.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.OceanLoading;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.product.AntennaCatalogue;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.io.product.StationListReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Site;
import org.phasefix.rtk.Solution;

/** Works out each receiver's position, antenna and tides from the options and the files. */
public final class Sites {
    /** A header's position is a single point at worst, so this far from it, in metres, is somewhere else. */
    private static final double ELSEWHERE = 100;

    private static final int OCEAN_LOADING = 2;
    private static final int POLE_TIDE = 4;

    private final Settings settings;
    private final Inputs inputs;
    private final Warnings warnings;

    /** One receiver, with what its files say of it. */
    public record End(String role, JobOption.SiteOptions options, Receiver receiver, StationInfo station) {}

    public Sites(Settings settings, Inputs inputs, Warnings warnings) {
        this.settings = settings;
        this.inputs = inputs;
        this.warnings = warnings;
    }

    /** Returns the engine's options with the sites filled in. The ends are the rover and perhaps the base. */
    public RtkOptions apply(RtkOptions options, List<End> ends) throws IOException {
        AntennaCatalogue antennas = readAntennas(ends);
        Mode mode = settings.get(Option.MODE);
        RtkOptions result = options.withRover(site(ends.getFirst(), mode == Mode.FIXED, antennas));
        if (ends.size() > 1) {
            result = result.withBase(site(ends.get(1), mode != Mode.MOVING_BASE, antennas));
            if (mode != Mode.MOVING_BASE) {
                checkGivenPosition(ends.getFirst(), ends.get(1));
            }
        }
        if ((settings.get(Option.TIDES) & POLE_TIDE) == 0) {
            return result;
        }
        List<PolarMotion.Sample> samples = new ArrayList<>();
        for (Source source : files(JobOption.POLE_FILE, Kind.POLAR_MOTION)) {
            try (Input input = source.open(warnings)) {
                samples.addAll(ErpReader.read(input.lines()));
            }
        }
        if (samples.isEmpty()) {
            warnings.warn("the pole tide is left out: file-eopfile gives no polar motion");
        }
        return samples.isEmpty() ? result : result.withPolarMotion(new PolarMotion(samples));
    }

    /** Says whether the receiver's position is the one in its RTCM stream, which may come late or change. */
    public boolean followsStream(End end) {
        JobOption.PositionSource source = source(end);
        return end.receiver.isRtcm()
                && (source == JobOption.PositionSource.STREAM || source == JobOption.PositionSource.HEADER);
    }

    private JobOption.PositionSource source(End end) {
        JobOption.PositionSource source = settings.get(end.options.source());
        if (source != JobOption.PositionSource.AUTO) {
            return source;
        }
        Vector3 given = vector(end.options.position());
        if (given.norm() > 0) {
            return Site.isOnEarth(given) ? JobOption.PositionSource.XYZ : JobOption.PositionSource.LLH;
        }
        return end.station.hasPosition() || end.receiver.isLive()
                ? JobOption.PositionSource.HEADER
                : JobOption.PositionSource.AVERAGE;
    }

    /**
     * The file's antenna height applies when the antenna type is {@code *} or the position is the header's, as in
     * RTKLIB. A height in the options replaces it, so that it never applies twice.
     */
    private Site site(End end, boolean needsPosition, AntennaCatalogue antennas) throws IOException {
        Site site = Site.UNKNOWN;
        JobOption.PositionSource source = source(end);
        boolean fromFile = source == JobOption.PositionSource.HEADER || source == JobOption.PositionSource.STREAM;
        boolean streamed = needsPosition && followsStream(end);
        Vector3 offset = vector(end.options.offset());
        if (offset.norm() == 0 && (settings.get(end.options.antenna()).equals("*") || (needsPosition && fromFile))) {
            offset.set(end.station.antennaOffset);
        }
        if (!streamed) { // a stream gives the antenna's own position
            site = site.withAntennaOffset(offset.x, offset.y, offset.z);
        }
        if (needsPosition && !(streamed && end.receiver.isLive())) {
            Vector3 position = streamed ? antennaPosition(located(end)) : position(end, source, site);
            if (!Site.isOnEarth(position)) {
                throw new JobException(
                        JobException.Kind.BAD_OPTIONS,
                        "the " + end.role + " position " + position + " is not on the Earth");
            }
            site = site.withPosition(position.x, position.y, position.z);
        }
        String type = antennaType(end);
        Optional<Antenna> antenna = type.isEmpty() ? Optional.empty() : antennas.find(type, warnings);
        if (antenna.isPresent()) {
            site = site.withAntenna(antenna.get());
        } else if (!settings.get(end.options.antenna()).isEmpty()) {
            warnings.warn("the " + end.role + "'s antenna '" + type + "' has no calibration in file-rcvantfile");
        }
        return (settings.get(Option.TIDES) & OCEAN_LOADING) == 0 ? site : withLoading(site, end);
    }

    public static Vector3 antennaPosition(StationInfo station) {
        return new LocalFrame()
                .moveTo(station.position)
                .fromLocal(station.antennaOffset, new Vector3())
                .addScaled(1, station.position);
    }

    private Vector3 position(End end, JobOption.PositionSource source, Site site) throws IOException {
        Vector3 given = vector(end.options.position());
        return switch (source) {
            case XYZ, AUTO -> given;
            case LLH -> {
                if (Math.abs(given.x) > 90 || Math.abs(given.y) > 360 || given.norm() == 0) {
                    throw new JobException(
                            JobException.Kind.BAD_OPTIONS,
                            "the " + end.role + " position " + given + " is no latitude, longitude and height");
                }
                yield LocalFrame.toEcef(Math.toRadians(given.x), Math.toRadians(given.y), given.z);
            }
            case HEADER, STREAM -> located(end).position;
            case STATION_LIST -> listedPosition(end);
            case AVERAGE -> averagePosition(end, site);
        };
    }

    private static StationInfo located(End end) throws InputException {
        if (!end.station.hasPosition()) {
            throw new InputException(
                    end.receiver.name() + ": it gives no position for the " + end.role + "; give one with -r or -l");
        }
        return end.station;
    }

    private Vector3 listedPosition(End end) throws IOException {
        String file = settings.get(JobOption.STATION_FILE);
        if (file.isEmpty()) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS, "a position from a station file needs file-staposfile");
        }
        try (Input input = Source.named(file).getFirst().open(warnings)) {
            return StationListReader.find(input.lines(), end.station.marker)
                    .orElseThrow(() -> new InputException(file + ": there is no station '" + end.station.marker + "'"));
        }
    }

    private Vector3 averagePosition(End end, Site site) throws IOException {
        if (end.receiver.isLive()) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS,
                    "the " + end.role + " position cannot be averaged from a pipe; give it with -r or -l");
        }
        RtkEngine engine = new RtkEngine(
                settings.engine().with(Option.MODE, Mode.SINGLE).withRover(site).withBackend(Backend.scalar()),
                inputs.navigation());
        int most = settings.get(JobOption.AVERAGED_EPOCHS);
        Vector3 sum = new Vector3();
        int count = 0;
        Obstacle obstacle = Obstacle.NO_OBSERVATIONS;
        try (EpochSource epochs = end.receiver.open(inputs.navigation(), inputs::time, warnings)) {
            ObservationEpoch epoch = new ObservationEpoch();
            while ((most == 0 || count < most) && epochs.read(epoch)) {
                Solution solution = engine.process(epoch);
                obstacle = solution.obstacle();
                if (solution.quality() == Quality.SINGLE) {
                    sum.addScaled(1, solution.position());
                    count++;
                }
            }
        }
        if (count == 0) {
            throw new JobException(
                    JobException.Kind.NO_SOLUTION,
                    end.receiver.name() + ": no position can be averaged for the " + end.role + ": "
                            + obstacle.description());
        }
        return sum.scale(1.0 / count);
    }

    /** A given base position that is where the rover's header says, and not the base's, means swapped files. */
    private void checkGivenPosition(End rover, End base) throws IOException {
        JobOption.PositionSource source = source(base);
        if (!base.station.hasPosition()
                || (source != JobOption.PositionSource.XYZ && source != JobOption.PositionSource.LLH)) {
            return;
        }
        Vector3 given = position(base, source, Site.UNKNOWN);
        double distance = given.distance(base.station.position);
        if (distance > ELSEWHERE && given.distance(rover.station.position) < Math.min(ELSEWHERE, distance / 10)) {
            throw new InputException("rover and base look swapped: the base position is that of "
                    + rover.receiver.name() + ", which was given as the rover");
        } else if (distance > ELSEWHERE) {
            warnings.warn(
                    "the base position is " + Math.round(distance) + " m from the one in " + base.receiver.name());
        }
    }

    /** An antenna file among the inputs implies the antennas that the headers name. */
    private String antennaType(End end) {
        String type = settings.get(end.options.antenna());
        boolean automatic = type.equals("*")
                || (type.isEmpty() && !inputs.siteFiles(Kind.ANTEX).isEmpty());
        return automatic ? end.station.antenna : type;
    }

    private AntennaCatalogue readAntennas(List<End> ends) throws IOException {
        List<String> types = ends.stream()
                .map(this::antennaType)
                .filter(type -> !type.isEmpty())
                .toList();
        AntennaCatalogue catalogue = new AntennaCatalogue(types);
        for (Source source : files(JobOption.ANTENNA_FILE, Kind.ANTEX)) {
            try (Input input = source.open(warnings)) {
                catalogue.read(input);
            }
        }
        return catalogue;
    }

    private Site withLoading(Site site, End end) throws IOException {
        String marker = end.station.marker.toUpperCase(Locale.ROOT);
        for (Source source : files(JobOption.LOADING_FILE, Kind.OCEAN_LOADING)) {
            try (Input input = source.open(warnings)) {
                Map<String, OceanLoading> sites = BlqReader.read(input.lines());
                OceanLoading loading =
                        sites.getOrDefault(marker, sites.get(marker.substring(0, Math.min(4, marker.length()))));
                if (loading != null) {
                    return site.withOceanLoading(loading);
                }
            }
        }
        warnings.warn("ocean loading is left out at the " + end.role + ": file-blqfile has no site '" + marker + "'");
        return site;
    }

    private List<Source> files(JobOption<String> option, Kind kind) throws IOException {
        List<Source> sources = new ArrayList<>(inputs.siteFiles(kind));
        if (!settings.get(option).isEmpty()) {
            sources.addAll(Source.named(settings.get(option)));
        }
        return sources;
    }

    private Vector3 vector(List<JobOption<Double>> options) {
        return new Vector3(settings.get(options.get(0)), settings.get(options.get(1)), settings.get(options.get(2)));
    }
}
