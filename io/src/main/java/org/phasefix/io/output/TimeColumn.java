package org.phasefix.io.output;

import org.phasefix.gnss.GpsTime;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.CivilTime;
import org.phasefix.io.text.TextBuffer;

/** Writes times in the chosen time system and to the chosen decimals. */
final class TimeColumn {
    private static final long JAPAN = 9 * 3600 * GpsTime.SECOND;

    final JobOption.TimeSystem system;
    final int decimals;
    private final CivilTime civil = new CivilTime();

    TimeColumn(Settings settings) {
        system = settings.get(JobOption.TIME_SYSTEM);
        decimals = settings.get(JobOption.TIME_DECIMALS);
    }

    TextBuffer calendar(long time, char dateMark, char middle, TextBuffer text) {
        return civil.set(reading(time)).write(dateMark, middle, decimals, text);
    }

    TextBuffer weekAndSecond(long time, String separator, int width, TextBuffer text) {
        long reading = reading(time);
        long units = Math.floorMod(reading, GpsTime.WEEK) / TextBuffer.powerOfTen(9 - decimals);
        return text.integer(GpsTime.week(reading), 4).add(separator).scaled(units, width, decimals);
    }

    private long reading(long time) {
        long reading =
                switch (system) {
                    case GPST -> time;
                    case UTC -> GpsTime.toUtc(time);
                    case JST -> GpsTime.toUtc(time) + JAPAN;
                };
        return CivilTime.round(reading, decimals);
    }
}
