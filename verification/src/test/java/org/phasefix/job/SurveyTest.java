package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.cli.command.SimulatedFiles;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Cameras, and stop and go. */
class SurveyTest {
    /** The pole stands for ten seconds, is carried 5 m east in five, and so on. */
    private static final Scenario WALK = Sample.scenario(scenario -> scenario.rover =
            (seconds, local) -> local.set(20 + 5 * (int) (seconds / 15) + Math.max(0, seconds % 15 - 10), 30, 2));

    private static final SimulatedFiles FILES = Sample.write(WALK);

    @TempDir
    private Path folder;

    private List<String[]> table(String name) {
        return Sample.text(folder.resolve(name))
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static Vector3 local(String[] row) {
        Vector3 position = LocalFrame.toEcef(
                Math.toRadians(Double.parseDouble(row[1])),
                Math.toRadians(Double.parseDouble(row[2])),
                Double.parseDouble(row[3]));
        return new LocalFrame().moveTo(WALK.origin).toLocal(position.addScaled(-1, WALK.origin), position);
    }

    private static String event(int flag, String name, double height) {
        return flag == 2
                ? ">                              2  0\n"
                : ">                              3  2\n" + Sample.header(name, "MARKER NAME")
                        + Sample.header(
                                String.format(Locale.ROOT, "%14.4f%14.4f%14.4f", height, 0.0, 0.0),
                                "ANTENNA: DELTA H/E/N");
    }

    @ParameterizedTest
    @CsvSource({"pos1-soltype=forward", "pos1-soltype=backward", "pos1-soltype=combined", "ant1-anttype=*"})
    void shouldAverageTheOccupationsOfARinexFile(String option) {
        String rinex = Sample.text(FILES.rover());
        for (Map.Entry<Integer, String> event : Map.of(
                        11, event(2, "", 0), 15, event(3, "=B", 1.5), 26, event(2, "", 0), 30, event(3, "C", 2))
                .entrySet()) {
            String epoch = "> 2025 03 12 03 00 " + event.getKey();
            rinex = rinex.replace(epoch, event.getValue() + epoch);
        }
        Run.phasefix(
                        "solve",
                        "--set",
                        option,
                        "-o",
                        folder.resolve("walk.pos"),
                        Sample.save("rover.obs", rinex),
                        FILES.base(),
                        FILES.navigation())
                .output();
        List<String[]> rows = table("walk_points.csv");
        assertThat(rows)
                .extracting(row -> String.join(" ", row[0], row[10], row[11], row[13], row[14]))
                .containsExactly("ROVER FIXED 11 1.000 0.0000", "'=B FIXED 11 1.000 1.5000", "C FIXED 10 1.000 2.0000");
        List<Vector3> truths = List.of(new Vector3(20, 30, 2), new Vector3(25, 30, 0.5), new Vector3(30, 30, 0));
        for (int i = 0; i < 3; i++) {
            assertThat(local(rows.get(i)).distance(truths.get(i))).isLessThan(0.01);
            assertThat(Double.parseDouble(rows.get(i)[9])).isBetween(0.0002, 0.01);
        }
    }

    @Test
    void shouldAverageTheOccupationsOfATableAndSayWhichAreDoubtful() {
        Path table = Sample.save("points.csv", """
                name;start;end;pole height
                gate;2025-03-12T03:00:15;2025-03-12T03:00:25;1,8
                moved;2025/03/12 02:59:47Z;2357 270014;2
                late;2025/03/12 04:00:00;2025/03/12 04:01:00;2
                """);
        Run run = Run.phasefix(
                "solve", "--set", "ant1-antdelu=0.5", "-o", folder.resolve("walk.pos"), FILES.names(), table);
        assertThat(run.err())
                .contains("have no fixed solution (1 in all): 'late'", "as if the pole moved (1 in all): 'moved'");
        List<String[]> rows = table("walk_points.csv");
        assertThat(rows).extracting(row -> row[0] + " " + row[12]).containsExactly("moved 10", "gate 11", "late 0");
        assertThat(local(rows.get(1)).distance(new Vector3(25, 30, 0.2))).isLessThan(0.01);
        assertThat(rows.getLast()[1]).isEmpty();
        Run.phasefix("solve", "--occupations", Sample.save("bad.csv", "a,2025/03/12 03:00,noon,2\n"), FILES.names())
                .assertRefused(3, "bad.csv:1", "'noon'");
    }

    @Test
    void shouldFindATablesColumnsByItsHeading() throws IOException {
        Path table = Files.writeString(folder.resolve("points.csv"), """
                Field book, 12 March
                End,Pole height,Crew,Name,Start
                2025/03/12 03:00:25,1.8,2,Café; north,2025/03/12 03:00:15
                """, StandardCharsets.ISO_8859_1);
        Run run = Sample.solve("--occupations", table, "-o", folder.resolve("walk.pos"));
        assertThat(run.err()).contains("points.csv is not UTF-8", "above the heading was taken for a title");
        assertThat(Files.readString(folder.resolve("walk_points.csv")))
                .contains("\n\"Café; north\",", ",FIXED,11,11,1.000,1.8000,");
        Run.phasefix("solve", "--occupations", Sample.save("none.csv", "name,start,end\n"), FILES.names())
                .assertRefused(3, "none.csv", "no occupations");
        Path comma = Sample.save("comma.csv", "name,start,end,pole\na,2357 270015,2357 270025,1,8\n");
        Run.phasefix("solve", "--occupations", comma, FILES.names()).assertRefused(3, "comma.csv:2", "decimal comma");
    }

    @Test
    void shouldPlaceTheCameraByItsArmAndItsDelay() {
        Path marks = Sample.save("100_0007_Timestamp.MRK", """
                1\t270010.250000\t[2357]\t   100,N\t  -200,E\t   300,V\t35.0,Lat\t137.0,Lon\t80.0,Ellh
                2\t-259200.000000\t[-522]\t     0,N\t     0,E\t     0,V\t0.0,Lat\t0.0,Lon\t0.0,Ellh
                """);
        Run run = Sample.solve("--shutter-delay", 0.05, "-o", folder.resolve("flight.pos"), marks);
        assertThat(run.err()).contains("MRK:2", "1 damaged record");
        Vector3 camera = new Vector3();
        Sample.SCENARIO.rover.at(10.3, camera);
        String[] row = table("flight_cameras.csv").getFirst();
        assertThat(row[0]).isEqualTo("100_0007_0001.JPG");
        assertThat(local(row).distance(camera.addScaled(1, new Vector3(-0.2, 0.1, -0.3))))
                .isLessThan(0.03);
        assertThat(Position.parse(Sample.text(folder.resolve("flight_events.pos"))))
                .extracting(Position::secondOfWeek)
                .containsExactly(270_010.3);
    }
}
