package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.binary.Checksums;

class BitsTest {
    private static final BigInteger CRC24Q = BigInteger.valueOf(0x1864CFB);

    private final byte[] bytes = new byte[20];

    BitsTest() {
        new Random(1).nextBytes(bytes);
    }

    @Test
    void shouldReadEveryFieldUpToTheEndAndZerosBeyond() {
        Bits bits = new Bits();
        for (int length : new int[] {11, bytes.length - 2}) {
            BigInteger message = new BigInteger(1, bytes, 2, length);
            for (int start = 0; start <= 8 * length; start++) {
                for (int count = 0; count <= Long.SIZE; count++) {
                    int left = 8 * length - start - count;
                    BigInteger field = message.shiftRight(left).mod(BigInteger.TWO.pow(count));
                    bits.reset(bytes, 2, length);
                    bits.skip(start);

                    assertThat(bits.unsigned(count)).isEqualTo(left < 0 ? 0 : field.longValue());
                    assertThat(bits.remaining()).isEqualTo(left);
                }
            }
        }
    }

    @Test
    void shouldGiveTheRemainderByTheCrcPolynomialAtEveryLength() {
        for (int length = 0; length < bytes.length; length++) {
            BigInteger rest = new BigInteger(1, bytes, 1, length).shiftLeft(24);
            while (rest.bitLength() > 24) {
                rest = rest.xor(CRC24Q.shiftLeft(rest.bitLength() - 25));
            }

            assertThat(Checksums.crc24(bytes, 1, length)).isEqualTo(rest.intValue());
        }
    }
}
