package org.phasefix.io.product;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.io.input.Input;
import org.phasefix.io.text.Warnings;

/** The calibrations of the antenna types that are wanted, gathered from ANTEX and NGS files. */
public final class AntennaCatalogue {
    private static final String NO_RADOME = "NONE";

    private final Set<String> wanted = new HashSet<>();
    private final Map<String, Antenna> found = new HashMap<>();

    public AntennaCatalogue(List<String> types) {
        for (String type : types) {
            wanted.add(normalise(type));
            wanted.add(bare(type));
        }
    }

    /** Returns the type and the radome in capitals, with one blank between them. */
    static String normalise(String type) {
        String name = type.strip().toUpperCase(Locale.ROOT);
        if (name.length() == 20 && name.charAt(15) != ' ') { // a type that fills its 16 columns
            name = name.substring(0, 16) + " " + name.substring(16);
        }
        name = name.replaceAll("\\s+", " ");
        return name.contains(" ") ? name : name + " " + NO_RADOME;
    }

    /** Reads a file and returns the number of antennas in it, wanted or not. */
    public int read(Input input) throws IOException {
        return switch (input.kind()) {
            case ANTEX -> AntexReader.read(input.lines(), this);
            case NGS_ANTENNAS -> NgsReader.read(input.lines(), this);
            default -> throw input.wrongKind("antenna calibrations");
        };
    }

    /** Returns the type's calibration or, with a warning, that of the same antenna without a radome. */
    public Optional<Antenna> find(String type, Warnings warnings) {
        Antenna antenna = found.get(normalise(type));
        if (antenna == null) {
            antenna = found.get(bare(type));
            if (antenna != null) {
                warnings.warn("the antenna '" + normalise(type) + "' has no calibration with that radome; using '"
                        + antenna + "'");
            }
        }
        return Optional.ofNullable(antenna);
    }

    boolean wants(String name) {
        return wanted.contains(name);
    }

    /** A type's mean calibration goes before that of one unit, which is taken only for want of another. */
    void add(String name, boolean ofOneUnit, List<Antenna.Calibration> calibrations) {
        if (!calibrations.isEmpty() && !(ofOneUnit && found.containsKey(name))) {
            found.put(name, new Antenna(name, calibrations));
        }
    }

    private static String bare(String type) {
        String name = normalise(type);
        return name.substring(0, name.lastIndexOf(' ') + 1) + NO_RADOME;
    }
}
