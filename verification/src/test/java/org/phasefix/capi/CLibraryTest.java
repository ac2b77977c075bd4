package org.phasefix.capi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.job.Job;
import org.phasefix.rtk.Solution;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Builds the C libraries under UBSan, and runs the C and Python programs that test them. */
class CLibraryTest {
    private static final String SANITISE = "-fsanitize=undefined -fno-sanitize-recover=all";
    private static final Path TESTS = Run.ROOT.resolve("verification/src/test/c");

    @TempDir
    static Path folder;

    private static Path libraries;
    private static List<Path> logs;

    @BeforeAll
    static void build() throws IOException {
        Needs.program("cc");
        Needs.linux();
        run(Map.of("CFLAGS", SANITISE), Run.ROOT.resolve("scripts/build-c.sh"), folder)
                .output();
        libraries = folder.resolve("lib");
        logs = List.of(
                Sample.FILES.writeUbx(Sample.SCENARIO),
                Sample.FILES.writeRtcm(Sample.SCENARIO),
                Sample.FILES.navigation());
    }

    @Test
    void shouldSolveAndRefuseOnAnyThread() {
        assertThat(run(Map.of(), compile(TESTS.resolve("kernels.c"), "-lphasefix", "-lm")))
                .isEqualTo(new Run(0, "", ""));
    }

    @Test
    void shouldLeaveTheHostItsOwnAndSayWhyItCannotStart() {
        Path host = compile(TESTS.resolve("host.c"), "-lphasefix");

        assertThat(run(Map.of(), host)).isEqualTo(new Run(0, "", ""));
        assertThat(run(Map.of("JAVA_HOME", ""), host, "").output()).contains("no Java runtime", "JAVA_HOME is not set");
        assertThat(run(Map.of("JAVA_HOME", "/absent"), host, "").output()).contains("version 25", "/absent");
        assertThat(run(Map.of(), host, "-XX:+Absent").output()).contains("Unrecognized VM option 'Absent'");
        assertThat(run(Map.of(), host, "-Xmx1m").output()).contains("failed to start", "heap");
    }

    @Test
    void shouldFillEveryFieldWithTheBitsOfAJob() throws IOException {
        List<Solution> expected = new ArrayList<>();
        Job.of(Run.words(logs).toArray(String[]::new))
                .withOption("misc-maxsats", "28")
                .run(solution -> expected.add(solution.copy()), warning -> {});

        List<String> lines = run(Map.of(), compile(TESTS.resolve("engine.c"), "-lphasefix"), logs)
                .output()
                .lines()
                .toList();

        assertThat(lines).hasSize(Sample.EPOCHS);
        for (int i = 0; i < lines.size(); i++) {
            Solution s = expected.get(i);
            String[] words = lines.get(i).split(" ", -1);
            assertThat(Arrays.copyOf(words, 8))
                    .containsExactlyElementsOf(Run.words(
                            s.time(),
                            s.quality().code(),
                            s.satellites(),
                            s.droppedSatellites(),
                            s.fixedAmbiguities(),
                            s.slips(),
                            s.hasVelocity() ? 1 : 0,
                            s.obstacle()));
            assertThat(Stream.of(words).skip(8).mapToDouble(Double::parseDouble).toArray())
                    .containsExactly(numbers(s));
        }
    }

    @Test
    void shouldRunTheExampleOnReceiversOwnLogs() {
        Path recorded = Needs.data("baselines/beidou-rtcm");
        List<Path> files = List.of(recorded.resolve("rover.rtcm3"), recorded.resolve("base.rtcm3"));
        Path example = compile(Run.ROOT.resolve("examples/c/position.c"), "-lphasefix");

        assertThat(run(Map.of(), example, files).output().lines().filter(line -> line.endsWith("FIXED")))
                .hasSizeGreaterThan(1300);
    }

    @Test
    void shouldGiveRtklibsOwnSolutionInItsPlace() throws IOException {
        Needs.rtklib();
        Path program = compile(TESTS.resolve("postpos.c"), "-rdynamic", "-l:libRTKLib.so.1");
        Path options = Sample.save(
                "rtklib.conf",
                "pos1-posmode=kinematic\npos1-navsys=25\nant2-postype=rinexhead\n"
                        + "out-solformat=xyz\nout-outhead=off\npos2-armode=fix-and-hold\n");
        String preload = libraries.resolve("libphasefix-rtklib.so").toString();
        Path recorded = Needs.data("baselines/nagoya-1m");
        List<Path> inputs = Stream.of("rover.obs", "base.obs", "base.nav")
                .map(recorded::resolve)
                .toList();
        Path own = folder.resolve("own.pos");
        Path ours = folder.resolve("ours.pos");

        run(Map.of(), program, options, own, inputs).output();
        assertThat(run(Map.of("LD_PRELOAD", preload), program, options, ours, inputs))
                .isEqualTo(new Run(0, "", ""));

        List<String[]> expected = rows(own);
        List<String[]> actual = rows(ours);
        assertThat(actual)
                .hasSameSizeAs(expected)
                .filteredOn(row -> row[5].equals("1"))
                .hasSizeGreaterThan(300);
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i)[5]).isEqualTo(expected.get(i)[5]);
            for (int axis = 2; axis < 5; axis++) { // the file has tenths of a millimetre
                assertThat(Math.abs(
                                Double.parseDouble(actual.get(i)[axis]) - Double.parseDouble(expected.get(i)[axis])))
                        .isLessThan(1.5e-4);
            }
        }
        assertThat(run(Map.of("LD_PRELOAD", preload, "JAVA_HOME", ""), program, options, ours, inputs)
                        .err())
                .containsOnlyOnce("phasefix: filter failed: no Java runtime");
        assertThat(rows(ours)).noneMatch(row -> row[5].equals("1"));
    }

    @Test
    void shouldServePython() {
        Run tests = run(
                Map.of(
                        "PHASEFIX_LIBRARY",
                        libraries.resolve("libphasefix.so.0").toString(),
                        "PHASEFIX_LOGS",
                        logs.getFirst().getParent().toString(),
                        "PYTHONPATH",
                        Run.ROOT.resolve("python").toString()),
                Needs.pythonWithNumpy(),
                "-B",
                "-m",
                "unittest",
                "discover",
                "-s",
                Run.ROOT.resolve("python/tests"));

        assertThat(tests.err()).containsPattern("Ran [1-9]").endsWith("OK\n");
    }

    private static double[] numbers(Solution s) {
        LocalFrame frame = new LocalFrame().moveTo(s.position());
        return Stream.of(
                        of(s.position()),
                        DoubleStream.of(
                                Math.toDegrees(frame.latitude()), Math.toDegrees(frame.longitude()), frame.height()),
                        IntStream.range(0, 9).mapToDouble(i -> s.covariance(i % 3, i / 3)),
                        of(s.velocity()),
                        IntStream.range(0, 9).mapToDouble(i -> s.velocityCovariance(i % 3, i / 3)),
                        of(s.basePosition()),
                        of(s.baseline()),
                        DoubleStream.of(
                                s.age(),
                                s.ratio(),
                                s.horizontalProtection(),
                                s.verticalProtection(),
                                s.failureProbability(),
                                Math.toDegrees(s.heading()),
                                Math.toDegrees(s.pitch()),
                                Math.toDegrees(s.headingSigma()),
                                Math.toDegrees(s.pitchSigma())))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private static DoubleStream of(Vector3 vector) {
        return DoubleStream.of(vector.x, vector.y, vector.z);
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("%"))
                .map(line -> line.split(" +", -1))
                .toList();
    }

    private static Path compile(Path source, String... linked) {
        Path program = folder.resolve(source.getFileName().toString().replace(".c", ""));
        Run.program(
                        "cc",
                        List.of(("-std=gnu11 -Wall -Wextra -Werror -pthread " + SANITISE).split(" ")),
                        source,
                        "-o",
                        program,
                        "-I" + folder.resolve("include"),
                        "-L" + libraries,
                        "-Wl,-rpath," + libraries,
                        List.of(linked))
                .output();
        return program;
    }

    private static Run run(Map<String, String> variables, Object... command) {
        ProcessBuilder builder = new ProcessBuilder(Run.words(command));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(variables);
        return Run.of(builder);
    }
}
