package org.phasefix.io.product;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;

/** Reads a table's time in the zone that its cell or else its column names. Without one it is GPS time. */
final class ZonedTime {
    private static final String OFFSET = "(?<sign>[+-]) ?(?<hours>[01]?\\d)(?::?(?<minutes>[0-5]\\d))?";

    /** A bare offset must follow a time of day, or a date's last dash would start one. */
    private static final Pattern CELL = Pattern.compile("(?<reading>.*?\\d\\.?) ?(?:(?<gps>GPST?)|Z|(?:UTC|GMT)|"
            + "(?:UTC ?|GMT ?|(?<=:\\d\\d(?:\\.\\d{0,9})? ?))" + OFFSET + ")");

    private static final Pattern UTC_TITLE = Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT)(?![a-z])(?: ?" + OFFSET + ")?");

    /** Such as JST or CEST. The same letters stand for several zones. */
    private static final Pattern OTHER_TITLE =
            Pattern.compile("(?i:local)|(?<![A-Za-z])(?!START|GPST|GMT|AT\\b)[A-Z]{1,4}T(?![A-Za-z])");

    private ZonedTime() {}

    static long parse(String cell, String title) throws BadRecord {
        Matcher zone = CELL.matcher(cell);
        if (zone.matches()) {
            long reading = reading(zone.group("reading"));
            return zone.group("gps") != null ? reading : fromZone(reading, zone);
        }
        long reading = reading(cell);
        Matcher utc = UTC_TITLE.matcher(title);
        boolean isUtc = utc.find();
        if (OTHER_TITLE.matcher(title).find() && !(isUtc && utc.group("sign") != null)) {
            throw new BadRecord("the time zone of '" + title + "' is not known; name it as in UTC+09:00");
        }
        return isUtc ? fromZone(reading, utc) : reading;
    }

    private static long reading(String text) throws BadRecord {
        return text.matches("\\d{4} +\\d{1,6}(\\.\\d*)?")
                ? GpsTime.ofWeek(Integer.parseInt(text.substring(0, 4)), Double.parseDouble(text.substring(4)))
                : Calendar.parse(text);
    }

    private static long fromZone(long reading, Matcher zone) {
        long minutes = 60 * number(zone, "hours") + number(zone, "minutes");
        return GpsTime.fromUtc(reading - ("-".equals(zone.group("sign")) ? -minutes : minutes) * 60 * GpsTime.SECOND);
    }

    private static long number(Matcher zone, String group) {
        return zone.group(group) == null ? 0 : Long.parseLong(zone.group(group));
    }
}
