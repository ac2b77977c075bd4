package org.phasefix.gnss;

import org.jspecify.annotations.Nullable;

/** A carrier frequency. Systems that share a frequency share the band. */
public enum Band {
    /** GPS, QZSS and SBAS L1, Galileo E1, BeiDou B1C. */
    L1(1575.42e6, 0),
    L2(1227.60e6, 0),
    /** GPS, QZSS, NavIC and SBAS L5, Galileo E5a, BeiDou B2a. */
    L5(1176.45e6, 0),
    /** Galileo E5b, BeiDou B2I and B2b. */
    E5B(1207.14e6, 0),
    /** Galileo E5 AltBOC, BeiDou B2a+b. */
    E5(1191.795e6, 0),
    /** Galileo E6, QZSS L6. */
    E6(1278.75e6, 0),
    B1I(1561.098e6, 0),
    B3(1268.52e6, 0),
    G1(1602e6, 562.5e3),
    G2(1246e6, 437.5e3),
    G3(1202.025e6, 0),
    G1A(1600.995e6, 0),
    G2A(1248.06e6, 0),
    /** NavIC's S band. */
    S(2492.028e6, 0);

    private final double centre;
    private final double spacing;

    Band(double centre, double spacing) {
        this.centre = centre;
        this.spacing = spacing;
    }

    /** Returns the frequency in Hz. The channel, -7 to 6, matters only to GLONASS's G1 and G2. */
    public double frequency(int channel) {
        return centre + channel * spacing;
    }

    /** Says whether each satellite has a frequency of its own. */
    public boolean hasChannels() {
        return spacing != 0;
    }

    /** Returns the band of a RINEX 3.03 band digit, or null. */
    public static @Nullable Band of(Constellation system, char digit) {
        if (system == Constellation.GLONASS) {
            return switch (digit) {
                case '1' -> G1;
                case '2' -> G2;
                case '3' -> G3;
                case '4' -> G1A;
                case '6' -> G2A;
                default -> null;
            };
        }
        boolean beidou = system == Constellation.BEIDOU;
        return switch (digit) {
            case '1' -> L1;
            case '2' -> beidou ? B1I : L2;
            case '5' -> L5;
            case '6' -> beidou ? B3 : E6;
            case '7' -> E5B;
            case '8' -> E5;
            case '9' -> S;
            default -> null;
        };
    }

    /** Returns the band's digit in RINEX 3.03 and later. */
    public char digit() {
        return switch (this) {
            case L1, G1 -> '1';
            case L2, G2, B1I -> '2';
            case G3 -> '3';
            case G1A -> '4';
            case L5 -> '5';
            case E6, B3, G2A -> '6';
            case E5B -> '7';
            case E5 -> '8';
            case S -> '9';
        };
    }
}
