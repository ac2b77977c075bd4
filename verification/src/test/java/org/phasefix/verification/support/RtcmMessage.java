package org.phasefix.verification.support;

import java.util.BitSet;
import java.util.Random;

/** Builds an RTCM 3 frame field by field. */
public final class RtcmMessage {
    private final BitSet bits = new BitSet();
    private final Random random;
    private int length;

    public RtcmMessage(int type, Random random) {
        this.random = random;
        put(12, type);
    }

    public RtcmMessage put(int width, long value) {
        for (int i = width - 1; i >= 0; i--) {
            bits.set(length++, (value >> i & 1) == 1);
        }
        return this;
    }

    /** Adds bits of any value. */
    public RtcmMessage any(int width) {
        for (int i = 0; i < width; i++) {
            bits.set(length++, random.nextBoolean());
        }
        return this;
    }

    public RtcmMessage anyUpTo(int totalBits) {
        return any(totalBits - length);
    }

    /** Adds an eccentricity, some other bits and the root of a semi-major axis of 25,000 km. */
    public RtcmMessage ellipse(int between) {
        return put(6, 0).any(26).any(between).put(32, 5000L << 19);
    }

    /** Returns MSM4 to MSM7 for three satellites on two signals, with one cell left out. */
    public static byte[] msm(int type, long epoch, int[] signals, int lockTime, boolean more, Random random) {
        boolean fine = type % 10 >= 6;
        boolean rates = type % 2 == 1;
        RtcmMessage message = new RtcmMessage(type, random)
                .put(12, 0)
                .put(30, epoch)
                .put(1, more ? 1 : 0)
                .put(18, 0)
                .put(64, 0b1101L << 59)
                .put(32, 1L << 32 - signals[0] | 1L << 32 - signals[1])
                .put(6, 0b111011)
                .put(24, 0x46_48_4B);
        message.put(rates ? 12 : 0, 0x888).any(30).any(rates ? 42 : 0).any(5 * (fine ? 20 + 24 : 15 + 22));
        for (int cell = 0; cell < 5; cell++) {
            message.put(fine ? 10 : 4, lockTime);
        }
        message.any(5);
        for (int cell = 0; cell < 5; cell++) {
            message.put(1, 1).any(fine ? 9 : 5);
        }
        return message.any(rates ? 75 : 0).frame();
    }

    public byte[] frame() {
        byte[] payload = new byte[(length + 7) / 8];
        bits.stream().forEach(i -> payload[i / 8] |= (byte) (0x80 >> i % 8));
        return frame(payload);
    }

    public static byte[] frame(byte[] payload) {
        java.nio.ByteBuffer frame = java.nio.ByteBuffer.allocate(payload.length + 6)
                .put((byte) 0xD3)
                .putShort((short) payload.length)
                .put(payload);
        int crc = 0;
        for (int i = 0; i < frame.position(); i++) {
            crc ^= (frame.get(i) & 0xFF) << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ ((crc & 0x800000) == 0 ? 0 : 0x1864CFB);
            }
        }
        return frame.put((byte) (crc >> 16)).putShort((short) crc).array();
    }
}
