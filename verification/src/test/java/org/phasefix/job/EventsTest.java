package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Positions between the epochs of a simulated drive, at up to 13 m/s. */
class EventsTest {
    @TempDir
    private Path folder;

    static Vector3 truth(double seconds) {
        Vector3 local = new Vector3();
        Sample.SCENARIO.rover.at(seconds, local);
        return new LocalFrame()
                .moveTo(Sample.SCENARIO.origin)
                .fromLocal(local, local)
                .addScaled(1, Sample.SCENARIO.origin);
    }

    /** Each mark is written before the epoch that follows it, or for a negative second after that epoch. */
    private static Path marked(double... seconds) {
        String rinex = Sample.text(Sample.FILES.rover());
        for (double second : seconds) {
            String line = String.format(Locale.ROOT, "> 2025 03 12 03 00%11.7f  5  0\n", Math.abs(second));
            int next = rinex.indexOf(String.format(
                    Locale.ROOT, "> 2025 03 12 03 00%11.7f  0", Math.ceil(Math.abs(second)) + (second < 0 ? 1 : 0)));
            rinex = next < 0 ? rinex + line : rinex.substring(0, next) + line + rinex.substring(next);
        }
        return Sample.save("rover.obs", rinex);
    }

    private Run solve(Path rover, Object... flags) {
        return Run.phasefix(
                "solve",
                "-e",
                List.of(flags),
                "-o",
                folder.resolve("track.pos"),
                rover,
                Sample.FILES.base(),
                Sample.FILES.navigation());
    }

    private List<double[]> rows() {
        return Sample.text(folder.resolve("track_events.pos"))
                .lines()
                .filter(line -> !line.startsWith("%"))
                .map(line -> Stream.of(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static double error(double[] row) {
        return new Vector3(row[2], row[3], row[4]).distance(truth(row[1] - 270_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldWriteARowForEachMark(String passes) {
        Run run = solve(marked(0.5, 10.2, 10.4, 10.9, -20.5, 38.7, 45), "--set", "pos1-soltype=" + passes);
        assertThat(run.err()).containsOnlyOnce("warning").contains("event marks outside", "(1 in all)");
        assertThat(rows())
                .extracting(row -> Math.round(10 * (row[1] - 270_000)))
                .containsExactlyInAnyOrder(5L, 102L, 104L, 109L, 205L, 387L);
        assertThat(rows()).allMatch(row -> row[5] == 1 && error(row) < 0.04);
    }

    /** Over five seconds the chord misses the bend by more than a metre. */
    @Test
    void shouldFollowABendAndWidenTheSigma() {
        solve(marked(22.5));
        double sigma = rows().getFirst()[7];
        solve(marked(22.5), "-ti", 5);
        assertThat(truth(20).addScaled(1, truth(25)).scale(0.5).distance(truth(22.5)))
                .isGreaterThan(1);
        assertThat(error(rows().getFirst())).isLessThan(0.1).isLessThan(3 * rows().getFirst()[7]);
        assertThat(rows().getFirst()[7]).isGreaterThan(3 * sigma);
    }

    @Test
    void shouldTakeTheWorseQualityOfItsNeighbours() {
        String base = Sample.text(Sample.FILES.base());
        Path shortBase = Sample.save("base.obs", base.substring(0, base.indexOf("> 2025 03 12 03 00 20")));
        Run.phasefix(
                        "solve",
                        "--set",
                        "pos2-maxage=0.5",
                        "-o",
                        folder.resolve("track.pos"),
                        marked(18.5, 19.1),
                        shortBase,
                        Sample.FILES.navigation())
                .output();
        assertThat(rows()).extracting(row -> row[5]).containsExactly(1.0, 5.0);
    }

    @Test
    void shouldWriteNoFileWithoutMarksAndSaySoWithoutAName() {
        solve(Sample.FILES.rover()).output();
        assertThat(folder.resolve("track_events.pos")).doesNotExist();
        assertThat(Run.phasefix("solve", marked(3.5), Sample.FILES.base(), Sample.FILES.navigation())
                        .err())
                .contains("event marks are not written");
    }
}
