package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.verification.support.Peer;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** Which input is whose, when none has a name. */
class GroupingTest {
    private static Path rover(int from, int to) {
        return Sample.save(
                "rover.ubx",
                RtcmStream.join(
                        IntStream.range(from, to).mapToObj(Streams::rover).toList()));
    }

    private static Path base(int from, int to) {
        return Sample.save(
                "base.rtcm3",
                RtcmStream.join(
                        IntStream.range(from, to).mapToObj(Streams::base).toList()));
    }

    private static Run solve(Object... arguments) {
        return Run.phasefix("solve", "-e", List.of(arguments), Sample.FILES.navigation());
    }

    @Test
    void shouldSortLogsByTheirRanges() {
        String whole = solve(rover(0, 40), base(0, 40)).output();

        assertThat(Position.parse(solve(rover(0, 25), rover(20, 40), base(0, 10), base(10, 40))
                        .output()))
                .extracting(position -> position.at().toString())
                .isEqualTo(Position.parse(whole).stream()
                        .map(position -> position.at().toString())
                        .toList())
                .hasSize(40);
    }

    @Test
    void shouldTakeSinglePointsFromTheFirstReceiverAlone() {
        Run run = solve("-p", 0, rover(10, 30), base(0, 40));

        assertThat(Position.parse(run.output())).hasSize(20);
        assertThat(run.err()).containsPattern("base.rtcm3 is of another receiver");
        assertThat(Position.parse(solve("-p", 0, rover(0, 10), rover(20, 30)).output()))
                .hasSize(20);
    }

    @Test
    void shouldRefuseALogThatMightBeEithers() {
        solve(rover(20, 40), base(0, 10), base(10, 40)).assertRefused(3, "base.rtcm3 names no receiver", "--base");
    }

    @Test
    @Timeout(60)
    void shouldTakeEphemeridesFromAThirdStream() throws IOException {
        byte[] orbits = RtcmStream.join(Streams.DATA.navigation().ephemerides().stream()
                .filter(orbit -> orbit.satellite().constellation() == Constellation.GPS)
                .map(orbit -> RtcmStream.ephemeris((KeplerEphemeris) orbit, 2357 % 1024, 0))
                .toList());
        try (Peer third = new Peer((peer, connection, socket) -> {
                    socket.getOutputStream().write(orbits);
                    Peer.linger(socket);
                });
                Peer rover = new Peer((peer, connection, socket) -> {
                    for (int i = 0; i < Sample.EPOCHS; i++) {
                        socket.getOutputStream().write(Streams.rover(i));
                        Thread.sleep(50);
                    }
                    Peer.linger(socket);
                })) {
            Run run = Run.phasefix(
                    "solve", "-p", 0, Streams.UNTIL_THE_END, "tcpcli://" + rover.place(), "tcpcli://" + third.place());

            assertThat(Position.parse(run.output())).hasSizeGreaterThan(5).allMatch(point -> point.quality() == 5);
        }
    }
}
