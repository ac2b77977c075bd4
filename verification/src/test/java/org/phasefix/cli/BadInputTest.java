package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.cli.command.SimulatedFiles;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Each mistake ends with one line that names it, and costs no file. */
class BadInputTest {
    private static final Path ROVER = Sample.FILES.rover();
    private static final Path BASE = Sample.FILES.base();
    private static final Path NAVIGATION = Sample.FILES.navigation();

    @Test
    void shouldNameAMissingOrUnreadableFile() {
        Run.phasefix("solve", "absent.obs", BASE, NAVIGATION).assertRefused(3, "absent.obs", "no such file");
        Run.phasefix("solve", ROVER.getParent(), BASE, NAVIGATION).assertRefused(3, "folder");
        Run.phasefix("solve", ROVER, BASE).assertRefused(3, "no ephemeris");
        Run.phasefix("solve", ROVER, NAVIGATION).assertRefused(3, "only one receiver");
        Sample.solve("-o", "absent/track.pos").assertRefused(3, "absent/track.pos");
        Sample.solve("-o", ROVER).assertRefused(2, "is an input");
    }

    @Test
    void shouldNameFilesOfAnotherKind() throws IOException {
        Map<String, byte[]> kinds = Map.of(
                "empty",
                new byte[0],
                "not of any format",
                new byte[] {(byte) 0xB5, 'b', 2, 0x15, 16, 0, 1, 2, 3},
                "HTML",
                "<!DOCTYPE html><html>404</html>".getBytes(StandardCharsets.US_ASCII),
                "NMEA",
                Sample.gzip("$GPGGA,1,2,3\r\n".getBytes(StandardCharsets.US_ASCII)));
        kinds.forEach((kind, bytes) -> Run.phasefix("solve", Sample.save("rover.gz", bytes), BASE, NAVIGATION)
                .assertRefused(3, "rover.gz", kind));
        Run.phasefix("solve", "-l", 35, 137, 80, BASE, ROVER, NAVIGATION).assertRefused(3, "swapped");
    }

    @Test
    void shouldSayWhyFilesDoNotGoTogetherAndKeepTheOldOutput() throws IOException {
        SimulatedFiles later = Sample.write(Sample.scenario(scenario -> scenario.start += 3 * GpsTime.DAY));
        Path gps = Sample.write(Sample.scenario(scenario -> scenario.systems = Set.of(Constellation.GPS)))
                .rover();
        Path galileo = Sample.write(Sample.scenario(scenario -> scenario.systems = Set.of(Constellation.GALILEO)))
                .base();
        Path output = Sample.save("track.pos", "yesterday's work");

        Run.phasefix("solve", "-o", output, ROVER, later.base(), NAVIGATION).assertRefused(1, "no common time span");
        Run.phasefix("solve", "-o", output, ROVER, BASE, later.navigation()).assertRefused(1, "no ephemeris");
        Run.phasefix("solve", "-o", output, gps, galileo, NAVIGATION).assertRefused(1, "no common satellites");

        assertThat(output).hasContent("yesterday's work");
        try (Stream<Path> files = Files.list(output.getParent())) {
            assertThat(files).containsExactly(output);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pos1-elmsak=10 | pos1-elmask",
                "pos1-posmode=kinemtic | kinematic",
                "pos1-elmask=12,5 | comma",
                "pos1-posmode=ppp-kine | PPP",
                "pos1-sateph=brdc+ssrapc | SSR",
                "pos1-elmask=NaN | NaN",
                "pos1-elmask | key=value"
            })
    void shouldPointAtABadOption(String line, String advice) {
        Sample.solve("-k", Sample.save("my.conf", "pos1-navsys=1\n" + line + "\n"))
                .assertRefused(3, "my.conf:2", advice);
    }

    @Test
    void shouldReadOptionFilesAsEditorsSaveThem() {
        String clean = Run.phasefix("solve", "--print-options", "-m", 12.5, "-p", "static")
                .output();
        String odd = "\uFEFF  POS1-ElMask\t= 12.5  # (deg)\r\n\r\npos1-posmode\u00A0=Static\r\n";
        for (byte[] bytes : List.of(
                clean.getBytes(StandardCharsets.UTF_8),
                odd.getBytes(StandardCharsets.UTF_8),
                odd.getBytes(StandardCharsets.UTF_16LE))) {
            assertThat(Run.phasefix("solve", "--print-options", "-k", Sample.save("a.conf", bytes))
                            .output())
                    .isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo5_m8t_5hz.conf", "f9p_ppk.conf"})
    void shouldLoadRtklibsOptionFiles(String name) {
        assertThat(Run.phasefix("solve", "--print-options", "-k", Needs.data("formats/rtklib/" + name))
                        .output())
                .containsPattern("pos1-elmask +=15");
    }

    @Test
    void shouldPrintOptionsInUtf8InAnyLocale() {
        Path file = Sample.save("a.conf", "file-blqfile=K\u00F6ln.blq".getBytes(StandardCharsets.UTF_8));
        assertThat(Run.java(List.of("-Dstdout.encoding=US-ASCII"), Main.class, "solve", "--print-options", "-k", file)
                        .output())
                .contains("K\u00F6ln.blq");
    }

    @Test
    void shouldWarnOfAnOptionThatItLacks() {
        assertThat(Sample.solve("--set", "pos1-sateph=brdc+sbas").err()).contains("warning", "pos1-sateph");
    }

    @Test
    void shouldRefuseWhatExceedsTheLimitsInASmallHeap() throws IOException {
        String rover = Sample.text(ROVER);
        String header = rover.substring(0, rover.indexOf('>'));
        byte[] nested = Files.readAllBytes(BASE);
        for (int i = 0; i < 5; i++) {
            nested = Sample.gzip(nested);
        }
        List<Path> files = List.of(
                Sample.save("line", header + "x".repeat(1_000_000)),
                Sample.save(
                        "types",
                        rover.replace(
                                "\nR    8",
                                "\n"
                                        + Sample.header("      " + " C1X".repeat(13), "SYS / # / OBS TYPES")
                                                .repeat(20) + "R    8")),
                Sample.save("nested", nested),
                Sample.save(
                        "bomb", Sample.gzip((header + "\n".repeat(80_000_000)).getBytes(StandardCharsets.US_ASCII))));
        for (Path file : files) {
            Run.java(List.of("-Xmx64m"), Main.class, "solve", "--backend=scalar", file, BASE, NAVIGATION)
                    .assertRefused(3, file.toString(), "limit");
        }
    }

    @Test
    void shouldSayWhatToInstallWithoutAJdk(@TempDir Path empty) throws IOException {
        for (String tool : List.of("bash", "dirname", "readlink")) {
            Files.createSymbolicLink(empty.resolve(tool), Path.of("/usr/bin", tool));
        }
        for (String script : List.of("phasefix", "check")) {
            ProcessBuilder launcher =
                    new ProcessBuilder(Run.ROOT.resolve(script).toString());
            launcher.environment()
                    .putAll(Map.of("PATH", empty.toString(), "JAVA_HOME", "", "PHASEFIX_JDK_DIRS", empty.toString()));
            Run.of(launcher).assertRefused(1, "no JDK 25", "Install");
        }
    }

    @Test
    void shouldSayWhatIsWrongWithAFlag() {
        Run.phasefix("solve", "--foo").assertRefused(2, "Unknown option: '--foo'", "solve --help");
        Run.phasefix("solve", "-r", 1, 2).assertRefused(2, "-r needs X Y Z");
        Run.phasefix("solve", "-o", "-q").assertRefused(2, "-o needs FILE");
        Run.phasefix("solve", "-ti", "x").assertRefused(2, "-ti", "'x'");
        Run.phasefix("solve", "--", "-q").assertRefused(3, "-q");
        assertThat(Run.phasefix("solve", "--mask=20", "-l", -35, -1, 2, "--utc=false", "--print-options")
                        .output())
                .containsPattern("pos1-elmask +=20")
                .containsPattern("ant2-pos1 +=-35")
                .containsPattern("out-timesys +=gpst");
    }
}
