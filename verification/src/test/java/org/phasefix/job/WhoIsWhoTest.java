package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** Whose position or height it is, and where the base stands, is for the observations to say. */
class WhoIsWhoTest {
    private static final Vector3 BASE_AT = Streams.DATA.basePosition();
    private static final List<Object> GIVEN = List.of("-r", BASE_AT.x, BASE_AT.y, BASE_AT.z);
    private static final String BASE = Sample.text(Sample.FILES.base());
    private static final String MIDDLE = "> 2025 03 12 03 00 20";

    private static Vector3 fromBase(double east, double up) {
        Vector3 shift = new Vector3(east, 0, up);
        return new LocalFrame().moveTo(BASE_AT).fromLocal(shift, shift).addScaled(1, BASE_AT);
    }

    private static String withHeaderAt(String rinex, Vector3 at) {
        String numbers = String.format(Locale.ROOT, "%14.4f%14.4f%14.4f", at.x, at.y, at.z);
        return rinex.replaceAll(".*APPROX POSITION XYZ.*\n", Sample.header(numbers, "APPROX POSITION XYZ"));
    }

    private static String baseAt(double east) {
        return Sample.text(Sample.write(Sample.scenario(scenario -> scenario.base = Trajectory.still(east, 0, 0)))
                .base());
    }

    private static Run solve(Object... arguments) {
        return Run.phasefix("solve", "-e", List.of(arguments), Sample.FILES.navigation());
    }

    private static Run solveOnTwoFiles(String second, Object... flags) {
        String rest = second.substring(0, second.indexOf("> 2025")) + second.substring(second.indexOf(MIDDLE));
        return solve(
                List.of(flags),
                Sample.FILES.rover(),
                "--base",
                Sample.save("first.obs", BASE.substring(0, BASE.indexOf(MIDDLE))),
                "--base",
                Sample.save("second.obs", rest));
    }

    private static Path log(Baseline data, boolean ofRover, IntFunction<byte[]> station) {
        return Sample.save(
                "log.ubx",
                Streams.all(i -> RtcmStream.join(List.of(
                        station.apply(i),
                        UbxWriter.rawx((ofRover ? data.rover() : data.base()).get(i), data.navigation())))));
    }

    @Test
    void shouldPutAGivenPositionBeforeAnyHeader() {
        String stale = withHeaderAt(BASE, fromBase(200_000, 0));
        Run run = solve(GIVEN, Sample.FILES.rover(), Sample.save("stale.obs", stale));
        Streams.assertRight(run.output(), 40);
        assertThat(run.err()).contains("stale.obs, which is not used");
        run = solveOnTwoFiles(stale, GIVEN);
        Streams.assertRight(run.output(), 40);
        assertThat(run.err()).contains("its observations do not bear out");
    }

    @Test
    void shouldRefuseSwappedLogsThatHaveNoHeaders() {
        Path base = log(Streams.DATA, false, i -> new byte[0]);
        solve(GIVEN, base, Sample.save("rover.ubx", Streams.all(Streams::rover)))
                .assertRefused(3, "look swapped");
    }

    @Test
    void shouldFollowASecondHeaderThatTheObservationsBearOut() {
        Run run = solveOnTwoFiles(baseAt(40));
        Streams.assertRight(run.output(), 38);
        assertThat(run.err()).containsOnlyOnce("the base becomes another station");
        run = solveOnTwoFiles(withHeaderAt(BASE, fromBase(40, 0)));
        Streams.assertRight(run.output(), 40);
        assertThat(run.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldFixNothingAfterABaseHasMovedUnderItsOldHeader(String passes) {
        Run run = solveOnTwoFiles(withHeaderAt(baseAt(3), BASE_AT), "--set", "pos1-soltype=" + passes);
        Streams.assertRight(run.output(), 20);
        assertThat(run.err()).containsPattern("the base moves by (2.9|3.0)\\d m at 2025/03/12 03:00:20");
    }

    @Test
    void shouldReadAnEventThatLacksItsMark() {
        String other = baseAt(1);
        String position = other.lines()
                .filter(line -> line.contains("APPROX"))
                .findFirst()
                .orElseThrow();
        String both = BASE.substring(0, BASE.indexOf(MIDDLE)) + " ".repeat(31) + "3  2\n"
                + Sample.header("SECOND", "MARKER NAME") + position + "\n" + other.substring(other.indexOf(MIDDLE));
        Streams.assertRight(
                solve(Sample.FILES.rover(), Sample.save("both.obs", both)).output(), 38);
    }

    @Test
    void shouldTakeABasesOwnStationAndNoOther() {
        byte[] own = RtcmStream.station(1, BASE_AT, 0);
        byte[] network = RtcmStream.station(7, fromBase(5000, 0), 1.5);
        Streams.assertRight(
                solve(Sample.FILES.rover(), log(Streams.DATA, false, i -> i % 10 < 5 ? own : network))
                        .output(),
                40);
        Path networked = log(Streams.DATA, false, i -> network);
        Run run = solve(GIVEN, "--set", "ant2-anttype=*", Sample.FILES.rover(), networked);
        Streams.assertRight(run.output(), 40);
        assertThat(run.err()).containsPattern("its RTCM station is (499|500)\\d m from the receiver");
        assertThat(solve(Sample.FILES.rover(), networked).err()).contains("base position is averaged");
        Path neighbour = log(Streams.DATA, false, i -> RtcmStream.station(7, fromBase(60, 0), 0));
        solve(Sample.FILES.rover(), neighbour).assertRefused(3, "might be another's", "ant2-postype=rtcm");
        assertThat(solve("--set", "ant2-postype=rtcm", Sample.FILES.rover(), neighbour)
                        .err())
                .containsPattern("base position is (5|6)\\d m from where its own");
    }

    @Test
    void shouldNotGiveTheRoverTheHeightOfItsCorrections() {
        Path rover = log(Streams.DATA, true, i -> RtcmStream.station(7, fromBase(0, 1.8), 1.8));
        Run run = solve("--set", "ant1-anttype=*", rover, Sample.FILES.base());
        Streams.assertRight(run.output(), 40);
        assertThat(solve(rover, Sample.FILES.base()).err()).doesNotContain("warning");
    }

    @Test
    void shouldRefuseAHeightThatMayBeEitherReceivers() {
        Baseline near = Baseline.simulated(scenario -> scenario.rover = Trajectory.still(2, 0, 0));
        Path doubtful = log(near, true, i -> RtcmStream.station(7, fromBase(1, 1.8), 1.8));
        solve("--set", "ant1-anttype=*", doubtful, Sample.FILES.base()).assertRefused(3, "ant1-antdelu");
        Path plain = log(near, true, i -> RtcmStream.station(7, fromBase(0, 1.8), 1.8));
        String solutions =
                solve("--set", "ant1-anttype=*", plain, Sample.FILES.base()).output();
        assertThat(Position.parse(solutions).getLast().at().distance(fromBase(2, 0)))
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldGiveTheOneStaticSolutionOfTheLongestRest(String passes) {
        Path rover = Sample.write(Sample.scenario(scenario ->
                        scenario.rover = (seconds, local) -> local.set(300 + Math.clamp(seconds - 25, 0, 6), 0, 0)))
                .rover();
        Run run = solve(
                "-p",
                "static",
                "--set",
                "out-solstatic=single",
                "--set",
                "pos1-soltype=" + passes,
                rover,
                Sample.FILES.base());
        assertThat(Position.parse(run.output()))
                .singleElement()
                .matches(only -> only.at().distance(fromBase(300, 0)) < 0.03);
        assertThat(run.err()).containsOnlyOnce("the rover moves at").contains("not where it stood longest");
    }
}
