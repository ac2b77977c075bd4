package org.phasefix.verification.support;

import java.util.List;
import java.util.stream.Stream;
import org.phasefix.gnss.Vector3;

/** A line of a solution file with week and second. */
public record Position(double secondOfWeek, Vector3 at, int quality) {
    public static List<Position> parse(String file) {
        return file.lines()
                .filter(line -> !line.startsWith("%"))
                .map(line -> Stream.of(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(row -> new Position(row[1], new Vector3(row[2], row[3], row[4]), (int) row[5]))
                .toList();
    }
}
