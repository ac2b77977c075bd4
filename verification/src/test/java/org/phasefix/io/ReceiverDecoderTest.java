package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Checksums;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** UBX and SBF that are made up, mixed and damaged. */
class ReceiverDecoderTest {
    private static final long START = Sample.SCENARIO.start;

    private final List<ObservationEpoch> epochs = new ArrayList<>();
    private final List<Long> marks = new ArrayList<>();

    private final ReceiverDecoder decoder = new ReceiverDecoder(new Navigation(), new ReceiverDecoder.Listener() {
        @Override
        public void epoch(ObservationEpoch epoch) {
            epochs.add(epoch.copy());
        }

        @Override
        public void mark(long time) {
            marks.add(time);
        }
    });

    private static ByteBuffer little(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] sbf(int number, byte[] body) {
        ByteBuffer block = little((14 + body.length + 3) / 4 * 4)
                .put((byte) '$')
                .put((byte) '@')
                .putShort((short) 0)
                .putShort((short) number);
        block.putShort((short) block.capacity())
                .putInt(270_000_000)
                .putShort((short) 2357)
                .put(body);
        return block.putShort(2, (short) Checksums.crc16(block.array(), 4, block.capacity() - 4))
                .array();
    }

    /** G05 with L1 in full, and L2C 1.5 m shorter. */
    static byte[] measEpoch() {
        ByteBuffer body = little(38)
                .put(new byte[] {1, 20, 12, 0, 0, 0, 1, 0, 5, 5})
                .putInt(123)
                .putInt(-12_345_000);
        body.putShort((short) 250)
                .put((byte) 0)
                .put((byte) 140)
                .putShort((short) 300)
                .put((byte) 0)
                .put((byte) 1);
        return sbf(
                4027,
                body.put(new byte[] {3, (byte) 254, 120, 7, -1, 4})
                        .putShort((short) -1500)
                        .putShort((short) -500)
                        .putShort((short) 10)
                        .array());
    }

    /** The epochs with NMEA between them, and the base's RTCM as the rover got it. */
    private static byte[] mixed() {
        return Streams.all(i -> RtcmStream.join(List.of(
                Streams.base(i),
                "$GNGGA,,,,,,0,00,,,M,,M,,*78\r\n".getBytes(StandardCharsets.US_ASCII),
                Streams.rover(i))));
    }

    private void feed(byte[] bytes) {
        decoder.feed(bytes, 0, bytes.length);
    }

    private static byte[] rawx(int second, int lock, int deviation, int status) {
        ByteBuffer message = little(48)
                .putDouble(270_000 + second)
                .putShort((short) 2357)
                .put(11, (byte) 1)
                .put(13, (byte) 1)
                .position(16);
        message.putDouble(2.2e7)
                .putDouble(1e8)
                .putFloat(5)
                .put(new byte[] {0, 5, 0, 0})
                .putShort((short) lock);
        return UbxWriter.frame(
                0x0215,
                message.put(new byte[] {40, 5, (byte) deviation, 5, (byte) status})
                        .array());
    }

    @Test
    void shouldTurnRawxsFieldsIntoFlags() {
        int[][] rows = {
            {5000, 1, 7},
            {6000, 1, 7},
            {7000, 6, 7},
            {20, 1, 1},
            {1020, 1, 3},
            {2020, 1, 15},
            {3020, 1, 14},
            {3100, 1, 15}
        };
        for (int i = 0; i < rows.length; i++) {
            feed(rawx(i, rows[i][0], rows[i][1], rows[i][2]));
        }
        assertThat(epochs)
                .extracting(epoch -> (Double.isNaN(epoch.pseudorange(0)) ? "-" : "C")
                        + (Double.isNaN(epoch.phase(0)) ? "-" : "L")
                        + epoch.flags(0))
                .containsExactly("CL0", "CL0", "C-0", "C-0", "CL3", "CL1", "-L0", "CL1");
    }

    @Test
    void shouldDecodeBothKindsOfSbfsSubBlocks() {
        feed(measEpoch());
        ObservationEpoch epoch = epochs.getFirst();
        double code = (5 * 0x1p32 + 123) / 1e3;
        assertThat(epoch.time()).isEqualTo(START);
        assertThat(epoch.satellite(1) + " " + epoch.signal(0) + " " + epoch.signal(1) + " " + epoch.flags(1))
                .isEqualTo("G05 1C 2L 2");
        assertThat(new double[] {
                    epoch.pseudorange(0),
                    epoch.phase(0),
                    epoch.doppler(0),
                    epoch.snr(0),
                    epoch.pseudorange(1),
                    epoch.phase(1),
                    epoch.doppler(1)
                })
                .containsExactly(
                        new double[] {
                            code,
                            code * 1575.42e6 / 299_792_458 + 0.25,
                            -1234.5,
                            45,
                            code - 1.5,
                            (code - 1.5) * 1227.6e6 / 299_792_458 - 0.5,
                            -1234.5 * 60 / 77 + 0.001
                        },
                        within(1e-6));
    }

    /** The block of {@link #measEpoch} with one byte of its body changed. */
    private static byte[] measEpoch(int at, int value) {
        byte[] body = Arrays.copyOfRange(measEpoch(), 14, 52);
        body[at] = (byte) value;
        return sbf(4027, body);
    }

    @Test
    void shouldKnowAllTenSatellitesOfQzssInSbf() {
        byte[] body = Arrays.copyOfRange(measEpoch(8, 190), 14, 52);
        body[7] = 6; // L1 C/A
        feed(sbf(4027, body));

        assertThat(epochs.getFirst().satellite(0)).hasToString("J10");
    }

    @Test
    void shouldTakeTheAntennasPlaceFromSbfsSetUp() {
        feed(sbf(
                5902,
                little(254)
                        .putFloat(242, 1.5f)
                        .putFloat(246, 0.25f)
                        .putFloat(250, -0.5f)
                        .array()));
        feed(measEpoch());

        assertThat(epochs.getFirst().placement())
                .extracting("east", "north", "up")
                .containsExactly(0.25, -0.5, 1.5);
    }

    @Test
    void shouldSayThatMeasurementsAreScrambled() {
        byte[] block = measEpoch(3, 0x80);
        Run run = Run.phasefix(
                "solve", "-p", 0, Sample.save("locked.sbf", Streams.all(i -> block)), Sample.FILES.navigation());

        assertThat(run.err()).contains("scrambled", "Measurement Availability").doesNotContain("damaged");
    }

    @Test
    void shouldGiveMarksInGpsTime() {
        for (int flags : new int[] {0x54, 0x4C, 0xD0, 0x14}) { // UTC, GNSS time, a rising edge, and no valid time
            feed(UbxWriter.frame(
                    0x0D03,
                    little(28)
                            .put(1, (byte) flags)
                            .putShort(6, (short) 2357)
                            .putInt(16, 270_000_100)
                            .putInt(20, 500)
                            .array()));
        }
        feed(sbf(5924, little(16).putFloat(2, 0x1p-11f).putDouble(6, 0x1p-9).array()));
        assertThat(marks).extracting(time -> time - START).containsExactly(18_100_000_500L, 100_000_500L, -1_464_844L);
    }

    @Property(tries = 30, seed = "3")
    void shouldFindTheSameEpochsInAnyChunksAndPastDamage(
            @ForAll @IntRange(min = 1, max = 5000) int chunk,
            @ForAll @IntRange(max = 3000) int start,
            @ForAll @IntRange(min = 20_000, max = 100_000) int hole) {
        byte[] whole = mixed();
        byte[] bytes = RtcmStream.join(
                List.of(Arrays.copyOfRange(whole, start, hole), Arrays.copyOfRange(whole, hole + 7, whole.length)));
        List<ObservationEpoch> found = new ArrayList<>();
        ReceiverDecoder chunked = new ReceiverDecoder(new Navigation(), epoch -> found.add(epoch.copy()));
        for (int at = 0; at < bytes.length; at += chunk) {
            chunked.feed(bytes, at, Math.min(chunk, bytes.length - at));
        }
        chunked.finish();
        assertThat(found)
                .hasSizeGreaterThanOrEqualTo(Sample.EPOCHS - 2)
                .allSatisfy(epoch -> assertThat(epoch.phase(0))
                        .isEqualTo(Streams.DATA
                                .rover()
                                .get((int) ((epoch.time() - START) / GpsTime.SECOND))
                                .phase(0)));
        assertThat(chunked.damagedMessages()).isLessThanOrEqualTo(1);
    }

    @Test
    void shouldSolveAMixedLogThatIsPackedDamagedAndStartsWithNmea() throws IOException {
        byte[] log = mixed();
        log[log.length / 2] ^= 1;
        log[log.length / 4 - 100] ^= 1;
        byte[] prelude = "$GNGGA,,,,,,0,00,,,M,,M,,*78\r\n".repeat(1000).getBytes(StandardCharsets.US_ASCII);
        Path rover = Sample.save("rover.gz", Sample.gzip(RtcmStream.join(List.of(prelude, log))));
        Run run = Run.phasefix("solve", "-e", rover, Sample.FILES.base(), Sample.FILES.navigation());
        Streams.assertRight(run.output(), Sample.EPOCHS - 2);
        assertThat(run.err()).containsOnlyOnce("warning").containsPattern("messages are skipped \\([12] in all\\)");
        assertThat(Run.phasefix("inspect", "--json", rover).output())
                .contains("\"kind\":\"ubx\"", "\"format\":\"RTCM 3, UBX\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw/ubx/gnss_1730.ubx", "raw/sbf/log_0000.sbf"})
    void shouldAllocateNothingOnceItKnowsTheEphemerides(String name) throws IOException {
        byte[] log = Files.readAllBytes(Needs.data(name));
        int[] rows = {0};
        ReceiverDecoder counting = new ReceiverDecoder(new Navigation(), epoch -> rows[0] += epoch.size());
        assertThat(Allocation.onceWarm(1, () -> counting.feed(log, 0, log.length)))
                .isZero();
        assertThat(rows[0]).isGreaterThan(1000);
    }
}
