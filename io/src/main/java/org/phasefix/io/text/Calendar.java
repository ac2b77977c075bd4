package org.phasefix.io.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.phasefix.gnss.GpsTime;

/** Reads the dates and time systems of the text formats. */
public final class Calendar {
    private Calendar() {}

    /** Takes year, month, day, hour, minute and second. A year of two digits lies from 1980 to 2079. */
    public static long time(int year, int month, int day, int hour, int minute, double second) throws BadRecord {
        try {
            int full = year < 0 || year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
            return GpsTime.of(full, month, day, hour, minute, second);
        } catch (IllegalArgumentException impossible) {
            throw new BadRecord("there is " + impossible.getMessage());
        }
    }

    /** Takes the six fields from an array. */
    public static long time(double[] fields) throws BadRecord {
        return time((int) fields[0], (int) fields[1], (int) fields[2], (int) fields[3], (int) fields[4], fields[5]);
    }

    /** Reads {@code 2024/06/24 08:20:00}; dashes, a T, or no seconds or time of day will do too. */
    public static long parse(String text) throws BadRecord {
        Matcher date = Pattern.compile(
                        "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?")
                .matcher(text);
        if (!date.matches()) {
            throw new BadRecord("expected a GPS time such as 2024/06/24 08:20:00, not '" + text + "'");
        }
        return time(IntStream.rangeClosed(1, 6)
                .mapToDouble(group -> Double.parseDouble(Objects.requireNonNullElse(date.group(group), "0")))
                .toArray());
    }

    /** Converts a reading of a time system, by its three letters, to GPS time. RINEX's GLO is UTC. */
    public static long toGps(String system, long reading) {
        return switch (system) {
            case "GLO", "UTC" -> GpsTime.fromUtc(reading);
            case "BDT", "BDS" -> reading + GpsTime.BEIDOU_OFFSET;
            case "TAI" -> reading - 19 * GpsTime.SECOND;
            default -> reading;
        };
    }
}
