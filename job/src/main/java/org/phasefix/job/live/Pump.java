package org.phasefix.job.live;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.input.BlockStream;
import org.phasefix.kernel.spi.Background;

/**
 * Reads a live stream on a thread of its own, a bounded way ahead. Its reader can then always be stopped: an interrupt
 * ends the stream, and another input's failure fails it.
 */
final class Pump extends BlockStream {
    private static final int CHUNK = 8192;
    private static final int BACKLOG = 64;
    private static final byte[] END = {};

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(BACKLOG);
    private final AtomicReference<@Nullable IOException> failure;
    private final Thread thread;
    private byte[] chunk = END;
    private int position;
    private boolean ended;

    /** Takes the place that all of a run's pumps keep the first failure in. */
    Pump(InputStream source, AtomicReference<@Nullable IOException> failure) {
        super(() -> {});
        this.failure = failure;
        thread = Background.start("input", () -> fill(source));
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        while (position == chunk.length && !ended) {
            take();
        }
        int taken = Math.min(count, chunk.length - position);
        System.arraycopy(chunk, position, bytes, offset, taken);
        position += taken;
        return ended ? -1 : taken;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void take() throws IOException {
        try {
            byte[] next = chunks.poll(Link.TICK, TimeUnit.MILLISECONDS);
            IOException seen = failure.get();
            if (seen != null) {
                throw seen;
            }
            ended = next != null && next.length == 0;
            chunk = Objects.requireNonNullElse(next, END);
            position = 0;
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            ended = true;
        }
    }

    private void fill(InputStream source) {
        byte[] buffer = new byte[CHUNK];
        try (source) {
            for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
                if (count > 0) {
                    chunks.put(Arrays.copyOf(buffer, count));
                }
            }
            chunks.put(END);
        } catch (IOException broken) {
            failure.compareAndSet(null, broken);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
