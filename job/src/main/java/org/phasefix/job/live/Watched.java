package org.phasefix.job.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.phasefix.io.input.BlockStream;

/** A stream whose reads time out every tick. It fails after a silence, and does a chore between its reads. */
final class Watched extends BlockStream {
    private final InputStream source;
    private final long silence;
    private final Chore chore;

    @FunctionalInterface
    interface Chore {
        void run() throws IOException;
    }

    /** Takes the longest silence in milliseconds, or zero for no limit. */
    Watched(InputStream source, Closeable connection, long silence, Chore chore) {
        super(connection);
        this.source = source;
        this.silence = silence;
        this.chore = chore;
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        long start = System.nanoTime();
        while (!Thread.currentThread().isInterrupted()) {
            chore.run();
            try {
                return source.read(bytes, offset, count);
            } catch (InterruptedIOException tick) {
                if (silence > 0 && System.nanoTime() - start > silence * 1_000_000) {
                    throw new IOException("nothing came for " + silence / 1e3 + " s", tick);
                }
            }
        }
        throw new IOException("stopped");
    }
}
