package org.phasefix.io.rtcm;

import org.phasefix.gnss.GpsTime;

/** Completes the times of a stream, which gives only the time of week or day. It follows the stream across weeks. */
public final class StreamClock {
    /** GPS weeks count to 1023. With nothing else to go by, they are taken to lie from December 2009 to July 2029. */
    private static final long MIDDLE_OF_ERA = (1560 + 512) * GpsTime.WEEK;

    private static final long MOSCOW = 3 * 3600 * GpsTime.SECOND;

    private long now = MIDDLE_OF_ERA;
    private boolean known;

    public boolean isKnown() {
        return known;
    }

    public long now() {
        return now;
    }

    public void set(long time) {
        now = time;
        known = true;
    }

    /** Takes the time of an ephemeris, unless there is a better one. */
    void suggest(long time) {
        if (!known) {
            set(time);
        }
    }

    /** Returns the time that lies {@code offset} into a week whose number is given modulo {@code weeks}. */
    long ofCountedWeek(int week, int weeks, long offset) {
        return GpsTime.nearest(now, week * GpsTime.WEEK + offset, weeks * GpsTime.WEEK);
    }

    long ofWeek(long timeOfWeek) {
        return GpsTime.nearest(now, timeOfWeek, GpsTime.WEEK);
    }

    /** Returns the GPS time of a time into a day or week in Moscow, as GLONASS counts. */
    long ofMoscow(long reading, long period) {
        return GpsTime.fromUtc(GpsTime.nearest(GpsTime.toUtc(now), reading - MOSCOW, period));
    }
}
