package org.phasefix.io.geoid;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import org.phasefix.io.binary.Bits;

/** TIFF's LZW: codes of 9 to 12 bits, the highest bit first, that widen one code early. */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 4096;

    private Lzw() {}

    /** Returns the number of bytes written. Each code beyond the first 258 names a run of those. */
    static int expand(ByteBuffer packed, byte[] out) throws DataFormatException {
        byte[] bytes = new byte[packed.remaining()];
        packed.get(bytes);
        Bits bits = new Bits();
        bits.reset(bytes, 0, bytes.length);
        int[] starts = new int[CODES + 1];
        int[] lengths = new int[CODES + 1];
        int last = END;
        int size = 0;
        while (size < out.length) {
            int code = bits.integer(Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(last + 1)));
            if (code == END || bits.isOverrun()) {
                break;
            } else if (code > last) {
                throw new DataFormatException("a code comes before its definition");
            } else if (code == CLEAR) {
                last = END;
                continue;
            }
            int length = Math.min(code < CLEAR ? 1 : lengths[code], out.length - size);
            for (int i = 0; i < length; i++) {
                out[size + i] = code < CLEAR ? (byte) code : out[starts[code] + i];
            }
            last = Math.min(last + 1, CODES);
            starts[last] = size;
            lengths[last] = length + 1; // with the first byte of the next code
            size += length;
        }
        return size;
    }
}
