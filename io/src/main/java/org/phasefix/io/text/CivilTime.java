package org.phasefix.io.text;

import org.phasefix.gnss.GpsTime;

/** The calendar fields of a time, worked out without allocation. Reusable. */
public final class CivilTime {
    /** Days from 1 March of the year 0 to the start of GPS time. */
    private static final long EPOCH_DAYS = 723_125;

    public int year;
    public int month;
    public int day;
    public int hour;
    public int minute;
    public long nanoOfMinute;

    /** Rounds a time to a count of decimals of the second, 0 to 9. */
    public static long round(long time, int decimals) {
        long unit = TextBuffer.powerOfTen(9 - decimals);
        return Math.floorDiv(time + unit / 2, unit) * unit;
    }

    /** Years are counted from March, which puts the leap day last; 400 of them have 146,097 days. */
    public CivilTime set(long time) {
        long days = Math.floorDiv(time, GpsTime.DAY) + EPOCH_DAYS;
        long centuries = (4 * days + 3) / 146_097;
        long dayOfCentury = days - 146_097 * centuries / 4;
        long years = (4 * dayOfCentury + 3) / 1461;
        long dayOfYear = dayOfCentury - 1461 * years / 4;
        long months = (5 * dayOfYear + 2) / 153;
        day = (int) (dayOfYear - (153 * months + 2) / 5 + 1);
        month = (int) ((months + 2) % 12 + 1);
        year = (int) (100 * centuries + years + (month <= 2 ? 1 : 0));
        long minutes = Math.floorMod(time, GpsTime.DAY) / (60 * GpsTime.SECOND);
        hour = (int) (minutes / 60);
        minute = (int) (minutes % 60);
        nanoOfMinute = Math.floorMod(time, 60 * GpsTime.SECOND);
        return this;
    }

    /** Writes the date and the time of day, with the given marks inside the date and between the two. */
    public TextBuffer write(char dateMark, char middle, int decimals, TextBuffer text) {
        text.zeroPadded(year, 4)
                .add(dateMark)
                .zeroPadded(month, 2)
                .add(dateMark)
                .zeroPadded(day, 2)
                .add(middle);
        return writeSeconds(
                decimals,
                text.zeroPadded(hour, 2).add(':').zeroPadded(minute, 2).add(':'));
    }

    /** Writes the seconds with two digits before the point. */
    public TextBuffer writeSeconds(int decimals, TextBuffer text) {
        if (nanoOfMinute < 10 * GpsTime.SECOND) {
            text.add('0');
        }
        return text.scaled(nanoOfMinute / TextBuffer.powerOfTen(9 - decimals), 0, decimals);
    }
}
