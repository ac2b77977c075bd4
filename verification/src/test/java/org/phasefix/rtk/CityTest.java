package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Baseline.Outcome;

/** A car between walls that hide and mirror the satellites, alone and with two antennas. */
class CityTest {
    private static final int EPOCHS = 160;
    private static final double LENGTH = 1.5;
    private static final String WEAK = "pos1-frequency=l1 pos1-navsys=9";
    private static final String COMPASS = WEAK + " pos1-posmode=movingbase";
    private static final Baseline TWO_ANTENNAS = drive(1, 40, Trajectory.roundTheBlock(-LENGTH / 2));

    private static Baseline drive(int seed, double walls, Trajectory base) {
        return Baseline.simulated(scenario -> {
            scenario.seed = seed;
            scenario.epochs = EPOCHS;
            scenario.walls = walls;
            scenario.multipath = 2;
            scenario.base = base;
            scenario.rover = Trajectory.roundTheBlock(LENGTH / 2);
        });
    }

    private static Baseline drive(int seed, double walls) {
        return drive(seed, walls, Trajectory.still(60, 60, 100));
    }

    private static double percentile95(Outcome outcome) {
        return Arrays.stream(outcome.errors()).sorted().toArray()[EPOCHS * 95 / 100];
    }

    private static long count(IntPredicate epoch) {
        return IntStream.range(0, EPOCHS).filter(epoch).count();
    }

    private static long outside(Outcome outcome) {
        return count(i -> outcome.errors()[i] > 3 * outcome.sigma(i) + 0.05);
    }

    private static Vector3 trueBaseline(int epoch) {
        Vector3 front = new Vector3();
        Vector3 rear = new Vector3();
        Trajectory.roundTheBlock(LENGTH / 2).at(epoch, front);
        Trajectory.roundTheBlock(-LENGTH / 2).at(epoch, rear);
        return front.addScaled(-1, rear);
    }

    private static double headingError(Solution solution, int epoch) {
        Vector3 truth = trueBaseline(epoch);
        return Math.IEEEremainder(solution.heading() - Math.atan2(truth.x, truth.y), 2 * Math.PI);
    }

    private static long rightFixes(List<Solution> solutions) {
        IntPredicate fixed = i -> solutions.get(i).quality() == Quality.FIXED;
        assertThat(count(fixed.and(i -> solutions.get(i).baseline().distance(trueBaseline(i)) > 0.15)))
                .as("wrong fixes")
                .isZero();
        return count(fixed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void shouldFollowTheCarBetweenFixesWithSigmasThatHold(int seed) {
        Baseline data = drive(seed, 40);
        assertThat(data.solve(WEAK + " pos2-armode=instantaneous").medianError())
                .as("each epoch alone")
                .isGreaterThan(10);
        Outcome floating = data.solve(WEAK + " pos2-armode=off");
        Outcome fixing = data.solve(WEAK);
        assertThat(floating.medianError()).isLessThan(3);
        assertThat(percentile95(fixing)).as("from the last fix").isLessThan(0.3);
        assertThat(outside(fixing)).isZero();
    }

    /** No phase goes on from one epoch to the next. */
    @Test
    void shouldCarryThePositionByDopplerAlone() {
        Baseline data = drive(1, 40).withRover(row -> row.flags |= ObservationEpoch.LOST_LOCK);
        Outcome carried = data.solve(WEAK + " pos2-armode=off");
        assertThat(carried.medianError()).isLessThan(2);
        assertThat(outside(carried)).isLessThan(EPOCHS / 10);
    }

    /** The antenna sways once a second, so Doppler always catches it at the same 0.2 m/s too fast. */
    @Test
    void shouldWidenAVelocitysSigmaToWhatThePhasesShow() {
        Solution last = Baseline.simulated(scenario ->
                        scenario.rover = (t, local) -> local.set(100 + t + 0.032 * Math.sin(2 * Math.PI * t), 0, 0))
                .solve("")
                .solutions()
                .getLast();
        double error = new LocalFrame().moveTo(last.position()).toLocal(last.velocity(), new Vector3()).x - 1;
        double variance = IntStream.range(0, 3)
                .mapToDouble(i -> last.velocityCovariance(i, i))
                .sum();
        assertThat(error).isCloseTo(0.2, within(0.05));
        assertThat(Math.sqrt(variance)).isCloseTo(0.2, within(0.05));
    }

    /** The held satellites lie along the street, and those that come in from its sides are mirrored. */
    @Test
    void shouldNotLetAHoldVouchForNewIntegersThatMoveThePosition() {
        Outcome outcome = drive(4, 40).solve("");
        assertThat(count(i -> outcome.solutions().get(i).quality() == Quality.FIXED && outcome.errors()[i] > 0.2))
                .isZero();
        assertThat(outcome.fixes()).isGreaterThan(EPOCHS * 2 / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fix-and-hold", "instantaneous"})
    void shouldFixMoreHeadingsWithTheLength(String mode) {
        String options = COMPASS + " pos2-armode=" + mode;
        List<Solution> bound = TWO_ANTENNAS.solve(options + " pos2-baselen=1.5").solutions();
        assertThat(rightFixes(bound))
                .isGreaterThan(3 * rightFixes(TWO_ANTENNAS.solve(options).solutions()) / 2);
        assertThat(bound).allMatch(solution -> Math.abs(solution.baseline().norm() - LENGTH) < 0.04);
        assertThat(bound).allMatch(solution -> solution.discrepancy(Assumption.BASELINE_LENGTH) == 0);
        assertThat(count(i -> Math.abs(headingError(bound.get(i), i))
                                > 3 * bound.get(i).headingSigma()
                        || Math.abs(bound.get(i).pitch()) > 3 * bound.get(i).pitchSigma()))
                .isLessThanOrEqualTo(EPOCHS / 30);
    }

    @Test
    void shouldGiveAnglesWhoseErrorsMatchTheirSigmas() {
        List<Solution> solutions = Baseline.simulated(scenario -> {
                    scenario.multipathSeconds = 1;
                    scenario.rover = Trajectory.still(-1.2, 0, 0.9);
                })
                .solve("pos1-posmode=movingbase pos2-baselen=1.5")
                .solutions();
        assertThat(solutions.stream()
                        .mapToDouble(s -> Math.pow((s.heading() - 1.5 * Math.PI) / s.headingSigma(), 2))
                        .average()
                        .orElseThrow())
                .isBetween(0.25, 2.25);
        assertThat(solutions.stream()
                        .mapToDouble(s -> Math.pow((s.pitch() - Math.atan(0.75)) / s.pitchSigma(), 2))
                        .average()
                        .orElseThrow())
                .isBetween(0.25, 2.25);
        assertThat(solutions.getLast().copy().headingSigma()).isBetween(1e-4, 5e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.3, 2, 15})
    void shouldFollowTheDataWhereTheyContradictTheLength(double given) {
        List<Solution> solutions = drive(2, 10, Trajectory.roundTheBlock(-LENGTH / 2))
                .solve("pos1-posmode=movingbase pos2-baselen=" + given)
                .solutions();
        assertThat(rightFixes(solutions)).isGreaterThan(EPOCHS * 9 / 10);
        assertThat(solutions.getLast().discrepancy(Assumption.BASELINE_LENGTH))
                .isCloseTo(Math.abs(given - LENGTH), within(0.02));
    }

    @Test
    void shouldAllocateNothingAsAnAidedCompass() {
        RtkEngine engine = new RtkEngine(Baseline.options(COMPASS + " pos2-baselen=1.5"), TWO_ANTENNAS.navigation());
        Vector3 zero = new Vector3();
        double[] loose = {4, 0, 0, 0, 4, 0, 0, 0, 4};
        double[] floats = new double[40];
        double[] covariance = new double[1600];
        Runnable drive = () -> {
            engine.reset();
            for (int i = 0; i < EPOCHS; i++) {
                engine.addBase(TWO_ANTENNAS.base().get(i));
                engine.aid(i % 8 < 4 ? Aid.DISPLACEMENT : Aid.POSITION, zero, loose);
                engine.aid(Aid.VELOCITY, zero, loose);
                engine.process(TWO_ANTENNAS.rover().get(i)).headingSigma();
                engine.floatAmbiguities().copy(floats, covariance);
            }
        };
        assertThat(Allocation.onceWarm(1, drive)).isZero();
    }
}
