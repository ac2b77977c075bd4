package org.phasefix.io.binary;

/** The checks that guard frames. */
public final class Checksums {
    private static final int[] CRC24 = table(24, 0x864CFB, 0);
    private static final int[] CRC24_SECOND = table(24, 0x864CFB, 1);
    private static final int[] CRC24_THIRD = table(24, 0x864CFB, 2);
    private static final int[] CRC16 = table(16, 0x1021, 0);

    private Checksums() {}

    /** CRC-24Q, of RTCM 3 and of Galileo's pages. Over data and their CRC it is zero. */
    public static int crc24(byte[] bytes, int from, int count) {
        int crc = 0;
        int i = from;
        for (; i + 3 <= from + count; i += 3) { // a whole register at a time, so that the look-ups overlap
            crc = CRC24_THIRD[(crc >> 16 ^ bytes[i]) & 0xFF]
                    ^ CRC24_SECOND[(crc >> 8 ^ bytes[i + 1]) & 0xFF]
                    ^ CRC24[(crc ^ bytes[i + 2]) & 0xFF];
        }
        for (; i < from + count; i++) {
            crc = (crc << 8 & 0xFFFFFF) ^ CRC24[(crc >> 16 ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    /** CRC-CCITT from a seed of zero, of SBF. */
    public static int crc16(byte[] bytes, int from, int count) {
        int crc = 0;
        for (int i = from; i < from + count; i++) {
            crc = (crc << 8 & 0xFFFF) ^ CRC16[(crc >> 8 ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    /** UBX's sum and sum of sums, as the low and the high byte. */
    public static int fletcher(byte[] bytes, int from, int count) {
        int sum = 0;
        int sums = 0;
        for (int i = from; i < from + count; i++) {
            sum += bytes[i];
            sums += sum;
        }
        return (sums & 0xFF) << 8 | (sum & 0xFF);
    }

    /** The remainders of each byte, followed by so many bytes of zeros. */
    private static int[] table(int width, int polynomial, int zeros) {
        int[] table = new int[256];
        for (int value = 0; value < table.length; value++) {
            int remainder = value << (width - 8);
            for (int bit = 0; bit < 8 * (zeros + 1); bit++) {
                remainder = remainder << 1 ^ ((remainder >> (width - 1) & 1) != 0 ? polynomial : 0);
            }
            table[value] = remainder & ((1 << width) - 1);
        }
        return table;
    }
}
