package org.phasefix.job.fed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.phasefix.job.fed.FedRun.Role.BASE;
import static org.phasefix.job.fed.FedRun.Role.ROVER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.rtcm.RtcmWriter;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Baseline;

class FedRunTest {
    private static final Baseline DATA = Baseline.simulated(scenario -> scenario.epochs = 60);
    private static final byte[] STATION = RtcmWriter.station(DATA.basePosition());

    private final List<String> warnings = new ArrayList<>();

    @Test
    void shouldNeverWaitForTheBaseAndUseItWhenItComes() throws IOException {
        FedRun run = start("");
        feed(run, ROVER, ubx(0));
        assertThat(solve(run)).extracting(Solution::obstacle).containsExactly(Obstacle.NO_BASE_DATA);
        feed(run, BASE, rtcm(1));
        feed(run, ROVER, ubx(1));
        assertThat(solve(run)).extracting(Solution::obstacle).containsExactly(Obstacle.NO_BASE_POSITION);
        feed(run, BASE, STATION, rtcm(2));
        feed(run, ROVER, ubx(2), ubx(3), ubx(4));

        List<Solution> solutions = solve(run);

        assertThat(solutions).extracting(Solution::quality).containsOnly(Quality.FIXED);
        assertThat(solutions).extracting(Solution::age).containsExactly(0.0, 1.0, 2.0);
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldKeepRtcmUntilItsWeekIsKnown() throws IOException {
        FedRun run = start("");
        feed(run, BASE, STATION);
        for (int i = 0; i < 5; i++) {
            feed(run, BASE, rtcm(i));
            feed(run, ROVER, RtcmWriter.msm7(DATA.rover().get(i), DATA.navigation()));
        }
        assertThat(solve(run)).isEmpty();

        run.setApproximateTime(DATA.rover().getFirst().time());

        assertThat(solve(run)).hasSize(5).allMatch(solution -> solution.quality() == Quality.FIXED);
    }

    @Test
    void shouldPreferAGivenBasePosition() throws IOException {
        Vector3 given = new Vector3().set(DATA.basePosition()).addScaled(1, new Vector3(1, 0, 0));
        FedRun run = start("ant2-pos1=" + given.x + "\nant2-pos2=" + given.y + "\nant2-pos3=" + given.z);
        feed(run, BASE, STATION, rtcm(0));
        feed(run, ROVER, ubx(0));

        assertThat(solve(run).getFirst().basePosition().distance(given)).isZero();
    }

    @Test
    void shouldBoundEachBacklogAndSayWhatThatCosts() throws IOException {
        FedRun run = start("");
        byte[] filler = new byte[FedRun.BACKLOG];
        feed(run, BASE, filler, STATION, rtcm(0));
        assertThat(warnings).anyMatch(warning -> warning.contains("oldest bytes are dropped"));
        feed(run, ROVER, ubx(0));
        feed(run, BASE, filler, rtcm(1));
        assertThat(warnings).anyMatch(warning -> warning.contains("oldest epochs go unused"));
        assertThat(run.waiting(BASE)).isLessThanOrEqualTo(FedRun.BACKLOG);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> feed(run, ROVER, filler))
                .withMessageContaining("full");
        feed(run, ROVER, ubx(1));

        assertThat(solve(run)).extracting(Solution::quality).containsExactly(Quality.SINGLE, Quality.FIXED);
    }

    @Test
    void shouldAllocateNothingForAnEpoch() throws IOException {
        FedRun run = start("");
        List<byte[]> rover = DATA.rover().stream()
                .map(epoch -> UbxWriter.rawx(epoch, DATA.navigation()))
                .toList();
        List<byte[]> base = DATA.base().stream()
                .map(epoch -> RtcmWriter.msm7(epoch, DATA.navigation()))
                .toList();
        int[] fixes = {0};
        long[] bytes = new long[rover.size()];
        for (int i = 0; i < rover.size(); i++) {
            int epoch = i;
            bytes[i] = Allocation.bytes(() -> {
                try {
                    feed(run, BASE, STATION);
                    feed(run, BASE, base.get(epoch));
                    feed(run, ROVER, rover.get(epoch));
                    for (Solution solution; (solution = run.next()) != null; ) {
                        fixes[0] += solution.quality() == Quality.FIXED ? 1 : 0;
                    }
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        }
        assertThat(fixes[0]).isEqualTo(rover.size());
        assertThat(LongStream.of(bytes).filter(count -> count > 0))
                .hasSizeLessThan(6); // the first, and the JIT's strings
    }

    private FedRun start(String options) throws IOException {
        FedRun run = new FedRun(FedOptions.read(options, warnings::add), warnings::add);
        DATA.navigation().ephemerides().forEach(run.navigation()::add);
        return run;
    }

    private static byte[] ubx(int epoch) {
        return UbxWriter.rawx(DATA.rover().get(epoch), DATA.navigation());
    }

    private static byte[] rtcm(int epoch) {
        return RtcmWriter.msm7(DATA.base().get(epoch), DATA.navigation());
    }

    private static void feed(FedRun run, FedRun.Role role, byte[] bytes) throws IOException {
        run.makeRoom(role, bytes.length);
        run.feed(role, bytes, bytes.length);
    }

    private static void feed(FedRun run, FedRun.Role role, byte[]... chunks) throws IOException {
        for (byte[] chunk : chunks) {
            feed(run, role, chunk);
        }
    }

    private static List<Solution> solve(FedRun run) throws IOException {
        List<Solution> solutions = new ArrayList<>();
        for (Solution solution; (solution = run.next()) != null; ) {
            solutions.add(solution.copy());
        }
        return solutions;
    }
}
