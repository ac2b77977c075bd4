package org.phasefix.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Losses;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Site;

/** Works out each receiver's position, antenna and tides from the options and the files, and says what it applied. */
public final class Sites {
    private final Settings settings;
    private final Warnings warnings;
    private final Positions positions;
    private final SiteFiles files;
    private final Map<String, PlacedEpochs.Rule> rules = new HashMap<>();
    private final List<String> basis = new ArrayList<>();

    public Sites(Settings settings, Inputs inputs, Warnings warnings) {
        this.settings = settings;
        this.warnings = warnings;
        files = new SiteFiles(settings, inputs, warnings);
        positions = new Positions(settings, inputs, files, warnings);
    }

    /** Returns the engine's options with the sites filled in. The ends are the rover and perhaps the base. */
    public RtkOptions apply(RtkOptions options, List<End> ends) throws IOException {
        files.readAntennas(ends.stream().map(this::antennaType).toList());
        Mode mode = settings.get(Option.MODE);
        RtkOptions result = options.withRover(site(ends.getFirst(), mode == Mode.FIXED));
        if (ends.size() > 1) {
            End base = ends.getLast();
            result = result.withBase(site(base, mode != Mode.MOVING_BASE));
            if (mode != Mode.MOVING_BASE) {
                positions.check(ends.getFirst(), base, rule(base).marker());
            }
        }
        return files.withPolarMotion(result);
    }

    /** Returns a line for each end that was applied: where its position came from, its height and its antenna. */
    public List<String> basis() {
        return List.copyOf(basis);
    }

    /** Returns a receiver's epochs with the placements to use. It must be one of the ends that were applied. */
    public EpochSource place(End end, EpochSource epochs, Navigation navigation, Losses losses) {
        return new PlacedEpochs(epochs, rule(end), files, new Arbiter(settings.engine(), navigation), losses, warnings);
    }

    private PlacedEpochs.Rule rule(End end) {
        return Objects.requireNonNull(rules.get(end.role()));
    }

    /**
     * The file's antenna height applies when the antenna type is {@code *} or the position is the header's, as in
     * RTKLIB. A height in the options replaces it, so that it never applies twice.
     */
    private Site site(End end, boolean needsPosition) throws IOException {
        boolean fromData = needsPosition && positions.comesFromData(end);
        boolean streamed = fromData && end.receiver().isLog();
        Vector3 offset = settings.vector(end.options().offset());
        boolean followsHeight =
                offset.norm() == 0 && (settings.get(end.options().antenna()).equals("*") || fromData);
        if (followsHeight) {
            offset.set(end.station().antennaOffset);
        } else if (offset.norm() == 0 && end.station().antennaOffset.norm() > 0) {
            warnings.warn(String.format(
                    Locale.ROOT,
                    "the %s's antenna height of %.3f m in %s is not applied; %s=* applies it",
                    end.role(),
                    end.station().antennaOffset.z,
                    end.receiver().name(),
                    end.options().antenna().key()));
        }
        Site site = Site.UNKNOWN.withAntennaOffset(offset.x, offset.y, offset.z);
        Vector3 position = new Vector3();
        if (needsPosition && !(streamed && end.receiver().isLive())) {
            position.set(positions.find(end, site));
            site = site.withPosition(position.x, position.y, position.z);
        }
        boolean typeToCome =
                followsAntenna(end) && end.receiver().isLive() && end.receiver().isLog();
        boolean asked = !antennaType(end).isEmpty()
                || !settings.get(end.options().antenna()).isEmpty();
        Antenna antenna = asked && !typeToCome ? files.antenna(end.role(), antennaType(end)) : null;
        rules.put(
                end.role(),
                new PlacedEpochs.Rule(
                        end.role(),
                        end.receiver().isLog(),
                        needsPosition,
                        position,
                        offset,
                        antenna,
                        streamed,
                        followsHeight,
                        followsAntenna(end)));
        basis.add(end.role() + ": " + (needsPosition ? "position " + positions.origin(end) + "; " : "")
                + describe(end, offset, followsHeight) + "; "
                + (antenna != null
                        ? "antenna " + antenna
                        : typeToCome ? "antenna as announced" : "no antenna calibration"));
        return files.withLoading(antenna == null ? site : site.withAntenna(antenna), end);
    }

    private static String describe(End end, Vector3 offset, boolean fromData) {
        if (fromData && end.receiver().isLive() && end.receiver().isLog()) {
            return "antenna height as announced";
        }
        return "antenna height " + TextBuffer.decimal(offset.z, 3) + " m"
                + (offset.x == 0 && offset.y == 0
                        ? ""
                        : String.format(Locale.ROOT, ", %.3f m east, %.3f m north", offset.x, offset.y))
                + (offset.norm() == 0 ? "" : fromData ? " from its data" : " from the options");
    }

    /** An antenna file among the inputs implies the antennas that the data name. */
    private boolean followsAntenna(End end) {
        String type = settings.get(end.options().antenna());
        return type.equals("*") || (type.isEmpty() && files.hasAntennaArgument());
    }

    private String antennaType(End end) {
        return followsAntenna(end)
                ? end.station().antenna
                : settings.get(end.options().antenna());
    }
}
