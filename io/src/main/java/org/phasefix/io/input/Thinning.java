package org.phasefix.io.input;

import java.io.IOException;
import java.util.BitSet;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;

/** Keeps a receiver's epochs within a span and on a grid of times. Losses of lock in those left out are carried on. */
public final class Thinning extends ForwardingEpochs {
    /** How far off a whole time a receiver's tag may be. */
    private static final long TOLERANCE = 25_000_000;

    /** The most that its clock is taken to be off by when the epochs are thinned. */
    private static final long CLOCK_ERROR = 90_000_000;

    private final long start;
    private final long end;
    private final long interval;
    private final Losses losses;
    private final ObservationEpoch next = new ObservationEpoch();
    private final BitSet lostLock = new BitSet();
    private long lastTime;
    private long spacing = Long.MAX_VALUE;

    /** Takes GPS times; an interval of zero keeps every epoch. */
    public Thinning(EpochSource source, long start, long end, long interval, Losses losses) {
        super(source);
        this.losses = losses;
        this.start = start;
        this.end = end;
        this.interval = interval;
    }

    public static boolean isOnGrid(long time, long interval) {
        return interval <= 0 || offGrid(time, interval) <= Math.min(TOLERANCE, interval / 4);
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (source.read(next)) {
            boolean past = next.time() - TOLERANCE > end;
            boolean inside = !past && next.time() + TOLERANCE >= start;
            boolean kept = inside && isNearestToGrid(next.time());
            if (!kept) {
                losses.drop(inside ? Reason.THINNED : Reason.OUTSIDE_WINDOW, 1, next.size());
            }
            if (past) {
                return false;
            }
            epoch.reset(next.time());
            epoch.setPlacement(next.placement());
            for (int row = 0; row < next.size(); row++) {
                int signal = next.satellite(row).index() * Signal.COUNT
                        + next.signal(row).index();
                if (kept) {
                    epoch.addRow(next, row, lostLock.get(signal) ? ObservationEpoch.LOST_LOCK : 0);
                    lostLock.clear(signal);
                } else if ((next.flags(row) & ObservationEpoch.LOST_LOCK) != 0) {
                    lostLock.set(signal);
                }
            }
            if (kept) {
                return true;
            }
        }
        return false;
    }

    private static long offGrid(long time, long interval) {
        return Math.abs(time - GpsTime.nearest(time, 0, interval));
    }

    /** A receiver's clock may be off by tens of milliseconds, but by less than half the time between its epochs. */
    private boolean isNearestToGrid(long time) {
        spacing = lastTime == 0 ? spacing : Math.min(spacing, time - lastTime);
        lastTime = time;
        long slack = Math.min(Math.min(CLOCK_ERROR, spacing / 2 - 1), interval / 2);
        return interval <= 0 || offGrid(time, interval) <= slack;
    }
}
