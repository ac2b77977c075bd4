package org.phasefix.io.binary;

import org.phasefix.gnss.GpsTime;

/** Completes the times of a stream, which may give only the time of week or day. It follows the stream across weeks. */
public final class StreamClock {
    /** GPS weeks count to 1023. With nothing else to go by, they are taken to lie from December 2009 to July 2029. */
    private static final long MIDDLE_OF_ERA = (1560 + 512) * GpsTime.WEEK;

    private static final long MOSCOW = 3 * 3600 * GpsTime.SECOND;

    /** What the time rests on, from the least to the most. */
    private enum Basis {
        NOTHING,
        EPHEMERIDES,
        OPEN_VOTE,
        HINT,
        CERTAIN
    }

    private final WeekVote vote = new WeekVote();
    private Basis basis = Basis.NOTHING;
    private long now = MIDDLE_OF_ERA;
    private long lastPhase;
    private long lastPeriod;

    /** Says whether there is any idea of the time. */
    public boolean isKnown() {
        return basis != Basis.NOTHING;
    }

    /** Says whether observations can be dated. */
    public boolean isDated() {
        return basis.compareTo(Basis.OPEN_VOTE) >= 0;
    }

    /** Says whether the time is that of observations, and their week beyond doubt. */
    public boolean isCertain() {
        return basis == Basis.CERTAIN;
    }

    public long now() {
        return now;
    }

    /** Takes a time within three days of the data to come. */
    public void hint(long time) {
        now = time;
        basis = Basis.HINT;
    }

    /** Takes the time of observations that give their own week. */
    public void set(long time) {
        now = time;
        basis = Basis.CERTAIN;
    }

    /** Lets a new ephemeris vote, by its reference time as {@link #counted} gave it. */
    public void vote(long counted) {
        if (basis.compareTo(Basis.OPEN_VOTE) <= 0) {
            vote.cast(counted);
        }
        if (!isDated()) {
            now = vote.median();
            basis = Basis.EPHEMERIDES;
        }
    }

    /** Returns the time that lies {@code offset} into a week whose number is given modulo {@code weeks}. */
    public long counted(int week, int weeks, long offset) {
        return GpsTime.nearest(now, week * GpsTime.WEEK + offset, weeks * GpsTime.WEEK);
    }

    /** Returns the reference time that an ephemeris means. Near a week's end, its week may be that of transmission. */
    public long meant(long counted) {
        return isDated() && WeekVote.fits(counted, now) ? GpsTime.nearest(now, counted, GpsTime.WEEK) : counted;
    }

    /** Returns the GPS time nearest to now of a time of day in Moscow, as GLONASS counts. */
    public long ofMoscow(long timeOfDay) {
        return GpsTime.fromUtc(GpsTime.nearest(GpsTime.toUtc(now), timeOfDay - MOSCOW, GpsTime.DAY));
    }

    /** Moves on to observations at a time of week, and returns their time if {@link #isDated}. */
    public long advance(long timeOfWeek) {
        elect(timeOfWeek, GpsTime.WEEK);
        if (isDated()) {
            now = GpsTime.nearest(now, timeOfWeek, GpsTime.WEEK);
            basis = basis == Basis.HINT || vote.isDecided() ? Basis.CERTAIN : basis;
        }
        return now;
    }

    /** The same for a time of day in Moscow. That leaves the day in doubt, so it makes no time certain. */
    public long advanceInMoscow(long timeOfDay) {
        if (lastPeriod != GpsTime.WEEK && !(isDated() && vote.isDecided())) {
            elect(ofMoscow(timeOfDay), GpsTime.DAY);
        }
        now = isDated() ? ofMoscow(timeOfDay) : now;
        return now;
    }

    /** Counts the ephemerides that came after a recording's last observations. */
    public void finish() {
        if (lastPeriod > 0) {
            elect(lastPhase, lastPeriod);
        }
    }

    private void elect(long phase, long period) {
        lastPhase = phase;
        lastPeriod = period;
        long winner = basis.compareTo(Basis.OPEN_VOTE) <= 0 ? vote.elect(phase, period) : WeekVote.NONE;
        if (winner != WeekVote.NONE) {
            now = winner;
            basis = Basis.OPEN_VOTE;
        }
    }
}
