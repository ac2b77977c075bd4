package org.phasefix.io.text;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;

/** Reads a satellite's name from three columns. */
public final class SatelliteField {
    private SatelliteField() {}

    /** Returns the satellite, or null if its system or number is one that is not used. A blank system is GPS. */
    public static @Nullable Satellite read(Line line, int column) throws BadRecord {
        char letter = line.at(column) == ' ' ? 'G' : line.at(column);
        boolean tens = line.isDigit(column + 1);
        if (letter < 'A' || letter > 'Z' || !line.isDigit(column + 2) || !(tens || line.at(column + 1) == ' ')) {
            throw new BadRecord("'" + line.text(column, column + 3) + "' is not a satellite");
        }
        return of(
                Constellation.ofLetter(letter),
                (tens ? 10 * (line.at(column + 1) - '0') : 0) + line.at(column + 2) - '0');
    }

    /** Returns the satellite, or null if there is no such one. */
    public static @Nullable Satellite of(@Nullable Constellation system, int number) {
        return system == null || number < 1 || number > Satellite.MAX_NUMBER ? null : Satellite.of(system, number);
    }
}
