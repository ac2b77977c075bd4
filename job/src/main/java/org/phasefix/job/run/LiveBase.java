package org.phasefix.job.run;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.rtk.RtkEngine;

/**
 * Reads a live base on a thread of its own, so that a late or silent base never holds up a live rover for long. The
 * thread has its own {@link Navigation}, and passes what is new in it along with each epoch.
 */
final class LiveBase implements BaseFeed {
    /** How long a rover epoch waits for a base epoch that is due, in milliseconds. */
    private static final long PATIENCE = 200;

    /** The same for the very first, which may wait for its program to start. */
    private static final long FIRST_PATIENCE = 2000;

    private static final int BACKLOG = 64;

    private record Arrival(ObservationEpoch epoch, List<Ephemeris> ephemerides, int[] channels) {}

    private final BlockingQueue<Arrival> queue = new ArrayBlockingQueue<>(BACKLOG);
    private final Navigation shared;
    private final Vector3 marker = new Vector3();
    private final Span span;
    private volatile @Nullable IOException failure;
    private volatile boolean ended;
    private long interval = Long.MAX_VALUE;
    private boolean waitedForFirst;

    LiveBase(EpochSource source, Navigation own, Navigation shared, Span span, SharedTime time) {
        this.shared = shared;
        this.span = span;
        Thread.ofPlatform().daemon().name("phasefix-base").start(() -> pump(source, own, time));
    }

    /** Returns a navigation for the base's thread that knows the GLONASS channels so far. */
    static Navigation privateCopy(Navigation shared) {
        Navigation own = new Navigation();
        setChannels(own, channels(shared));
        return own;
    }

    @Override
    public void supply(RtkEngine engine, long roverTime) throws IOException {
        while (span.isEmpty() || roverTime - span.last() > SAME_EPOCH) {
            Arrival arrival = poll(roverTime);
            if (arrival == null) {
                break;
            }
            if (!span.isEmpty()) {
                interval = Math.min(interval, arrival.epoch.time() - span.last());
            }
            span.include(arrival.epoch.time());
            arrival.ephemerides.forEach(shared::add);
            setChannels(shared, arrival.channels);
            BaseFeed.add(engine, arrival.epoch, marker);
        }
        IOException seen = failure;
        if (seen != null) {
            throw seen;
        }
    }

    /** Waits only for an epoch that should have come by the base's own rhythm, and not for a base that is down. */
    private @Nullable Arrival poll(long roverTime) throws IOException {
        long age = span.isEmpty() ? 0 : roverTime - span.last();
        boolean due = interval == Long.MAX_VALUE || age + SAME_EPOCH >= interval;
        long patience = !waitedForFirst ? FIRST_PATIENCE : due && age < 60 * GpsTime.SECOND ? PATIENCE : 0;
        waitedForFirst = true;
        try {
            return queue.poll(ended ? 0 : patience, TimeUnit.MILLISECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InputException("interrupted", stop);
        }
    }

    private void pump(EpochSource source, Navigation own, SharedTime time) {
        ObservationEpoch epoch = new ObservationEpoch();
        try {
            while (source.read(epoch)) {
                time.set(epoch.time());
                queue.put(new Arrival(epoch.copy(), own.ephemerides(), channels(own)));
                own.discardBefore(Long.MAX_VALUE);
            }
        } catch (IOException broken) {
            failure = broken;
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } finally {
            ended = true;
        }
    }

    private static int[] channels(Navigation navigation) {
        return IntStream.rangeClosed(1, Satellite.MAX_NUMBER)
                .map(number -> navigation.glonassChannel(Satellite.of(Constellation.GLONASS, number)))
                .toArray();
    }

    private static void setChannels(Navigation navigation, int[] channels) {
        for (int i = 0; i < channels.length; i++) {
            navigation.setGlonassChannel(Satellite.of(Constellation.GLONASS, i + 1), channels[i]);
        }
    }
}
