package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.cli.Main;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.option.Settings;
import org.phasefix.job.fed.FedRun;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;
import org.phasefix.verification.support.Peer;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Spoiler;
import org.phasefix.verification.support.Streams;

/** Wrong dates in streams, which cannot be sorted. */
@Timeout(60)
class LiveDatesTest {
    private static final Vector3 BASE = Streams.DATA.basePosition();

    private static byte[] ahead(List<ObservationEpoch> epochs, int from, int to) {
        return Spoiler.ubx(Spoiler.redated(epochs, from, to, 18_000), Streams.DATA.navigation());
    }

    private static Peer serving(byte[] bytes) throws IOException {
        return new Peer((peer, connection, socket) -> {
            socket.getOutputStream().write(bytes);
            Peer.linger(socket);
        });
    }

    /** The run cannot be given an end, which the wrong dates would pass, so the rover's pipe ends it. */
    @ParameterizedTest
    @CsvSource({"0, 3, 0, 0, false, 32", "5, 20, 0, 0, false, 22", "0, 0, 0, 3, true, 32", "9, 11, 20, 23, true, 36"})
    void shouldGoOnWhenTheDatesComeBack(int from, int to, int baseFrom, int baseTo, boolean liveBase, int fixes)
            throws IOException {
        byte[] base = ahead(Streams.DATA.base(), baseFrom, baseTo);
        try (Peer peer = serving(base)) {
            List<String> command = Run.javaCommand(
                    List.of("-XX:TieredStopAtLevel=1"),
                    Main.class,
                    "solve",
                    List.of("-e", "-r", BASE.x, BASE.y, BASE.z, "-"),
                    liveBase ? "tcpcli://" + peer.place() : Sample.save("base.ubx", base),
                    Sample.FILES.navigation());
            Run run = Run.of(new ProcessBuilder(command)
                    .redirectInput(Sample.save("rover.ubx", ahead(Streams.DATA.rover(), from, to))
                            .toFile()));
            Streams.assertRight(run.output(), fixes);
            assertThat(run.err()).contains("the ranges contradict the date");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 3, 32", "20, 23, 40"})
    void shouldNotWaitForAFedBaseThatIsDatedAhead(int from, int to, int fixes) throws IOException {
        List<String> warnings = new ArrayList<>();
        Settings settings = new Settings();
        for (int axis = 0; axis < 3; axis++) {
            settings.set("ant2-pos" + (axis + 1), String.valueOf(BASE.get(axis) + (axis == 2 ? 50 : 0)), warnings::add);
        }
        FedRun run = new FedRun(settings, warnings::add);
        run.readOrbits(Sample.FILES.navigation().toString());
        byte[] base = ahead(Streams.DATA.base(), from, to);
        byte[] rover = ahead(Streams.DATA.rover(), 0, 0);
        run.feed(FedRun.Role.BASE, base, base.length);
        run.feed(FedRun.Role.ROVER, rover, rover.length);
        int fixed = 0;
        for (Solution solution; (solution = run.next()) != null; ) {
            fixed += solution.quality() == Quality.FIXED ? 1 : 0;
        }
        assertThat(fixed).isGreaterThanOrEqualTo(fixes);
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("the ranges contradict the date"))
                .anyMatch(warning -> warning.contains("from where its own observations put it"));
    }
}
