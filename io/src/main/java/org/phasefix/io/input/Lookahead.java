package org.phasefix.io.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream whose first bytes can be looked at before they are read. */
final class Lookahead extends FilterInputStream {
    private static final int USUAL_HEAD = 16_384;

    private byte[] head = new byte[USUAL_HEAD];
    private int length;
    private int position;
    private boolean ended;

    Lookahead(InputStream stream) {
        super(stream);
    }

    /** Reads once more; false if the head is full or the stream has ended. */
    boolean extend() throws IOException {
        if (ended || length == head.length) {
            return false;
        }
        int count = in.read(head, length, head.length - length);
        ended = count < 0;
        length += Math.max(count, 0);
        return !ended;
    }

    /** Makes room for a longer head, and fills it. */
    void widen(int size) throws IOException {
        head = Arrays.copyOf(head, size);
        peek(size - 1);
    }

    byte[] head() {
        return Arrays.copyOf(head, length);
    }

    /** Returns the byte at a place in the head, or -1 past the end of the stream. */
    int peek(int place) throws IOException {
        boolean more = true;
        while (length <= place && more) {
            more = extend();
        }
        return place < length ? head[place] & 0xFF : -1;
    }

    boolean startsWith(int... magic) throws IOException {
        for (int i = 0; i < magic.length; i++) {
            if (peek(i) != magic[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int read() throws IOException {
        return position < length ? head[position++] & 0xFF : in.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        if (position == length) {
            return in.read(bytes, offset, count);
        }
        int taken = Math.min(count, length - position);
        System.arraycopy(head, position, bytes, offset, taken);
        position += taken;
        return taken;
    }

    @Override
    public int available() {
        return length - position; // asking the source fails on some pipes
    }

    @Override
    public boolean markSupported() {
        return false;
    }
}
