package org.phasefix.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.kernel.spi.Background;
import org.phasefix.rtk.RtkEngine;

/**
 * Reads a live base on a thread of its own, so that a late or silent base never holds up a live rover. The thread has
 * its own {@link Navigation}, and passes what is new in it along with each epoch.
 */
final class LiveBase implements BaseFeed, Closeable {
    /** How long a rover epoch waits for a base that has been this punctual, in nanoseconds. */
    private static final long PATIENCE = 200_000_000;

    /** The same for the very first, which may wait for its connection or its program to start. */
    private static final long FIRST_PATIENCE = 1_000_000_000;

    /** Two receivers' tags for one epoch differ by less. */
    private static final long CLOCK_SLACK = 50_000_000;

    private static final int BACKLOG = 64;

    private record Arrival(ObservationEpoch epoch, OrbitNews orbits, long nanoTime) {}

    private final BlockingQueue<Arrival> queue = new ArrayBlockingQueue<>(BACKLOG);
    private final Navigation shared;
    private final Vector3 marker = new Vector3();
    private final Span span;
    private final Thread thread;
    private volatile @Nullable IOException failure;
    private volatile boolean ended;

    /** How often the time goes back within the queue. The epochs before that are not waited for. */
    private final AtomicInteger stepsBack = new AtomicInteger();

    private long latest;
    private long interval = Long.MAX_VALUE;
    private long patience = FIRST_PATIENCE;

    /** The last rover epoch that had to do without a base epoch that was due, and when it began to wait. */
    private long missedTime;

    private long missedAt;

    LiveBase(EpochSource source, Navigation own, Navigation shared, Span span, SharedTime time) {
        this.shared = shared;
        this.span = span;
        thread = Background.start("base", () -> pump(source, own, time));
    }

    @Override
    public void supply(RtkEngine engine, long roverTime) throws IOException {
        while (span.isEmpty() || roverTime - latest > SAME_EPOCH || stepsBack.get() > 0) {
            Arrival arrival = poll(roverTime);
            if (arrival == null) {
                break;
            }
            if (!span.isEmpty() && arrival.epoch.time() < latest) {
                stepsBack.decrementAndGet();
            } else if (!span.isEmpty()) {
                interval = Math.min(interval, arrival.epoch.time() - latest);
            }
            latest = arrival.epoch.time();
            if (patience > 0
                    || (arrival.epoch.time() + CLOCK_SLACK >= missedTime && arrival.nanoTime - missedAt < PATIENCE)) {
                patience = PATIENCE;
            }
            span.include(arrival.epoch.time());
            arrival.orbits.addTo(shared);
            BaseFeed.add(engine, arrival.epoch, marker);
        }
        IOException seen = failure;
        if (seen != null) {
            throw seen;
        }
    }

    /** Returns once the thread has let go of the base's source. */
    @Override
    public void close() {
        thread.interrupt();
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(Duration.ofNanos(FIRST_PATIENCE));
        } catch (InterruptedException stop) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Waits only for an epoch that is due by the base's own rhythm. A base that misses one must be on time again first.
     */
    private @Nullable Arrival poll(long roverTime) {
        long slack = Math.min(CLOCK_SLACK, interval / 2);
        boolean due =
                span.isEmpty() || roverTime - latest + slack >= (interval == Long.MAX_VALUE ? 2 * slack : interval);
        long start = System.nanoTime();
        Arrival arrival = null;
        try {
            arrival = queue.poll(due && !ended ? patience : 0, TimeUnit.NANOSECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
        if (arrival == null && due) {
            patience = 0;
            missedTime = roverTime;
            missedAt = start;
        }
        return arrival;
    }

    private void pump(EpochSource source, Navigation own, SharedTime time) {
        ObservationEpoch epoch = new ObservationEpoch();
        try {
            for (long last = Long.MIN_VALUE; source.read(epoch); last = epoch.time()) {
                stepsBack.addAndGet(epoch.time() < last ? 1 : 0);
                time.set(epoch.time());
                queue.put(new Arrival(epoch.copy(), OrbitNews.take(own), System.nanoTime()));
            }
        } catch (IOException broken) {
            failure = broken;
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } finally {
            ended = true;
        }
    }
}
