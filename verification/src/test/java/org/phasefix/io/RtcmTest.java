package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.RtcmMessage;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class RtcmTest {
    private static final int WEEK = 2357;
    private static final int SECOND = 270_000;
    private static final int[] GPS_SIGNALS = {2, 10};

    private final Random random = new Random(3);
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats/rtklib/GMSD7_20121014.rtcm3",
                "formats/rtklib/testglo.rtcm3",
                "baselines/beidou-rtcm/rover.rtcm3"
            })
    void shouldAgreeWithConvbinOnRecordings(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(Needs.data(name));
        assertAgreement(bytes, Readings.of(Needs.data(name)).epochs().getFirst().time());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 7})
    void shouldAgreeWithConvbinOnEachMsmOfEachSystem(int kind) throws IOException {
        int[][] signals = {GPS_SIGNALS, {2, 8}, {2, 23}, {2, 23}, {2, 16}, {2, 14}};
        stream.writeBytes(gpsEphemeris());
        for (int second = 0; second < 5; second++) {
            for (int system = 0; system < signals.length; system++) {
                long epoch =
                        switch (system) {
                            case 1 -> 3L << 27 | 1000L * (6 * 3600 - 18 + second); // Wednesday, Moscow time
                            case 5 -> 1000L * (SECOND - 14 + second);
                            default -> 1000L * (SECOND + second);
                        };
                if (system != 1 || kind % 2 == 1) { // MSM4 and MSM6 lack GLONASS's channel
                    stream.writeBytes(
                            RtcmMessage.msm(1070 + 10 * system + kind, epoch, signals[system], 9, system < 5, random));
                }
            }
        }
        assertThat(assertAgreement(stream.toByteArray(), GpsTime.ofWeek(WEEK, SECOND)))
                .isEqualTo(kind % 2 == 1 ? 150 : 125);
    }

    @Test
    void shouldReadL1CbOfQzss() {
        List<String> signals = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(
                new Navigation(),
                epoch -> signals.add(
                        "" + epoch.signal(0).band() + epoch.signal(0).attribute()));
        decoder.setApproximateTime(GpsTime.ofWeek(WEEK, SECOND));
        byte[] message = RtcmMessage.msm(1117, 1000L * SECOND, new int[] {3, 16}, 9, false, random);
        decoder.feed(message, 0, message.length);
        decoder.finish();

        assertThat(signals).containsExactly("L1E");
    }

    @Test
    void shouldAgreeWithConvbinOnEphemerides() throws IOException {
        stream.writeBytes(gpsEphemeris());
        stream.writeBytes(RtcmMessage.msm(1077, 1000L * SECOND, GPS_SIGNALS, 9, false, random));
        for (int type : new int[] {1045, 1046}) {
            stream.writeBytes(message(type)
                    .put(6, type - 1040)
                    .put(12, WEEK - 1024)
                    .any(10)
                    .put(8, 107)
                    .any(14)
                    .put(14, SECOND / 60)
                    .any(6 + 21 + 31 + 80)
                    .ellipse(16)
                    .put(14, SECOND / 60)
                    .anyUpTo(type == 1045 ? 496 : 504)
                    .frame());
        }
        stream.writeBytes(message(1042)
                .put(6, 21)
                .put(13, WEEK - 1356)
                .any(23)
                .put(17, SECOND / 8)
                .any(62 + 84)
                .ellipse(18)
                .put(17, SECOND / 8)
                .anyUpTo(511)
                .frame());
        stream.writeBytes(message(1044)
                .put(4, 2)
                .put(16, SECOND / 16)
                .any(54 + 80)
                .ellipse(16)
                .put(16, SECOND / 16)
                .any(184)
                .put(10, WEEK % 1024)
                .anyUpTo(485)
                .frame());
        stream.writeBytes(message(1041)
                .put(6, 3)
                .put(10, WEEK % 1024)
                .any(50)
                .put(16, SECOND / 16)
                .any(50 + 90 + 46)
                .put(16, SECOND / 16)
                .ellipse(0)
                .anyUpTo(482)
                .frame());
        assertAgreement(stream.toByteArray(), GpsTime.ofWeek(WEEK, SECOND));
        assertThat(decode(stream.toByteArray(), 0, 1000).navigation().ephemerides())
                .hasSize(6);
    }

    @Test
    void shouldDecodeAlikeInAnyChunksAndPastJunk() {
        ByteArrayOutputStream dirty = new ByteArrayOutputStream();
        for (int i = 0; i < 200; i++) {
            byte[] frame = RtcmMessage.msm(1074 + i % 4, 1000L * (SECOND + i), GPS_SIGNALS, 9, false, random);
            stream.writeBytes(frame);
            dirty.write(frame, 0, random.nextInt(frame.length - 3));
            dirty.writeBytes(new byte[] {(byte) 0xD3, 0, (byte) random.nextInt()});
            dirty.writeBytes(frame);
        }
        long start = GpsTime.ofWeek(WEEK, SECOND);
        List<String> whole =
                decode(stream.toByteArray(), start, Integer.MAX_VALUE).lines();
        assertThat(whole).hasSize(1000);
        for (int chunk : new int[] {1, 7, 300}) {
            assertThat(decode(dirty.toByteArray(), start, chunk).lines()).isEqualTo(whole);
        }
    }

    @Test
    void shouldCrossAWeekAndTurnAShorterLockIntoASlip() {
        int[] locks = {8, 9, 9, 2};
        for (int i = 0; i < locks.length; i++) {
            stream.writeBytes(
                    RtcmMessage.msm(1074, (604_798 + i) % 604_800 * 1000L, GPS_SIGNALS, locks[i], false, random));
        }
        List<ObservationEpoch> epochs =
                decode(stream.toByteArray(), GpsTime.ofWeek(WEEK, 600_000), 50).epochs();
        assertThat(epochs.getLast().time()).isEqualTo(GpsTime.ofWeek(WEEK + 1, 1));
        assertThat(epochs.subList(1, 4))
                .extracting(epoch -> epoch.flags(0) & ObservationEpoch.LOST_LOCK)
                .containsExactly(0, 0, 1);
    }

    @Test
    void shouldAllocateNothingForAMessage() {
        stream.writeBytes(gpsEphemeris());
        stream.writeBytes(
                message(1006).put(22, 0).put(38, 63_781_370_000L).put(96, 0).frame());
        for (int i = 0; i < 7; i++) {
            stream.writeBytes(RtcmMessage.msm(1074 + i % 4, 1000L * (SECOND + i), GPS_SIGNALS, 9, false, random));
        }
        byte[] bytes = stream.toByteArray();
        RtcmDecoder decoder = new RtcmDecoder(new Navigation(), epoch -> {});
        assertThat(Allocation.onceWarm(100, () -> decoder.feed(bytes, 0, bytes.length)))
                .isZero();
        assertThat(decoder.messages()).isGreaterThan(900);
        assertThat(decoder.damagedMessages()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, -71.94", "1, 0"})
    void shouldApplyAGlonassBiasUnlessThePhasesAreAligned(int aligned, double metres) {
        byte[] biases = message(1230)
                .put(12, 0)
                .put(1, aligned)
                .put(3, 0)
                .put(4, 0b1000)
                .put(16, -3597)
                .frame();
        byte[] epoch = RtcmMessage.msm(1087, 3L << 27 | 21_600_000, new int[] {2, 8}, 500, false, random);
        stream.writeBytes(biases);
        stream.writeBytes(epoch);
        long time = GpsTime.of(2025, 3, 12, 3, 0, 0);
        Readings plain = decode(epoch, time, 100);
        ObservationEpoch before = plain.epochs().getFirst();
        ObservationEpoch after =
                decode(stream.toByteArray(), time, 100).epochs().getFirst();
        assertThat(after.size()).isEqualTo(5);
        for (int i = 0; i < after.size(); i++) {
            Band band = after.signal(i).band();
            double wavelength = 299_792_458 / plain.navigation().frequency(after.satellite(i), band);
            assertThat((after.phase(i) - before.phase(i)) * wavelength)
                    .isCloseTo(wavelength < 0.2 ? metres : 0, within(1e-6));
        }
    }

    private RtcmMessage message(int type) {
        return new RtcmMessage(type, random);
    }

    private byte[] gpsEphemeris() {
        return message(1019)
                .put(6, 5)
                .put(10, WEEK % 1024)
                .any(28)
                .put(16, SECOND / 16)
                .any(56 + 80)
                .ellipse(16)
                .put(16, SECOND / 16)
                .anyUpTo(488)
                .frame();
    }

    private static Readings decode(byte[] bytes, long approximateTime, int chunk) {
        Readings result = new Readings(new ArrayList<>(), List.of(), new Navigation());
        RtcmDecoder decoder =
                new RtcmDecoder(result.navigation(), epoch -> result.epochs().add(epoch.copy()));
        if (approximateTime != 0) {
            decoder.setApproximateTime(approximateTime);
        }
        for (long at = 0; at < bytes.length; at += chunk) {
            decoder.feed(bytes, (int) at, (int) Math.min(chunk, bytes.length - at));
        }
        decoder.finish();
        return result;
    }

    /** Returns the number of signals compared. */
    private int assertAgreement(byte[] bytes, long time) throws IOException {
        Run.program(
                Needs.program("convbin"),
                "-r",
                "rtcm3",
                "-v",
                "3.04",
                "-f",
                6,
                "-od",
                "-os",
                "-tr",
                List.of(GpsTime.format(time).split(" ")),
                "-o",
                folder.resolve("o"),
                "-n",
                folder.resolve("n"),
                Sample.save("log.rtcm3", bytes));
        Readings ours = decode(bytes, time, 4096);
        Map<String, double[]> values = ours.values();
        Map<String, double[]> theirs = Readings.of(folder.resolve("o")).values();
        assertThat(theirs).isNotEmpty().allSatisfy((key, expected) -> {
            assertThat(values.containsKey(key)).as(key).isTrue();
            for (int i = 0; i < 4; i++) {
                if (expected[i] != 0
                        && !Double.isNaN(expected[i])) { // its Doppler is a float, and all have three decimals
                    assertThat(values.get(key)[i]).as(key).isCloseTo(expected[i], within(i == 2 ? 0.003 : 0.001));
                }
            }
        });
        Navigation converted = new Navigation();
        GnssFiles.readNavigation(folder.resolve("n"), converted, warning -> {});
        for (Ephemeris expected : converted.ephemerides()) {
            assertThat(ours.navigation().ephemerides())
                    .as(expected.toString())
                    .anyMatch(found -> isSame(found, expected));
        }
        return theirs.size();
    }

    private static boolean isSame(Ephemeris found, Ephemeris expected) {
        if (!found.satellite().equals(expected.satellite()) || found.referenceTime() != expected.referenceTime()) {
            return false;
        }
        SatelliteState a = new SatelliteState();
        SatelliteState b = new SatelliteState();
        found.evaluate(expected.referenceTime() + 600 * GpsTime.SECOND, a);
        expected.evaluate(expected.referenceTime() + 600 * GpsTime.SECOND, b);
        return a.position.distance(b.position) < 0.01
                && Math.abs(a.clockBias - b.clockBias) < 1e-12
                && found.isHealthy() == expected.isHealthy();
    }
}
