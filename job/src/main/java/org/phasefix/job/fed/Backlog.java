package org.phasefix.job.fed;

import java.io.InputStream;
import java.util.Arrays;

/** Bytes that wait to be decoded. A read never waits: it gives none if there are none. */
final class Backlog extends InputStream {
    /** A read gives no more than this, so that few epochs are decoded ahead. */
    private static final int SLICE = 2048;

    private byte[] bytes = new byte[1 << 16];
    private int start;
    private int end;

    /** Allocates only when more waits than ever did. */
    void add(byte[] more, int count) {
        if (end + count > bytes.length) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            end -= start;
            start = 0;
        }
        if (end + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, Integer.highestOneBit(end + count - 1) << 1);
        }
        System.arraycopy(more, 0, bytes, end, count);
        end += count;
    }

    /** Drops the oldest bytes. */
    void drop(int count) {
        start += count;
        if (start == end) {
            start = 0;
            end = 0;
        }
    }

    @Override
    public int available() {
        return end - start;
    }

    @Override
    public int read() {
        return start < end ? bytes[start++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int count) {
        int taken = Math.min(Math.min(count, SLICE), available());
        System.arraycopy(bytes, start, target, offset, taken);
        drop(taken);
        return taken;
    }
}
