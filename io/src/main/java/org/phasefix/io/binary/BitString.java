package org.phasefix.io.binary;

import java.util.Arrays;

/** A string of bits that is put together piece by piece, to be read as {@link Bits}. Reusable. */
public final class BitString {
    private final byte[] bytes;
    private final Bits reader = new Bits();
    private int position;

    public BitString(int bits) {
        bytes = new byte[(bits + 7) / 8];
    }

    /** Goes on writing at a bit. */
    public BitString at(int bit) {
        position = bit;
        return this;
    }

    /** Writes the low bits of a value. */
    public BitString put(int count, long value) {
        for (int left = count; left > 0; ) {
            int taken = Math.min(8 - (position & 7), left);
            int shift = 8 - (position & 7) - taken;
            int mask = ((1 << taken) - 1) << shift;
            left -= taken;
            bytes[position >> 3] = (byte) ((bytes[position >> 3] & ~mask) | ((int) (value >>> left) << shift & mask));
            position += taken;
        }
        return this;
    }

    public BitString put(int count, Bits source) {
        for (int left = count; left > 0; left -= 32) {
            put(Math.min(left, 32), source.unsigned(Math.min(left, 32)));
        }
        return this;
    }

    /** Returns the one reader of this string, set to a bit. */
    public Bits from(int bit) {
        reader.reset(bytes, 0, bytes.length);
        reader.skip(bit);
        return reader;
    }

    /** Returns what was written from bit 24 on as a frame of RTCM 3: behind its preamble and length, with its CRC. */
    public byte[] toRtcmFrame() {
        int length = (position + 7) / 8;
        at(0).put(8, 0xD3).put(16, length - 3);
        at(8 * length).put(24, Checksums.crc24(bytes, 0, length));
        return Arrays.copyOf(bytes, length + 3);
    }

    /** Says whether the whole bytes written so far end with their own CRC-24Q. */
    public boolean hasGoodCrc() {
        return Checksums.crc24(bytes, 0, position / 8) == 0;
    }
}
