package org.phasefix.job.live;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.input.BlockStream;
import org.phasefix.io.text.Warnings;

/** A stream that outlives its connections. It pauses between tries, twice as long each time that one brings nothing. */
final class Reconnecting extends BlockStream {
    /** In milliseconds. */
    private static final long FIRST_PAUSE = 100;

    /** A connection that ends sooner than this, in nanoseconds, has not ended the trouble. */
    private static final long STEADY = 1_000_000_000;

    private final String name;
    private final Link link;
    private final long longestPause;
    private final Warnings warnings;
    private @Nullable InputStream connection;
    private boolean hasWorked;
    private long pause;
    private long openedAt;

    Reconnecting(String name, Link link, long longestPause, Warnings warnings) {
        super(() -> {});
        this.name = name;
        this.link = link;
        this.longestPause = Math.max(longestPause, FIRST_PAUSE);
        this.warnings = warnings;
    }

    /** Ends only when its thread is interrupted. */
    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                if (connection == null) {
                    Thread.sleep(pause);
                    openedAt = System.nanoTime();
                    connection = link.open(hasWorked);
                }
                int read = connection.read(bytes, offset, count);
                if (read < 0) {
                    throw new EOFException("the other end hung up");
                }
                hasWorked = true;
                pause = System.nanoTime() - openedAt > STEADY ? 0 : pause;
                return read;
            } catch (InputException hopeless) {
                throw hopeless;
            } catch (IOException broken) {
                drop(broken);
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        InputStream last = connection;
        connection = null;
        if (last != null) {
            last.close();
        }
    }

    private void drop(IOException cause) {
        if (!Thread.currentThread().isInterrupted()) {
            warnings.warn(
                    name + ": " + (cause instanceof UnknownHostException ? "the host is not known" : cause.getMessage())
                            + "; trying again");
        }
        pause = Math.clamp(2 * pause, FIRST_PAUSE, longestPause);
        try {
            close();
        } catch (IOException alreadyBroken) {
            cause.addSuppressed(alreadyBroken);
        }
    }
}
