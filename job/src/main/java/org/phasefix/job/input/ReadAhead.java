package org.phasefix.job.input;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.Warnings;
import org.phasefix.kernel.spi.Background;

/**
 * Reads and decodes files on another thread, a bounded way ahead. Marks, losses, warnings and failures travel with the
 * epochs, so they reach the run's thread just where they would have without this.
 */
final class ReadAhead implements EpochSource {
    /** Epochs go over in batches, since waking a thread costs as much as reading one. */
    private static final int BATCH = 16;

    private static final int WAITING = 2;

    /** Opens the epochs, and names who takes what they have to say. */
    @FunctionalInterface
    interface Opener {
        EpochSource open(Consumer<Mark> marks, Losses losses, Warnings warnings) throws IOException;
    }

    /** What came before an epoch, and that epoch; none at the end. */
    private record Step(
            List<Runnable> news,
            @Nullable ObservationEpoch epoch,
            @Nullable Throwable failure) {}

    private final BlockingQueue<List<Step>> batches = new ArrayBlockingQueue<>(WAITING);
    private final List<Runnable> news = new ArrayList<>();
    private final EpochSource source;
    private final StationInfo station;
    private final String place;
    private final Thread thread;
    private Iterator<Step> steps = Collections.emptyIterator();
    private boolean ended;

    ReadAhead(Opener opener, Consumer<Mark> marks, Losses losses, Warnings warnings) throws IOException {
        try {
            Losses later = (reason, epochs, signals) -> news.add(() -> losses.drop(reason, epochs, signals));
            source = opener.open(mark -> news.add(() -> marks.accept(mark)), later, new Warnings() {
                @Override
                public void warn(String message) {
                    news.add(() -> warnings.warn(message));
                }

                @Override
                public void damaged(String message) {
                    news.add(() -> warnings.damaged(message));
                }
            });
        } finally {
            takeNews().forEach(Runnable::run);
        }
        station = source.station();
        place = source.place();
        thread = Background.start("reader", this::fill);
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        if (ended) {
            return false;
        }
        Step step = next();
        step.news.forEach(Runnable::run);
        ended = step.epoch == null;
        if (step.failure != null) {
            throw Failures.rethrown(step.failure);
        }
        if (step.epoch != null) {
            epoch.copyFrom(step.epoch);
        }
        return !ended;
    }

    @Override
    public StationInfo station() {
        return station;
    }

    @Override
    public String place() {
        return place;
    }

    /** What was read ahead and never asked for goes unsaid. */
    @Override
    public void close() throws IOException {
        thread.interrupt();
        boolean interrupted = Thread.interrupted();
        try {
            thread.join();
            news.clear();
        } catch (InterruptedException stop) {
            interrupted = true;
        }
        source.close();
        takeNews().forEach(Runnable::run);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Step next() throws InterruptedIOException {
        try {
            steps = steps.hasNext() ? steps : batches.take().iterator();
            return steps.next();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** The epochs are used in turn. Besides the batches that wait, one is being filled and one emptied. */
    private void fill() {
        ObservationEpoch[] ring = new ObservationEpoch[(WAITING + 2) * BATCH];
        Arrays.setAll(ring, place -> new ObservationEpoch());
        int turn = 0;
        try {
            for (boolean more = true; more; ) {
                List<Step> batch = new ArrayList<>();
                while (more && batch.size() < BATCH) {
                    batch.add(step(ring[turn]));
                    turn = (turn + 1) % ring.length;
                    more = batch.getLast().epoch != null;
                }
                batches.put(batch);
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private Step step(ObservationEpoch epoch) {
        try {
            ObservationEpoch read = source.read(epoch) ? epoch : null;
            return new Step(takeNews(), read, null);
        } catch (IOException | RuntimeException | Error failure) {
            return new Step(takeNews(), null, failure);
        }
    }

    private List<Runnable> takeNews() {
        List<Runnable> taken = List.copyOf(news);
        news.clear();
        return taken;
    }
}
