package org.phasefix.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.OceanLoading;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.product.AntennaCatalogue;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.io.product.SinexReader;
import org.phasefix.io.product.StationListReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Site;

/** Looks things up in the files of antennas, ocean loading, polar motion and stations, named by option or given. */
final class SiteFiles {
    private static final int OCEAN_LOADING = 2;
    private static final int POLE_TIDE = 4;

    private final Settings settings;
    private final Inputs inputs;
    private final Warnings warnings;
    private final Map<String, AntennaCatalogue> catalogues = new HashMap<>();

    SiteFiles(Settings settings, Inputs inputs, Warnings warnings) {
        this.settings = settings;
        this.inputs = inputs;
        this.warnings = warnings;
    }

    boolean hasAntennaArgument() {
        return !inputs.siteFiles(Kind.ANTEX).isEmpty();
    }

    boolean hasStationArgument() {
        return !inputs.siteFiles(Kind.SINEX).isEmpty();
    }

    /** Reads the antenna files once for several types. */
    void readAntennas(List<String> types) throws IOException {
        AntennaCatalogue catalogue = new AntennaCatalogue(
                types.stream().filter(type -> !type.isEmpty()).toList());
        for (Source source : files(JobOption.ANTENNA_FILE, Kind.ANTEX)) {
            try (Input input = source.open(warnings)) {
                catalogue.read(input);
            }
        }
        types.forEach(type -> catalogues.put(type, catalogue));
    }

    /** Returns a type's calibration, or null after a warning. A live base asks from its own thread. */
    synchronized @Nullable Antenna antenna(String role, String type) throws IOException {
        if (!catalogues.containsKey(type)) {
            readAntennas(List.of(type));
        }
        Antenna antenna = type.isEmpty()
                ? null
                : Objects.requireNonNull(catalogues.get(type))
                        .find(type, warnings)
                        .orElse(null);
        if (antenna == null) {
            warnings.warn("the " + role + "'s antenna '" + type + "' has no calibration in file-rcvantfile");
        }
        return antenna;
    }

    /** Returns the position that a station file gives for a marker at a time. */
    Vector3 station(String marker, OptionalLong time) throws IOException {
        List<Source> sources = files(JobOption.STATION_FILE, Kind.SINEX);
        if (sources.isEmpty()) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS, "a position from a station file needs file-staposfile");
        }
        for (Source source : sources) {
            try (Input input = source.open(warnings)) {
                Optional<Vector3> found = input.kind() == Kind.SINEX
                        ? SinexReader.find(input.lines(), marker, time)
                        : StationListReader.find(input.lines(), marker);
                if (found.isPresent()) {
                    return found.get();
                }
            }
        }
        throw new InputException(sources.getFirst().name() + ": there is no station '" + marker + "'");
    }

    RtkOptions withPolarMotion(RtkOptions options) throws IOException {
        if ((settings.get(Option.TIDES) & POLE_TIDE) == 0) {
            return options;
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
        return samples.isEmpty() ? options : options.withPolarMotion(new PolarMotion(samples));
    }

    Site withLoading(Site site, End end) throws IOException {
        if ((settings.get(Option.TIDES) & OCEAN_LOADING) == 0) {
            return site;
        }
        String marker = end.station().marker.toUpperCase(Locale.ROOT);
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
        warnings.warn("ocean loading is left out at the " + end.role() + ": file-blqfile has no site '" + marker + "'");
        return site;
    }

    private List<Source> files(JobOption<String> option, Kind kind) throws IOException {
        List<Source> sources = new ArrayList<>(inputs.siteFiles(kind));
        if (!settings.get(option).isEmpty()) {
            sources.addAll(Source.named(settings.get(option)));
        }
        return sources;
    }
}
