package org.phasefix.io.binary;

import java.nio.charset.StandardCharsets;

/** Reads the fields of a message, least significant byte first. Past its end they are zero. Reusable. */
public final class LittleEndian {
    private byte[] bytes = new byte[0];
    private int start;
    private int length;

    public LittleEndian reset(byte[] source, int from, int count) {
        bytes = source;
        start = from;
        length = count;
        return this;
    }

    public int length() {
        return length;
    }

    public int u1(int at) {
        return at < length ? bytes[start + at] & 0xFF : 0;
    }

    public int i1(int at) {
        return (byte) u1(at);
    }

    public int u2(int at) {
        return u1(at) | u1(at + 1) << 8;
    }

    public int i4(int at) {
        return u2(at) | u2(at + 2) << 16;
    }

    public long u4(int at) {
        return Integer.toUnsignedLong(i4(at));
    }

    public double f4(int at) {
        return Float.intBitsToFloat(i4(at));
    }

    public double f8(int at) {
        return Double.longBitsToDouble(u4(at) | u4(at + 4) << 32);
    }

    /** Returns a text that is padded with zeros: the one given, if it has not changed. */
    public String text(int at, int size, String last) {
        int count = 0;
        boolean same = true;
        for (; count < size && u1(at + count) != 0; count++) {
            same &= count < last.length() && last.charAt(count) == u1(at + count);
        }
        return count == 0
                ? ""
                : same && count == last.length()
                        ? last
                        : new String(bytes, start + at, count, StandardCharsets.ISO_8859_1);
    }
}
