package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** What {@code solve} writes, and that other programs agree with it and read it. */
class SolveOutputTest {
    @TempDir
    private Path folder;

    @Test
    void shouldWriteFilesThatRtklibFixesToTheTruth() {
        Run.phasefix("demo", "--epochs", Sample.EPOCHS, "-o", folder).output();
        Path options = Sample.save(
                "peer.conf", "out-timeform=tow\npos1-ionoopt=brdc\npos1-tropopt=saas\nant2-postype=rinexhead\n");
        Run peer = Run.program(
                Needs.program("rnx2rtkp"),
                "-k",
                options,
                "-p",
                2,
                "-f",
                2,
                "-sys",
                "G,E,J,C",
                "-e",
                folder.resolve("rover.obs"),
                folder.resolve("base.obs"),
                folder.resolve("broadcast.nav"));
        assertFixedAtTheTruth(peer.output(), Sample.EPOCHS - 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-h", "-b", "-c", "-i", "--backend=scalar", "--backend=vector"})
    void shouldFixToTheTruth(String flag) {
        assertFixedAtTheTruth(Sample.solve("-e", flag).output(), Sample.EPOCHS - 2);
    }

    private static void assertFixedAtTheTruth(String file, int least) {
        assertThat(Position.parse(file))
                .filteredOn(position -> position.quality() == 1)
                .hasSizeGreaterThanOrEqualTo(least)
                .allSatisfy(position -> assertThat(position.at()
                                .distance(Sample.truth((int) Math.round(position.secondOfWeek() - 270_000))))
                        .isLessThan(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--format=llh", "-e", "-n", "-t", "-t -u", "-g", "--velocity", "-s=,"})
    void shouldWriteWhatPos2kmlReads(String flag) {
        Path positions = folder.resolve("track.pos");
        Sample.solve(List.of(flag.split(" ")), "-o", positions).output();
        Run.program(Needs.program("pos2kml"), "-gpx", "-a", "-tg", "-o", folder.resolve("track.gpx"), positions);
        String track = Sample.text(folder.resolve("track.gpx"));
        Matcher first =
                Pattern.compile("lat=\"(.*?)\" lon=\"(.*?)\">\\s*<ele>(.*?)<").matcher(track);
        assertThat(first.find()).as(track).isTrue();
        Vector3 read = LocalFrame.toEcef(
                Math.toRadians(Double.parseDouble(first.group(1))),
                Math.toRadians(Double.parseDouble(first.group(2))),
                Double.parseDouble(first.group(3)));
        assertThat(read.distance(Sample.truth(0))).isLessThan(0.02);
        assertThat(track).contains("2025-03-12T03:00:00", "2025-03-12T03:00:39");
    }

    @Test
    void shouldWriteTheBaselineInEastNorthUp() {
        Vector3 expected = new LocalFrame()
                .moveTo(Sample.SCENARIO.origin)
                .toLocal(Sample.truth(0).addScaled(-1, Sample.SCENARIO.origin), new Vector3());
        assertThat(Position.parse(Sample.solve("-a").output()).getFirst().at().distance(expected))
                .isLessThan(0.01);
    }

    @Test
    void shouldWriteCsvAndGeoJsonWithTheSamePlace() {
        Vector3 place = Position.parse(Sample.solve().output()).getFirst().at();
        String latitude = String.format(Locale.ROOT, "%.9f", place.x);
        String longitude = String.format(Locale.ROOT, "%.9f", place.y);
        List<String> table = Sample.solve("--format", "csv").output().lines().toList();
        assertThat(table)
                .hasSize(Sample.EPOCHS + 1)
                .allSatisfy(row -> assertThat(row.split(",", -1))
                        .hasSameSizeAs(table.getFirst().split(",")));
        assertThat(table.get(1)).contains(latitude + "," + longitude);
        assertThat(table.getFirst())
                .endsWith(",ratio,obstacle,protection_horizontal_m,protection_vertical_m,failure_probability");
        assertThat(table.getLast()).matches(".*,,0\\.[01]\\d{3},0\\.[01]\\d{3},0\\.00\\d{7}");
        assertThat(Sample.solve("--format", "geojson", "--set", "pos2-armode=off")
                        .output())
                .containsPattern("\"protection_vertical_m\":[\\d.]+,\"failure_probability\":null}}");
        assertThat(Sample.solve("--format", "geojson").output().strip())
                .contains("FeatureCollection", "[" + longitude + "," + latitude)
                .endsWith("]}");
    }

    @Test
    void shouldWriteEveryStatusRecord() {
        Path output = folder.resolve("track.pos");
        Sample.solve(
                        "-y",
                        2,
                        "-o",
                        output,
                        "--set",
                        "pos1-dynamics=on",
                        "--set",
                        "pos1-ionoopt=est-stec",
                        "--set",
                        "pos1-tropopt=est-ztd",
                        "--set",
                        "pos2-gloarmode=autocal")
                .output();
        List<String[]> records = Sample.text(folder.resolve("track.pos.stat"))
                .lines()
                .map(line -> line.split(","))
                .toList();
        assertThat(records)
                .extracting(fields -> fields[0])
                .contains("$POS", "$VELACC", "$CLK", "$ION", "$TROP", "$HWBIAS", "$SAT");
        assertThat(Double.parseDouble(records.getFirst()[7])).isCloseTo(Sample.truth(0).x, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-ts 2025/03/12 03:00:10 | 30 | 2357 270010.000",
                "-te 2025/03/12 03:00:10 | 11 | 2357 270000.000",
                "-ti 5 | 8 | 2357 270000.000",
                "-t -d 1 | 40 | '2025/03/12 03:00:00.0 '",
                "-t -u | 40 | 2025/03/12 02:59:42.000",
                "-t --set out-timesys=jst | 40 | 2025/03/12 11:59:42.000",
                "-s ; | 40 | 2357;270000.000;",
                "-p static --set out-solstatic=single | 1 | 2357",
                "-n --set out-nmeaintv1=10 | 8 | $G"
            })
    void shouldHonourTimesAndLayout(String flags, int lines, String start) {
        String output = Sample.solutions(List.of(flags.split(" ")), Sample.FILES.names());
        assertThat(output).hasLineCount(lines).startsWith(start);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-m 30 | pos1-elmask=30",
                "-f 1 | pos1-frequency=l1",
                "-sys G,E | pos1-navsys=9",
                "-v 0 | pos2-armode=off",
                "-v 50 | pos2-arthres=50",
                "-p 1 | pos1-posmode=dgps",
                "-i | pos2-armode=instantaneous",
                "-c | pos1-soltype=combined",
                "--velocity | out-outvel=on",
                "-g | out-degform=dms"
            })
    void shouldGiveAFlagTheEffectOfItsOption(String flags, String option) {
        assertThat(Sample.solutions(List.of(flags.split(" ")), Sample.FILES.names()))
                .isEqualTo(Sample.solutions("-k", Sample.save("a.conf", option), Sample.FILES.names()))
                .isNotEqualTo(Sample.solutions(Sample.FILES.names()));
    }

    @Test
    void shouldTakeOlderKeysQuotedValuesAndABaselineOfTwoWords() {
        Path old =
                Sample.save("old.conf", "pos2-rcvstds=off\npos1-snrmask=0\nstats-errratio=90\npos1-exclsats=\"G03\"\n");
        assertThat(Sample.solve("-k", old, "-bl", 2, 0.05, "--print-options")
                        .output()
                        .replace(" ", ""))
                .contains("stats-eratio1=90", "pos1-exclsats=G03\n", "pos2-baselen=2", "pos2-basesig=0.05");
    }

    @Test
    void shouldNameTheColumnsWithinTheHundredLinesThatRtklibReads() {
        assertThat(Sample.solve("--set", "out-outopt=on").output().lines().limit(100))
                .anyMatch(line -> line.contains("latitude(deg)"));
    }

    @Test
    void shouldLeaveAnUnknownSpeedEmpty() {
        String still = Sample.text(Sample.FILES.rover()).replaceAll("D([125678][A-Z]) ", "X$1 ");
        assertThat(Sample.solutions("-n", Sample.save("r.obs", still), Sample.FILES.base(), Sample.FILES.navigation()))
                .containsPattern("RMC,.*,E,,,120325");
    }

    @Test
    void shouldFilterSolutionsAndListOptionsOnRequest() {
        assertThat(Sample.solve("--set", "out-outopt=on").output()).contains("elmask");
        assertThat(Sample.solve().output()).doesNotContain("elmask");
        assertThat(Position.parse(
                        Sample.solve("-v", 0, "--set", "out-maxsolstd=0.25").output()))
                .hasSizeBetween(1, 39);
        Path shortBase =
                Sample.write(Sample.scenario(scenario -> scenario.epochs = 5)).base();
        List<Object> run =
                List.of("--set", "pos2-maxage=1", Sample.FILES.rover(), shortBase, Sample.FILES.navigation());
        assertThat(Position.parse(Sample.solutions(run))).hasSizeLessThan(8);
        assertThat(Position.parse(Sample.solutions(run, "--set", "out-outsingle=on"))
                        .getLast()
                        .quality())
                .isEqualTo(5);
    }

    @Test
    void shouldTakeTheBasePositionFromEachSource() {
        assertThat(firstError(Sample.FILES.base(), "-l", 35, 137, 81)).isCloseTo(1, within(0.01));
        Path stations = Sample.save("stations.pos", "% latitude longitude height name\n35.0 137.0 82.0 BASE\n");
        assertThat(firstError(
                        Sample.FILES.base(), "--set", "ant2-postype=posfile", "--set", "file-staposfile=" + stations))
                .isCloseTo(2, within(0.01));
        String base = Sample.text(Sample.FILES.base());
        Path unplaced = Sample.save(
                "base.obs",
                base.replaceFirst(
                        ".*APPROX POSITION XYZ\n",
                        Sample.header("        0.0000        0.0000        0.0000", "APPROX POSITION XYZ")));
        assertThat(firstError(unplaced)).isBetween(0.02, 2.0);
        assertThat(firstError(unplaced, "--set", "ant2-maxaveep=1")).isNotEqualTo(firstError(unplaced));
        Vector3 at = Sample.SCENARIO.origin;
        assertThat(firstError(unplaced, "-r", at.x, at.y, at.z)).isLessThan(0.01);
    }

    @Test
    void shouldApplyTheAntennaHeightOnce() {
        Path raised = Sample.save(
                "base.obs", Sample.text(Sample.FILES.base()).replaceFirst("0\\.0000(.{46}ANTENNA: DELTA)", "1.5000$1"));
        assertThat(firstError(raised)).isCloseTo(1.5, within(0.01));
        assertThat(firstError(raised, "--set", "ant2-antdelu=1.5")).isCloseTo(1.5, within(0.01));
        assertThat(firstError(raised, "--set", "ant2-anttype=*", "--set", "ant1-antdelu=1.5"))
                .isLessThan(0.01);
    }

    private static double firstError(Path base, Object... flags) {
        String output = Sample.solutions("-e", List.of(flags), Sample.FILES.rover(), base, Sample.FILES.navigation());
        return Position.parse(output).getFirst().at().distance(Sample.truth(0));
    }
}
