package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.verification.support.RtcmMessage;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** The week of observations, from ephemerides that may be stale, or counted from their transmission. */
class RtcmWeekTest {
    private static final int WEEK = 2357;
    private static final KeplerEphemeris ORBIT = (KeplerEphemeris)
            new Simulator(Sample.SCENARIO).navigation().ephemerides().getFirst();

    private final Random random = new Random(4);
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private int satellites;

    /** Each word is a count, a week from the true one, and a reference time in the week. */
    private void ephemerides(String words) {
        for (String word : words.split(" ", -1)) {
            int[] fields =
                    Stream.of(word.split(":", -1)).mapToInt(Integer::parseInt).toArray();
            for (int i = 0; i < fields[0]; i++) {
                KeplerEphemeris orbit = new KeplerEphemeris(
                        Satellite.of(Constellation.GPS, ++satellites),
                        GpsTime.ofWeek(WEEK, fields[2]),
                        1,
                        0,
                        ORBIT.clock(),
                        ORBIT.elements(),
                        ORBIT.perturbations(),
                        0,
                        0);
                stream.writeBytes(RtcmStream.ephemeris(orbit, WEEK + fields[1], 0));
            }
        }
    }

    private void observe(int type, long milliseconds, boolean more) {
        stream.writeBytes(RtcmMessage.msm(type, milliseconds, new int[] {2, 8}, 9, more, random));
    }

    @ParameterizedTest
    @CsvSource({
        "Saturday night by transmission, 597600, 9:0:0 2:0:597600, 11",
        "Saturday night by reference time, 597600, 9:1:0 2:0:597600, 11",
        "Saturday night with nothing else, 604000, 6:0:0, 6",
        "Sunday morning with Saturday's, 20, 5:-1:0 2:0:7200, 7",
        "Sunday morning as Galileo sends it, 20, 6:0:604208, 6",
        "stale by days, 475200, 1:0:0 5:0:482400, 5",
        "stale by just a week, 475200, 1:-1:475200 5:0:482400, 5"
    })
    void shouldFindTheWeekAndDateTheEphemerides(String name, int second, String orbits, int usable) throws IOException {
        ephemerides(orbits);
        observe(1074, second * 1000L, false);
        Readings readings = Readings.of(Sample.save("log.rtcm3", stream.toByteArray()));
        long time = GpsTime.ofWeek(WEEK, second);
        assertThat(readings.epochs())
                .as(name)
                .extracting(ObservationEpoch::time)
                .containsExactly(time);
        assertThat(IntStream.rangeClosed(1, satellites)
                        .filter(number ->
                                readings.navigation().select(Satellite.of(Constellation.GPS, number), time) != null))
                .hasSize(usable);
    }

    @Test
    void shouldDateALogByEphemeridesAtItsEnd() {
        observe(1074, 475_200_000, false);
        observe(1074, 475_201_000, false);
        ephemerides("1:0:0 3:0:482400");
        assertThat(Run.phasefix("inspect", "--json", Sample.save("log.rtcm3", stream.toByteArray()))
                        .output())
                .contains("\"records\":2", "\"start\":\"2025/03/14 12:00:00\"");
    }

    @Test
    void shouldTakeTheDayOfALeadingGlonassMessageFromTheNext() {
        observe(1087, 7L << 27 | (15 * 3600 - 18) * 1000L, true);
        observe(1077, 475_200_000, false);
        List<ObservationEpoch> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(new Navigation(), epoch -> epochs.add(epoch.copy()));
        decoder.setApproximateTime(GpsTime.ofWeek(WEEK, 475_200 - 2 * 86_400));
        decoder.feed(stream.toByteArray(), 0, stream.size());
        assertThat(epochs).extracting(ObservationEpoch::time).containsExactly(GpsTime.ofWeek(WEEK, 475_200));
        assertThat(epochs.getFirst().size()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"0, 2, true", "6, 16, true", "14, 4096, true", "15, Infinity, false"})
    void shouldReadTheAccuracy(int index, double metres, boolean healthy) {
        Navigation navigation = new Navigation();
        byte[] frame = RtcmStream.ephemeris(ORBIT, WEEK, index);
        new RtcmDecoder(navigation, epoch -> {}).feed(frame, 0, frame.length);
        assertThat(navigation.ephemerides().getFirst().accuracy()).isEqualTo(metres);
        assertThat(navigation.ephemerides().getFirst().isHealthy()).isEqualTo(healthy);
    }
}
