package org.phasefix.io.rtcm;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds RTCM 3 frames in bytes that come in any chunks: a preamble, a 10-bit length, the message and a CRC-24Q. */
public final class Framer {
    private static final byte PREAMBLE = (byte) 0xD3;
    private static final int HEAD = 3;
    private static final int OVERHEAD = HEAD + 3;
    private static final int POLYNOMIAL = 0x1864CFB;
    private static final int[] TABLE =
            IntStream.range(0, 256).map(Framer::divide).toArray();

    private final byte[] buffer = new byte[1023 + OVERHEAD];
    private final Bits bits = new Bits();
    private final Consumer<Bits> handler;
    private int length;
    private long badFrames;

    /** Whether the bytes so far ended with a good frame, so that junk now is the start of new damage. */
    private boolean inStep;

    public Framer(Consumer<Bits> handler) {
        this.handler = handler;
    }

    /** Returns the length of the frame whose head is at {@code at}. */
    public static int frameLength(byte[] bytes, int at) {
        return ((bytes[at + 1] & 3) << 8 | (bytes[at + 2] & 0xFF)) + OVERHEAD;
    }

    /** Returns the CRC of the bytes. That of a whole, good frame is zero. */
    public static int crc(byte[] bytes, int from, int count) {
        int crc = 0;
        for (int i = from; i < from + count; i++) {
            crc = (crc << 8 & 0xFFFFFF) ^ TABLE[(crc >> 16 ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    /** Returns the frames that started where one should, but failed their CRC or were cut off. */
    public long badFrames() {
        return badFrames;
    }

    public void feed(byte[] bytes, int offset, int count) {
        for (int at = offset, end = offset + count; at < end; ) {
            int taken = Math.min(end - at, buffer.length - length);
            System.arraycopy(bytes, at, buffer, length, taken);
            length += taken;
            at += taken;
            drain(false);
        }
    }

    /** Takes the end of the data: frames may still hide behind a false preamble that promised more. */
    public void finish() {
        drain(true);
    }

    private void drain(boolean last) {
        int at = 0;
        while (at < length) {
            boolean plausible = buffer[at] == PREAMBLE && (at + 1 == length || (buffer[at + 1] & 0xFC) == 0);
            int size = plausible && at + HEAD <= length ? frameLength(buffer, at) : OVERHEAD;
            boolean complete = at + size <= length;
            if (plausible && !complete && !last) {
                break;
            }
            if (plausible && complete && crc(buffer, at, size) == 0) {
                bits.reset(buffer, at + HEAD, size - OVERHEAD);
                handler.accept(bits);
                at += size;
                inStep = true;
            } else {
                badFrames += plausible && inStep ? 1 : 0;
                inStep = false;
                at++;
            }
        }
        System.arraycopy(buffer, at, buffer, 0, length - at);
        length -= at;
    }

    private static int divide(int value) {
        int remainder = value << 16;
        for (int bit = 0; bit < 8; bit++) {
            remainder = remainder << 1 ^ ((remainder & 0x800000) != 0 ? POLYNOMIAL : 0);
        }
        return remainder;
    }
}
