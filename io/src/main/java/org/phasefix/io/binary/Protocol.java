package org.phasefix.io.binary;

import org.jspecify.annotations.Nullable;

/** How each protocol frames its messages. */
public enum Protocol {
    /** A preamble, ten bits of length, the message and a CRC. */
    RTCM("RTCM 3", 3),

    /** Two bytes of sync, class, id, the payload's length, the payload and a checksum. */
    UBX("UBX", 6),

    /** Two bytes of sync, a CRC, the block's number, its whole length and the body. */
    SBF("SBF", 8);

    /** Twice the largest message of observations. */
    static final int LONGEST_FRAME = 16_384;

    /** The bytes that give the length. */
    final int head;

    private final String label;

    Protocol(String label, int head) {
        this.label = label;
        this.head = head;
    }

    public String label() {
        return label;
    }

    /** Returns the protocol whose frames may start with these two bytes, or null. */
    static @Nullable Protocol startingWith(byte first, byte second) {
        return switch (first) {
            case (byte) 0xD3 -> (second & 0xFC) == 0 ? RTCM : null;
            case (byte) 0xB5 -> second == 0x62 ? UBX : null;
            case '$' -> second == '@' ? SBF : null;
            default -> null;
        };
    }

    /** Returns the length of the whole frame from its head, or zero if no frame has such a head. */
    int frameLength(byte[] bytes, int at) {
        int length =
                switch (this) {
                    case RTCM -> ((bytes[at + 1] & 3) << 8 | (bytes[at + 2] & 0xFF)) + 6;
                    case UBX -> word(bytes, at + 4) + 8;
                    case SBF -> word(bytes, at + 6) % 4 == 0 ? word(bytes, at + 6) : 0;
                };
        return length >= head && length <= LONGEST_FRAME ? length : 0;
    }

    /** Says whether a frame holds observations in a receiver's own format: UBX's RXM-RAWX, or SBF's MeasEpoch. */
    public boolean isOwnObservation(byte[] frame, int at) {
        return this == UBX ? word(frame, at + 2) == 0x1502 : this == SBF && (word(frame, at + 4) & 0x1FFF) == 4027;
    }

    boolean isIntact(byte[] bytes, int at, int length) {
        return switch (this) {
            case RTCM -> Checksums.crc24(bytes, at, length) == 0;
            case UBX -> Checksums.fletcher(bytes, at + 2, length - 4) == word(bytes, at + length - 2);
            case SBF -> Checksums.crc16(bytes, at + 4, length - 4) == word(bytes, at + 2);
        };
    }

    private static int word(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
    }
}
