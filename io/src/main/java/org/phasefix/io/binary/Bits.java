package org.phasefix.io.binary;

/** Reads the fields of a message, most significant bit first. Past the end it gives zeros and remembers that. */
public final class Bits {
    private byte[] bytes = new byte[0];
    private int position;
    private int end;

    public void reset(byte[] source, int from, int length) {
        bytes = source;
        position = 8 * from;
        end = 8 * (from + length);
    }

    /** Says whether more was read than the message holds. */
    public boolean isOverrun() {
        return position > end;
    }

    public int remaining() {
        return end - position;
    }

    public void skip(int count) {
        position += count;
    }

    public long unsigned(int count) {
        if (count > Integer.SIZE) {
            long value = unsigned(count - Integer.SIZE) << Integer.SIZE | unsigned(Integer.SIZE);
            return isOverrun() ? 0 : value;
        }
        int at = position >> 3;
        int before = position & 7;
        position += count;
        if (count == 0 || isOverrun()) {
            return 0;
        }
        // Five bytes hold any such field. A loop over only its own would be mispredicted.
        long window = octet(at) << 32 | octet(at + 1) << 24 | octet(at + 2) << 16 | octet(at + 3) << 8 | octet(at + 4);
        return window << (24 + before) >>> (Long.SIZE - count);
    }

    /** Reads an unsigned field of up to 31 bits. */
    public int integer(int count) {
        return (int) unsigned(count);
    }

    public boolean flag() {
        return unsigned(1) != 0;
    }

    /** Reads a field in two's complement. */
    public long signed(int count) {
        return unsigned(count) << (64 - count) >> (64 - count);
    }

    /** Reads a field in two's complement, as a multiple of a unit; NaN for the least value, which marks it invalid. */
    public double optional(int count, double unit) {
        long value = signed(count);
        return value == -(1L << (count - 1)) ? Double.NaN : value * unit;
    }

    private long octet(int at) {
        return at < bytes.length ? bytes[at] & 0xFF : 0;
    }
}
