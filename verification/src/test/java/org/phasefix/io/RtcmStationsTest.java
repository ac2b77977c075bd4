package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.verification.support.RtcmMessage;

class RtcmStationsTest {
    private static final long START = GpsTime.of(2025, 3, 12, 3, 0, 0);

    private final Random random = new Random(5);
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();

    /** Station n stands n metres beyond 6,378,000 m on the x axis. */
    private void announce(int station) {
        stream.writeBytes(new RtcmMessage(1005, random)
                .put(12, station)
                .put(10, 0)
                .put(38, (6_378_000L + station) * 10_000)
                .put(40, 0)
                .put(40, 0)
                .frame());
    }

    private void observe(int type, int station, int second) {
        byte[] frame = RtcmMessage.msm(type, (270_000L + second) * 1000, new int[] {2, 23}, 9, false, random);
        byte[] payload = Arrays.copyOfRange(frame, 3, frame.length - 3);
        payload[2] = (byte) station;
        stream.writeBytes(RtcmMessage.frame(payload));
    }

    private List<ObservationEpoch> decode(int chunk) {
        List<ObservationEpoch> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(new Navigation(), epoch -> epochs.add(epoch.copy()));
        decoder.setApproximateTime(START);
        byte[] bytes = stream.toByteArray();
        for (int at = 0; at < bytes.length; at += chunk) {
            decoder.feed(bytes, at, Math.min(chunk, bytes.length - at));
        }
        decoder.finish();
        return epochs;
    }

    /** The station switches at second 10, and is announced before the given second. */
    @ParameterizedTest
    @CsvSource({"7, 1", "10, 512", "14, 33"})
    void shouldGiveEachEpochItsOwnStationsPositionOrNone(int announced, int chunk) {
        announce(1);
        for (int second = 0; second < 20; second++) {
            if (second == announced) {
                announce(2);
            }
            observe(1074, second < 10 ? 1 : 2, second);
        }
        List<ObservationEpoch> epochs = decode(chunk);
        for (int second = 0; second < 20; second++) {
            assertThat(epochs.get(second).placement().x())
                    .isCloseTo(second < 10 ? 6_378_001 : second < announced ? 0 : 6_378_002, within(1e-6));
        }
    }

    @Test
    void shouldTakeAPositionThatIsAlwaysAnnouncedUnderAnotherNumber() {
        observe(1074, 1, 0);
        announce(7);
        observe(1074, 1, 1);
        assertThat(decode(100).getLast().placement().x()).isCloseTo(6_378_007, within(1e-6));
    }

    @Test
    void shouldLearnThatEveryMessageClaimsToEndItsEpoch() {
        for (int second = 0; second < 4; second++) {
            observe(1074, 1, second);
            observe(1094, 1, second);
        }
        assertThat(decode(100)).extracting(ObservationEpoch::size).containsExactly(5, 5, 10, 10, 10);
    }
}
