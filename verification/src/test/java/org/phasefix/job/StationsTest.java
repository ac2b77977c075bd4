package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Stages;

/** A station's position and height belong to each epoch. */
class StationsTest {
    private static final String ROVER = Sample.text(Sample.FILES.rover());
    private static final String BASE = Sample.text(Sample.FILES.base());
    private static final String EVENT = ">                              3  2\n";
    private static final Trajectory SECOND = Trajectory.still(0.6, 0.8, 0);

    private static int middle(String rinex) {
        return rinex.indexOf("> 2025 03 12 03 00 20");
    }

    private static Run solve(String rover, String base, Object... flags) {
        return Run.phasefix(
                "solve",
                "-e",
                List.of(flags),
                Sample.save("rover.obs", rover),
                Sample.save("base.obs", base),
                Sample.FILES.navigation());
    }

    private static String switched(boolean givesPosition) {
        String other = Sample.text(Sample.write(Sample.scenario(scenario -> scenario.base = SECOND))
                .base());
        String position = other.lines()
                        .filter(line -> line.contains("APPROX"))
                        .findFirst()
                        .orElseThrow() + "\n";
        return BASE.substring(0, middle(BASE))
                + EVENT
                + Sample.header("SECOND", "MARKER NAME")
                + (givesPosition ? position : Sample.header("", "COMMENT"))
                + other.substring(middle(other));
    }

    private static void assertRight(Run run, int leastFixes) {
        assertThat(Position.parse(run.output()))
                .filteredOn(position -> position.quality() == 1)
                .hasSizeGreaterThanOrEqualTo(leastFixes)
                .allMatch(fix -> fix.at().distance(Sample.truth((int) Math.round(fix.secondOfWeek() - 270_000))) < 0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldFollowABaseThatMovesAtAnEvent(String passes) {
        Run run = solve(ROVER, switched(true), "--set", "pos1-soltype=" + passes);
        assertRight(run, Sample.EPOCHS - 2);
        assertThat(run.err()).containsOnlyOnce("the base becomes another station");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldNotUseANewStationAtTheOldPosition(String passes) {
        Run run = solve(ROVER, switched(false), "--set", "pos1-soltype=" + passes);
        assertRight(run, 18);
        assertThat(run.err()).contains("left out until it gives its position");
    }

    @Test
    void shouldApplyTheRoversHeightOfEachEpochOrSayThatItDoesNot() {
        String height = Sample.header("        2.0000        0.0000        0.0000", "ANTENNA: DELTA H/E/N");
        String raised = ROVER.substring(0, middle(ROVER))
                + EVENT
                + Sample.header("", "COMMENT")
                + height
                + ROVER.substring(middle(ROVER));
        List<Position> positions =
                Position.parse(solve(raised, BASE, "--set", "ant1-anttype=*").output());
        assertThat(positions.get(19).at().distance(Sample.truth(19))).isLessThan(0.05);
        assertThat(positions.get(30).at().norm() - Sample.truth(30).norm()).isCloseTo(-2, within(0.05));
        assertThat(solve(raised, BASE).err()).containsOnlyOnce("antenna height of 2.000 m");
    }

    @Test
    void shouldSayWhenTheBasesPositionIsAveragedOrContradicted() {
        String label = "APPROX POSITION XYZ";
        assertThat(solve(ROVER, BASE.replaceAll(".*" + label + ".*\n", "")).err())
                .contains("base position is averaged");
        Vector3 at = new Simulator(Sample.SCENARIO).base().truth(0, new Vector3());
        String far = Sample.header(String.format(Locale.ROOT, "%14.4f%14.4f%14.4f", at.x + 300, at.y, at.z), label);
        assertThat(solve(ROVER, BASE.replaceAll(".*" + label + ".*\n", far)).err())
                .containsPattern("base position is (29|30)\\d m from where its own");
        assertThat(solve(ROVER, BASE).err()).doesNotContain("warning");
    }

    @Test
    void shouldGiveTheEngineNoPositionForANewStationUntilItIsTold() {
        Baseline data = Stages.calm();
        RtkEngine engine = new RtkEngine(Baseline.options(""), data.navigation());
        engine.setBasePosition(data.basePosition());
        List<Obstacle> obstacles = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            data.base().get(i).setPlacement(Placement.of(i == 0 ? "one" : "two", new Vector3(), new Vector3()));
            if (i == 3) {
                engine.setBasePosition(data.basePosition());
            }
            engine.addBase(data.base().get(i));
            obstacles.add(engine.process(data.rover().get(i)).obstacle());
        }
        assertThat(obstacles)
                .containsExactly(Obstacle.NONE, Obstacle.NO_BASE_POSITION, Obstacle.NO_BASE_POSITION, Obstacle.NONE);
    }

    @Test
    void shouldNameASystemWithoutOrbits() {
        Path orbits = Sample.write(Sample.scenario(scenario -> scenario.systems = EnumSet.of(Constellation.GPS)))
                .navigation();
        Run run = Run.phasefix("solve", "-sys", "G,E", Sample.FILES.rover(), Sample.FILES.base(), orbits);
        assertThat(run.err()).containsIgnoringCase("no input has orbits for Galileo, so");
    }
}
