package org.phasefix.gnss;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.stream.Stream;

/** GPS time as a {@code long}: nanoseconds since 1980-01-06 00:00:00, without leap seconds. */
public final class GpsTime {
    public static final long SECOND = 1_000_000_000L;
    public static final long DAY = 86_400 * SECOND;
    public static final long WEEK = 7 * DAY;

    /** GPS time less BeiDou time. */
    public static final long BEIDOU_OFFSET = 14 * SECOND;

    /** The GPS week in which BeiDou's weeks start. */
    public static final int BEIDOU_FIRST_WEEK = 1356;

    private static final long EPOCH_DAY = LocalDate.of(1980, 1, 6).toEpochDay();

    /** The UTC midnights that followed a leap second, from the IERS list. */
    private static final long[] LEAPS = Stream.of(
                    "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01", "1992-07", "1993-07",
                    "1994-07", "1996-01", "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07", "2017-01")
            .mapToLong(month -> of(Integer.parseInt(month, 0, 4, 10), Integer.parseInt(month, 5, 7, 10), 1, 0, 0, 0))
            .toArray();

    private GpsTime() {}

    /**
     * Returns the time that a calendar on the GPS time scale shows.
     *
     * @throws IllegalArgumentException if there is no such date or time between 1980 and 2200
     */
    public static long of(int year, int month, int day, int hour, int minute, double second) {
        boolean inRange = year >= 1980 && year <= 2200 && month >= 1 && month <= 12 && day >= 1;
        if (!inRange
                || day > LocalDate.of(year, month, 1).lengthOfMonth()
                || hour < 0
                || hour > 24
                || minute < 0
                || minute > 60
                || !(second >= 0 && second <= 61)) {
            throw new IllegalArgumentException(
                    "no such time: " + year + "/" + month + "/" + day + " " + hour + ":" + minute + ":" + second);
        }
        long days = LocalDate.of(year, month, day).toEpochDay() - EPOCH_DAY;
        return days * DAY + (hour * 60L + minute) * 60 * SECOND + nanos(second);
    }

    /** Returns the time of a GPS week, counted without rollover, and a second of that week. */
    public static long ofWeek(int week, double secondOfWeek) {
        return week * WEEK + nanos(secondOfWeek);
    }

    public static int week(long time) {
        return (int) Math.floorDiv(time, WEEK);
    }

    public static double secondOfWeek(long time) {
        return seconds(Math.floorMod(time, WEEK));
    }

    /** Converts a duration from nanoseconds to seconds. */
    public static double seconds(long nanos) {
        return nanos / 1e9;
    }

    /** Converts a duration from seconds to nanoseconds. */
    public static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    /** Returns the time nearest to {@code near} that lies {@code phase} into a period, such as a week or a day. */
    public static long nearest(long near, long phase, long period) {
        return phase + Math.floorDiv(near - phase + period / 2, period) * period;
    }

    /** Converts a UTC reading, counted like GPS time from its calendar fields, to GPS time. */
    public static long fromUtc(long utc) {
        int leaps = LEAPS.length;
        while (leaps > 0 && utc < LEAPS[leaps - 1]) {
            leaps--;
        }
        return utc + leaps * SECOND;
    }

    /** The inverse of {@link #fromUtc}. A leap second repeats the first second of the next day. */
    public static long toUtc(long time) {
        int leaps = LEAPS.length;
        while (leaps > 0 && time - leaps * SECOND < LEAPS[leaps - 1]) {
            leaps--;
        }
        return time - leaps * SECOND;
    }

    public static LocalDateTime toCalendar(long time) {
        return LocalDate.ofEpochDay(EPOCH_DAY).atStartOfDay().plusNanos(time);
    }

    /** Returns the time to the second for messages, as in {@code 2024/06/24 08:20:00}. */
    public static String format(long time) {
        return String.format(Locale.ROOT, "%1$tY/%1$tm/%1$td %1$tT", toCalendar(time + SECOND / 2));
    }
}
