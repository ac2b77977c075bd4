package org.phasefix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Compiles and runs the examples, and keeps the manual's copies of them true. */
class ExamplesTest {
    private static final Path SOURCES = Run.ROOT.resolve("examples/src/main/java/org/phasefix/examples");

    @Test
    void shouldResolveAmbiguities() {
        assertThat(example("Ambiguities").output()).contains("[5.0, 3.0, 4.0]", "accepted: false");
    }

    @Test
    void shouldPositionARover() {
        assertThat(example("Baseline", Sample.FILES.names()).output().lines())
                .hasSize(Sample.EPOCHS)
                .allMatch(line -> line.contains("FIXED"));
    }

    @Test
    void shouldSolveFilesBothWays() {
        assertThat(example("PostProcess", Sample.FILES.names()).output().lines())
                .hasSize(Sample.EPOCHS)
                .allMatch(line -> line.contains("FIXED"));
    }

    @Test
    void shouldTurnRtcmIntoNmea() {
        Path folder = Needs.data("baselines/beidou-rtcm");
        assertThat(example("RtcmToNmea", folder.resolve("rover.rtcm3"), folder.resolve("base.rtcm3"))
                        .output()
                        .lines())
                .filteredOn(line -> line.matches("\\$G.GGA,.*,[EW],4,.*"))
                .hasSizeGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({"README.md, 1, Ambiguities", "docs/java.md, 1, PostProcess", "docs/java.md, 2, Baseline"})
    void shouldQuoteTheExamplesAsTheyAre(String page, int block, String name) {
        String quoted =
                Sample.text(Run.ROOT.resolve(page)).split("```java\n")[block].split("```")[0];
        assertThat(Sample.text(SOURCES.resolve(name + ".java"))).containsIgnoringWhitespaces(quoted);
    }

    private static Run example(String name, Object... arguments) {
        Path alone = Sample.save(
                name + ".java", Sample.text(SOURCES.resolve(name + ".java")).replaceFirst("package .*", ""));
        return Run.program(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                alone,
                List.of(arguments));
    }
}
