package org.phasefix.io.binary;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;

/**
 * Elects the week of observations that give only a time of week or day, by the ephemerides beside them. One alone
 * cannot be trusted: it may be stale, and its week may be that of its transmission or that of its reference time.
 */
final class WeekVote {
    static final long NONE = Long.MIN_VALUE;

    private static final long HOUR = 3600 * GpsTime.SECOND;

    /** An ephemeris further than this from the observations says nothing of them. */
    private static final long FRESH = 6 * HOUR;

    /** GPS sends an ephemeris from this long before its reference time. */
    private static final long LEAD = 2 * HOUR;

    /** A vote is worth this much, and one more if its week is the observations' own, as the standard has it. */
    private static final int VOTE = 1024;

    private static final int QUORUM = 4;

    /** Reference times as their messages count them. */
    private final long[] ballots = new long[128];

    private long cast;
    private boolean decided;

    /** Says whether an ephemeris whose reference time is counted so can be in use at a time. */
    static boolean fits(long counted, long time) {
        long meant = GpsTime.nearest(time, counted, GpsTime.WEEK);
        int week = GpsTime.week(counted);
        return Math.abs(meant - time) <= FRESH
                && (meant == counted || week == GpsTime.week(time) || week == GpsTime.week(meant - LEAD));
    }

    void cast(long counted) {
        ballots[(int) (cast++ % ballots.length)] = counted;
    }

    /** Says whether the last election had a quorum and a clear winner. */
    boolean isDecided() {
        return decided;
    }

    /** Returns the best supported time that lies {@code phase} into a period, or {@link #NONE}. */
    long elect(long phase, long period) {
        long winner = NONE;
        int most = 0;
        int rival = 0;
        for (int i = 0; i < 3 * count(); i++) {
            long time = GpsTime.nearest(ballots[i / 3] + (i % 3 - 1) * GpsTime.WEEK, phase, period);
            int votes = time == winner ? 0 : votes(time);
            rival = Math.max(rival, Math.min(votes, most));
            winner = votes > most ? time : winner;
            most = Math.max(most, votes);
        }
        decided = most >= QUORUM * VOTE && most / VOTE > rival / VOTE;
        return winner;
    }

    /** Returns the median reference time, or {@link #NONE}. */
    long median() {
        return cast == 0 ? NONE : Arrays.stream(ballots, 0, count()).sorted().toArray()[count() / 2];
    }

    private int votes(long time) {
        int votes = 0;
        for (int i = 0; i < count(); i++) {
            if (fits(ballots[i], time)) {
                votes += VOTE + (GpsTime.week(ballots[i]) == GpsTime.week(time) ? 1 : 0);
            }
        }
        return votes;
    }

    private int count() {
        return (int) Math.min(cast, ballots.length);
    }
}
