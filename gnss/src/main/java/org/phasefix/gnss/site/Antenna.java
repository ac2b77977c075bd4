package org.phasefix.gnss.site;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;

/** A receiver antenna's calibration, by system and band. Immutable. */
public final class Antenna {
    private static final int BANDS = Band.values().length;

    private final String name;
    private final PhasePattern[] patterns = new PhasePattern[Constellation.ALL.size() * BANDS];

    /** The pattern that was measured for one system's band. */
    public record Calibration(Constellation system, Band band, PhasePattern pattern) {}

    /**
     * Makes an antenna. A band without a calibration takes that of the nearest frequency, from its own system if
     * several are equally near.
     *
     * @throws IllegalArgumentException if there is no calibration
     */
    public Antenna(String name, List<Calibration> calibrations) {
        if (calibrations.isEmpty()) {
            throw new IllegalArgumentException("the antenna " + name + " has no calibrated band");
        }
        this.name = name;
        for (Constellation system : Constellation.ALL) {
            for (Band band : Band.values()) {
                Comparator<Calibration> nearness = Comparator.<Calibration>comparingDouble(
                                c -> Math.abs(c.band.frequency(0) - band.frequency(0)))
                        .thenComparing(c -> c.system != system);
                patterns[index(system, band)] = Collections.min(calibrations, nearness).pattern;
            }
        }
    }

    public PhasePattern pattern(Constellation system, Band band) {
        return patterns[index(system, band)];
    }

    /** Returns the type and radome. */
    @Override
    public String toString() {
        return name;
    }

    private static int index(Constellation system, Band band) {
        return system.ordinal() * BANDS + band.ordinal();
    }
}
