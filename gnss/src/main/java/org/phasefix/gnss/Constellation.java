package org.phasefix.gnss;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A satellite system. */
public enum Constellation {
    GPS('G'),
    GLONASS('R'),
    GALILEO('E'),
    QZSS('J'),
    BEIDOU('C'),
    NAVIC('I'),
    SBAS('S');

    /** Every system, in order. Unlike {@link #values}, reading it allocates nothing. */
    public static final List<Constellation> ALL = List.of(values());

    private final char letter;

    Constellation(char letter) {
        this.letter = letter;
    }

    /** Returns the system's letter in RINEX. */
    public char letter() {
        return letter;
    }

    /** Returns the system of a RINEX letter, or null. */
    public static @Nullable Constellation ofLetter(char letter) {
        for (int i = 0; i < ALL.size(); i++) {
            if (ALL.get(i).letter == letter) {
                return ALL.get(i);
            }
        }
        return null;
    }
}
