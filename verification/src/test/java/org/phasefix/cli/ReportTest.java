package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phasefix.cli.command.SimulatedFiles;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class ReportTest {
    @Test
    void shouldDrawInABrowserAndKeepNamesAsText(@TempDir Path folder) throws IOException {
        Path trap = Files.createDirectories(folder.resolve("<")).resolve("script><b id=trap>@DATA@.obs");
        Files.copy(Sample.FILES.rover(), trap);
        Path page = folder.resolve("report.html");
        Sample.solutions("--report", page, trap, Sample.FILES.base(), Sample.FILES.navigation());

        String drawn = draw(page);
        assertThat(drawn.split("<canvas ")).hasSizeGreaterThan(8);
        assertThat(drawn)
                .contains("<dd>2025-03-12 03:00:39.00</dd>", "&lt;/script&gt;&lt;b id=trap&gt;@DATA@.obs")
                .doesNotContain("<b id=\"trap\"");
    }

    /** The base starts late, so the first epoch is a single point, metres off a rover that stands still. */
    @Test
    void shouldExplainABadDayWithoutFlatteningTheFixes(@TempDir Path folder) {
        SimulatedFiles files = Sample.write(Sample.scenario(scenario -> {
            scenario.rover = Trajectory.still(20, 30, 2);
            scenario.slipRate = 0.01;
        }));
        String base = Sample.text(files.base());
        String late = base.substring(0, base.indexOf('>')) + base.substring(base.indexOf("> 2025 03 12 03 00  1"));
        Path page = folder.resolve("report.html");
        Sample.solutions(
                "--report",
                page,
                files.rover(),
                Sample.save("base.obs", late),
                files.navigation(),
                Sample.save("a.MRK", "1\t270010.5\t[2357]\t0,N\t0,E\t0,V\t0,Lat\n"),
                Sample.save("points.csv", "name,start,end\n<i id=trap>,2357 270005,2357 270020\n"));
        String drawn = draw(page);
        assertThat(drawn)
                .contains(
                        "<li>there is no base epoch within the age limit: 1 epochs</li>",
                        "+ 1 event",
                        "occupations: &lt;i id=trap&gt;")
                .containsPattern("<canvas id=\"sky\" width=\"[1-9]")
                .containsPattern(
                        "<td>G\\d\\d</td><td>\\d+%</td><td>[1-9]</td><td>[34]\\d.\\d dB-Hz</td><td>\\d.\\d mm</td>");
        List<Double> range = Stream.of(drawn.split("data-up-range=\"", 2)[1].split("\"", 2)[0].split(",", 2))
                .map(Double::valueOf)
                .toList();
        assertThat(range.getLast() - range.getFirst()).isBetween(0.002, 0.05);
    }

    /** The length that is given is 30 cm short. */
    @Test
    void shouldGiveACompasssAnglesInEveryOutputAndWarnOfAWrongLength(@TempDir Path folder) {
        SimulatedFiles files =
                Sample.write(Sample.scenario(scenario -> scenario.rover = Trajectory.still(-1.2, 0, 0.9)));
        Path page = folder.resolve("report.html");
        List<Object> flags = List.of("--set", "pos1-posmode=movingbase", "--set", "pos2-baselen=1.2", files.names());
        Run run = Run.phasefix("solve", "--report", page, "-o", folder.resolve("a.csv"), flags);
        Run.phasefix("solve", "-o", folder.resolve("a.geojson"), flags);

        assertThat(run.err()).containsOnlyOnce("Check pos2-baselen").containsPattern("are 1.(49|50)\\d m apart");
        assertThat(draw(page)).contains("Heading (°)").containsPattern("<dd>3[67].\\d\\d° ± 0.\\d\\d°</dd>");
        assertThat(Sample.text(folder.resolve("a.csv")))
                .contains("failure_probability,pitch_deg,sd_heading_deg,sd_pitch_deg\n")
                .containsPattern(",3[67].\\d{3},0.\\d{3},0.\\d{3}\n$");
        assertThat(Sample.text(folder.resolve("a.geojson")))
                .containsPattern("\"heading_deg\":2(69|70).\\d+,\"pitch_deg\":3[67].\\d+,\"sd_heading_deg\":0");
    }

    private static String draw(Path page) {
        return Run.program(
                        Needs.program("chromium"),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--user-data-dir=" + page.resolveSibling("profile"),
                        "--dump-dom",
                        page.toUri())
                .output()
                .replace(" style=\"\"", "");
    }
}
