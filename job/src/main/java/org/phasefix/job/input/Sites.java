package org.phasefix.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.phasefix.gnss.LocalFrame;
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
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Site;

/** Works out each receiver's position, antenna and tides from the options and the files. */
public final class Sites {
    /** A header's position is a single point at worst, so this far from it, in metres, is somewhere else. */
    static final double ELSEWHERE = 100;

    /** A position is checked against this many single points. Their mean is good to this many metres. */
    private static final int CHECKED_EPOCHS = 3;

    private static final double POINT_ERROR = 30;

    private static final int OCEAN_LOADING = 2;
    private static final int POLE_TIDE = 4;

    private final Settings settings;
    private final Inputs inputs;
    private final Warnings warnings;
    private final Map<String, PlacedEpochs.Rule> rules = new HashMap<>();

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
            if (mode != Mode.MOVING_BASE && checkGivenPosition(ends.getFirst(), ends.get(1))) {
                checkAgainstObservations(ends.get(1));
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

    /** Returns a receiver's epochs with the placements to use. It must be one of the ends that were applied. */
    public EpochSource place(End end, EpochSource epochs) {
        return new PlacedEpochs(epochs, Objects.requireNonNull(rules.get(end.role)), warnings);
    }

    /** Says whether the receiver's position is the one in its RTCM stream, which may come late or change. */
    private boolean followsStream(End end) {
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
        boolean followsHeight =
                offset.norm() == 0 && (settings.get(end.options.antenna()).equals("*") || (needsPosition && fromFile));
        if (followsHeight) {
            offset.set(end.station.antennaOffset);
        } else if (offset.norm() == 0 && end.station.antennaOffset.norm() > 0) {
            warnings.warn(String.format(
                    Locale.ROOT,
                    "the %s's antenna height of %.3f m in %s is not applied; %s=* applies it",
                    end.role,
                    end.station.antennaOffset.z,
                    end.receiver.name(),
                    end.options.antenna().key()));
        }
        site = site.withAntennaOffset(offset.x, offset.y, offset.z);
        Vector3 position = new Vector3();
        if (needsPosition && !(streamed && end.receiver.isLive())) {
            position.set(position(end, source, site));
            if (!Site.isOnEarth(position)) {
                throw new JobException(
                        JobException.Kind.BAD_OPTIONS,
                        "the " + end.role + " position " + position + " is not on the Earth");
            }
            site = site.withPosition(position.x, position.y, position.z);
        }
        rules.put(
                end.role,
                new PlacedEpochs.Rule(
                        end.role, end.receiver.isRtcm(), needsPosition, position, offset, streamed, followsHeight));
        String type = antennaType(end);
        Optional<Antenna> antenna = type.isEmpty() ? Optional.empty() : antennas.find(type, warnings);
        if (antenna.isPresent()) {
            site = site.withAntenna(antenna.get());
        } else if (!settings.get(end.options.antenna()).isEmpty()) {
            warnings.warn("the " + end.role + "'s antenna '" + type + "' has no calibration in file-rcvantfile");
        }
        return (settings.get(Option.TIDES) & OCEAN_LOADING) == 0 ? site : withLoading(site, end);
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
        MeanPoint mean = meanPoint(end, site, settings.get(JobOption.AVERAGED_EPOCHS), Long.MAX_VALUE);
        if (mean.count() == 0) {
            throw new JobException(
                    JobException.Kind.NO_SOLUTION,
                    end.receiver.name() + ": no position can be averaged for the " + end.role + ": "
                            + mean.obstacle().description());
        }
        warnings.warn("the " + end.role + " position is averaged from " + mean.count()
                + " single points, so the solution may be metres off; give it with -r or -l");
        return mean.position();
    }

    private void checkAgainstObservations(End end) throws IOException {
        if (source(end) == JobOption.PositionSource.AVERAGE || end.receiver.isLive()) {
            return;
        }
        Vector3 position = Objects.requireNonNull(rules.get(end.role)).marker();
        MeanPoint mean = meanPoint(end, Site.UNKNOWN, CHECKED_EPOCHS, 10L * CHECKED_EPOCHS);
        double distance = mean.position().distance(position);
        if (mean.count() > 0 && distance > Math.max(POINT_ERROR, 5 * mean.sigma())) {
            warnings.warn("the " + end.role + " position is " + Math.round(distance)
                    + " m from where its own observations put it");
        }
    }

    private MeanPoint meanPoint(End end, Site site, int mostPoints, long mostEpochs) throws IOException {
        RtkOptions single = settings.engine().with(Option.MODE, Mode.SINGLE).withRover(site);
        RtkEngine engine = Engines.make(single.withBackend(Backend.scalar()), inputs.navigation());
        try (EpochSource epochs = end.receiver.open(inputs.navigation(), inputs::time, warnings)) {
            return MeanPoint.of(engine, epochs, mostPoints, mostEpochs);
        }
    }

    /**
     * Returns false after a warning. A given base position that is where the rover's header says, and not the base's,
     * means swapped files.
     */
    private boolean checkGivenPosition(End rover, End base) throws IOException {
        JobOption.PositionSource source = source(base);
        if (!base.station.hasPosition()
                || (source != JobOption.PositionSource.XYZ && source != JobOption.PositionSource.LLH)) {
            return true;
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
        return distance <= ELSEWHERE;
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
