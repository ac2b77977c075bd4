package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.io.RtcmDecoder;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** However a base's stream is split, delayed or switched, no fix is wrong. */
class StreamsTest {
    private static final Baseline FIRST = Baseline.simulated(scenario -> scenario.epochs = Sample.EPOCHS);
    private static final Baseline SECOND = Baseline.simulated(scenario -> {
        scenario.epochs = Sample.EPOCHS;
        scenario.base = Trajectory.still(0.6, 0.8, 0);
    });

    /** The station switches at an epoch, and is announced some epochs early or late, and again ten later. */
    private static List<byte[]> switching(
            int at, int delay, int step, boolean glonassFirst, int leapError, boolean allClaim) {
        List<byte[]> frames = new ArrayList<>(List.of(RtcmStream.station(1, FIRST.basePosition(), 0)));
        for (int i = 0; i < Sample.EPOCHS; i++) {
            if (i == at + delay || i == at + delay + 10) {
                frames.add(RtcmStream.station(2, SECOND.basePosition(), 1.5));
            }
            if (i % step == 0) {
                frames.addAll(RtcmStream.epoch(
                        (i < at ? FIRST : SECOND).base().get(i),
                        FIRST.navigation(),
                        i < at ? 1 : 2,
                        glonassFirst,
                        leapError,
                        allClaim));
            }
        }
        return frames;
    }

    private static Run solve(byte[] base, Object... flags) {
        return Run.phasefix(
                "solve",
                "-e",
                List.of(flags),
                Sample.FILES.rover(),
                Sample.save("base.rtcm3", base),
                Sample.FILES.navigation());
    }

    private static void assertRight(Run run, int leastFixes) {
        assertThat(Position.parse(run.output()))
                .filteredOn(position -> position.quality() == 1)
                .hasSizeGreaterThanOrEqualTo(leastFixes)
                .allMatch(fix ->
                        fix.at().distance(Sample.truth((int) Math.round(fix.secondOfWeek() - 270_000))) < 0.15);
    }

    @Property(tries = 25, seed = "1")
    void shouldGiveNoWrongFixInARun(
            @ForAll @IntRange(min = 8, max = 25) int at,
            @ForAll @IntRange(min = -5, max = 9) int delay,
            @ForAll @IntRange(min = 1, max = 4) int step,
            @ForAll boolean glonassFirst,
            @ForAll @IntRange(min = -1, max = 1) int leapError,
            @ForAll boolean allClaim,
            @ForAll @IntRange(max = 2) int passes) {
        byte[] base = RtcmStream.join(switching(at, delay, step, glonassFirst, leapError, allClaim));
        assertRight(solve(base, "--set", "pos1-soltype=" + passes), 15);
    }

    /** Here the bytes come in any chunks, some frames are lost, and the base runs behind the rover. */
    @Property(tries = 25, seed = "2")
    void shouldGiveNoWrongFixInTheLibrary(
            @ForAll @IntRange(min = 8, max = 25) int at,
            @ForAll @IntRange(min = -5, max = 9) int delay,
            @ForAll @IntRange(min = 1, max = 3000) int chunk,
            @ForAll @IntRange(max = 3) int lag,
            @ForAll boolean glonassFirst,
            @ForAll @IntRange(min = -1, max = 1) int leapError,
            @ForAll boolean allClaim,
            @ForAll long seed) {
        Random random = new Random(seed);
        List<byte[]> frames = switching(at, delay, 1, glonassFirst, leapError, allClaim);
        frames.subList(1, frames.size()).removeIf(frame -> random.nextInt(20) == 0);
        byte[] bytes = RtcmStream.join(frames);
        RtkEngine engine = new RtkEngine(RtkOptions.defaults(), FIRST.navigation());
        Deque<ObservationEpoch> arrived = new ArrayDeque<>();
        RtcmDecoder decoder = new RtcmDecoder(new Navigation(), epoch -> arrived.add(epoch.copy()));
        decoder.setApproximateTime(Sample.SCENARIO.start + 2 * GpsTime.DAY);
        for (int from = 0; from < bytes.length; from += chunk) {
            decoder.feed(bytes, from, Math.min(chunk, bytes.length - from));
        }
        int fixes = 0;
        for (int i = 0; i < Sample.EPOCHS; i++) {
            arrived.removeIf(epoch -> epoch.time() > Sample.SCENARIO.start + GpsTime.DAY / 2);
            while (!arrived.isEmpty() && arrived.getFirst().time() <= Sample.SCENARIO.time(i - lag)) {
                Placement placement = arrived.getFirst().placement();
                engine.setBaseAntenna(placement.antennaOffset(new Vector3()), null);
                engine.addBase(arrived.removeFirst());
                if (placement.hasPosition()) {
                    engine.setBasePosition(placement.marker(new Vector3()));
                }
            }
            Solution solution = engine.process(FIRST.rover().get(i));
            if (solution.quality() == Quality.FIXED) {
                assertThat(solution.position().distance(Sample.truth(i))).isLessThan(0.15);
                fixes++;
            }
        }
        assertThat(fixes).isGreaterThan(4);
    }

    @ParameterizedTest
    @CsvSource({
        "false, 1, false",
        "true, 1, false",
        "false, -1, false",
        "true, -1, false",
        "false, 1, true",
        "false, 18, false"
    })
    void shouldLeaveOutMisdatedGlonassWithOneWarning(boolean glonassFirst, int leapError, boolean allClaim) {
        Run run = solve(RtcmStream.join(switching(99, 0, 1, glonassFirst, leapError, allClaim)));
        assertRight(run, Sample.EPOCHS - 1);
        assertThat(run.err())
                .containsOnlyOnce("warning")
                .containsPattern("GLONASS messages are left out.*\\((39|40) in all\\)");
    }

    @Test
    void shouldApplyAHeightFromTheOptionsAndSayWhatItApplied() {
        List<byte[]> frames = switching(99, 0, 1, false, 0, false);
        Vector3 marker =
                new LocalFrame().moveTo(FIRST.basePosition()).fromLocal(new Vector3(0, 0, -1.8), new Vector3());
        frames.set(0, RtcmStream.station(1, marker.addScaled(1, FIRST.basePosition()), 0));
        Run run = solve(RtcmStream.join(frames), "--set", "ant2-antdelu=1.8");
        assertRight(run, Sample.EPOCHS);
        String basis = "base: position announced in the stream .*base.rtcm3;"
                + " antenna height 1.800 m from the options; no antenna calibration";
        assertThat(run.err()).containsPattern(basis).doesNotContain("warning");
        assertThat(run.out()).containsPattern("% basis +: " + basis);
    }

    @Test
    void shouldSayOnceThatThePositionWanders() {
        List<byte[]> frames = switching(99, 0, 1, false, 0, false);
        for (int i = 1; i <= 3; i++) {
            frames.add(31 * i, RtcmStream.station(1, new Vector3(i, 0, 0).addScaled(1, FIRST.basePosition()), 0));
        }
        assertThat(solve(RtcmStream.join(frames)).err())
                .containsOnlyOnce("warning")
                .contains("wanders");
    }

    @Test
    void shouldNotGiveAnUnannouncedStationTheNextOnesPosition() {
        List<byte[]> frames = switching(20, 0, 1, false, 0, false);
        Run run = solve(RtcmStream.join(frames.subList(1, frames.size())));
        assertThat(run.err()).contains("averaged from 20 single points", "becomes another station");
    }
}
