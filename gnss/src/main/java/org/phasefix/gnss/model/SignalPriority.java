package org.phasefix.gnss.model;

import java.util.List;
import java.util.Map;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Signal;

/** Which bands of a system, and which codes of a band, are preferred. Immutable. */
public final class SignalPriority {
    /** Overall ranks go by band, in steps that exceed any rank within a band. */
    private static final int BAND_STEP = 64;

    static final int FURTHER_BANDS = 8 * BAND_STEP;
    static final int UNUSED_BAND = 2 * FURTHER_BANDS;

    private static final List<Band> L1_ONLY = List.of(Band.L1);
    private static final List<Band> GLONASS_FIRST = List.of(Band.G1, Band.G1A);
    private static final List<Band> BEIDOU_FIRST = List.of(Band.B1I, Band.L1);
    private static final List<Band> NAVIC_FIRST = List.of(Band.L5, Band.L1);
    private static final List<Band> GPS_FURTHER = List.of(Band.L2, Band.L5, Band.E6);
    private static final List<Band> GLONASS_FURTHER = List.of(Band.G2, Band.G3, Band.G2A);
    private static final List<Band> GALILEO_FURTHER = List.of(Band.E5B, Band.L5, Band.E6, Band.E5);
    private static final List<Band> NAVIC_FURTHER = List.of(Band.S);

    /** B3 comes first because both generations of BeiDou send it. */
    private static final List<Band> BEIDOU_FURTHER = List.of(Band.B3, Band.L5, Band.E5B, Band.E5);

    private static final short[] USUAL_RANKS = usualRanks();

    private final short[] ranks = USUAL_RANKS.clone();

    /** Takes the signals that the user puts before all others of their band. */
    public SignalPriority(Map<Constellation, List<Signal>> preferred) {
        for (Constellation system : Constellation.ALL) {
            for (Signal signal : preferred.getOrDefault(system, List.of())) {
                ranks[system.ordinal() * Signal.COUNT + signal.index()] = (short) bandRank(system, signal.band());
            }
        }
    }

    /** Returns the bands that can be a system's first, best first. */
    public static List<Band> firstBands(Constellation system) {
        return switch (system) {
            case GPS, GALILEO, QZSS, SBAS -> L1_ONLY;
            case GLONASS -> GLONASS_FIRST;
            case BEIDOU -> BEIDOU_FIRST;
            case NAVIC -> NAVIC_FIRST;
        };
    }

    /** Returns the bands that can be a system's second and third, best first. */
    public static List<Band> furtherBands(Constellation system) {
        return switch (system) {
            case GPS, QZSS, SBAS -> GPS_FURTHER;
            case GLONASS -> GLONASS_FURTHER;
            case GALILEO -> GALILEO_FURTHER;
            case BEIDOU -> BEIDOU_FURTHER;
            case NAVIC -> NAVIC_FURTHER;
        };
    }

    /** Returns the signal's place among those of its band, below 64: 0 if the user prefers it, then 1 for the best. */
    public int rank(Constellation system, Signal signal) {
        return overallRank(system, signal) % BAND_STEP;
    }

    /** Ranks all of a system's signals: those of its first bands, then those of its further bands. */
    int overallRank(Constellation system, Signal signal) {
        return ranks[system.ordinal() * Signal.COUNT + signal.index()];
    }

    private static short[] usualRanks() {
        short[] ranks = new short[Constellation.ALL.size() * Signal.COUNT];
        for (Constellation system : Constellation.ALL) {
            for (Band band : Band.values()) {
                String order = order(system, band);
                int bandRank = bandRank(system, band);
                for (char attribute = 'A'; attribute <= 'Z'; attribute++) {
                    int place = order.indexOf(attribute);
                    int rank = place < 0 ? order.length() + 1 + attribute - 'A' : place + 1;
                    ranks[
                            system.ordinal() * Signal.COUNT
                                    + Signal.of(band, attribute).index()] = (short) (bandRank + rank);
                }
            }
        }
        return ranks;
    }

    private static int bandRank(Constellation system, Band band) {
        int first = firstBands(system).indexOf(band);
        int further = furtherBands(system).indexOf(band);
        return first >= 0 ? first * BAND_STEP : further >= 0 ? FURTHER_BANDS + further * BAND_STEP : UNUSED_BAND;
    }

    /** Codes that every satellite sends come first, so that a band stays one group; then pilot before data. */
    private static String order(Constellation system, Band band) {
        return switch (band) {
            case L1 -> system == Constellation.BEIDOU ? "PXD" : "CLXSPWYEBZA";
            case L2 -> "WPYDLXSC";
            case G1 -> "CP";
            case G2 -> "PC";
            case B1I, B3 -> "IXQ";
            case E6 -> "CXLBSEZA";
            case L5, E5B, E5, G3, G1A, G2A, S -> "QPXZIDABC";
        };
    }
}
