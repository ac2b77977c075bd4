package org.phasefix.job.run;

import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.Source;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.text.Warnings;
import org.phasefix.kernel.spi.Background;

/** Reads a third live stream for its ephemerides, on a thread and into a {@link Navigation} of its own. */
final class LiveOrbits implements AutoCloseable {
    private static final int BACKLOG = 1024;

    /** So many ephemerides outvote a stale one, and may date the other streams. */
    private static final int QUORUM = 5;

    private final BlockingQueue<OrbitNews> queue = new ArrayBlockingQueue<>(BACKLOG);
    private final Thread thread;
    private volatile @Nullable IOException failure;

    LiveOrbits(Source source, SharedTime time, Warnings warnings) {
        thread = Background.start("orbits", () -> pump(source, time, warnings));
    }

    /** Adds what has come since the last call. */
    void supply(Navigation navigation) throws IOException {
        for (OrbitNews news; (news = queue.poll()) != null; ) {
            news.addTo(navigation);
        }
        IOException seen = failure;
        if (seen != null) {
            throw seen;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void pump(Source source, SharedTime time, Warnings warnings) {
        Navigation own = new Navigation();
        long count = 0;
        try (LogEpochs log = new LogEpochs(source.open(warnings), own, time)) {
            for (boolean more = true; more; ) {
                more = log.readOrbits();
                OrbitNews news = OrbitNews.take(own);
                count += news.ephemerides().size();
                if (!news.ephemerides().isEmpty()) {
                    queue.put(news);
                }
                if (count >= QUORUM && time.get().isEmpty()) {
                    time.set(log.approximateTime());
                }
            }
        } catch (IOException broken) {
            failure = broken;
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
