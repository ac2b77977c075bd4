package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Files as receivers, converters and archives wrote them. */
class SampleFilesTest {
    @Test
    void shouldReadEverySample() throws IOException {
        List<Path> files = samples("");
        Run run = Run.phasefix("inspect", "--json", files);
        assertThat(run.output()).hasLineCount(files.size()).doesNotContain("\"error\"");
        assertThat(run.err().lines())
                .as("two samples are damaged, and option files have keys without effect")
                .allMatch(line ->
                        line.matches(".*(galileo3.15n:23|GMSD7_20121014|1 damaged record|conf: .* no effect).*"));
        assertThat(run.out().lines().filter(line -> line.contains("york0440")))
                .hasSize(2)
                .allMatch(line -> line.contains("\"records\":2880") && line.contains("TRIMBLE 5700"));
    }

    @Test
    void shouldInspectTheOthersWhenOneFileIsBad() {
        Run run = Run.phasefix("inspect", Sample.save("empty", ""), Sample.FILES.rover());
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out()).containsPattern("records +40");
    }

    @Test
    void shouldGiveACompactFileTheObservationsOfItsPlainTwin() throws IOException {
        int pairs = 0;
        for (Path compact : samples("nav-solutions/CRNX")) {
            String twin = compact.getFileName()
                    .toString()
                    .replace(".crx", ".rnx")
                    .replaceFirst("d$", "o")
                    .replaceFirst("D$", "O");
            for (Path plain : samples("nav-solutions/OBS")) {
                if (plain.endsWith(twin)) {
                    List<String> expected = Readings.of(plain).lines();
                    List<String> found = Readings.of(compact).lines();
                    // This one plain file was cut after its first epoch.
                    found = twin.equals("barq071q.19o") ? found.subList(0, expected.size()) : found;
                    assertThat(found).as(twin).isNotEmpty().isEqualTo(expected);
                    pairs++;
                }
            }
        }
        assertThat(pairs).isEqualTo(14);
        List<String> plain =
                Readings.of(Needs.data("formats/hatanaka/sample.rnx")).lines();
        for (Path packed : samples("hatanaka")) {
            assertThat(Readings.of(packed).lines())
                    .as(packed.toString())
                    .isNotEmpty()
                    .isEqualTo(plain);
        }
    }

    private static List<Path> samples(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Needs.data("formats/" + folder))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
