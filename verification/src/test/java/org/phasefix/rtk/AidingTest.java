package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.CompassSolver;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Baseline.Outcome;

/** Measurements from outside, and the floats for an outside solver. */
class AidingTest {
    private static final int EPOCHS = 60;
    private static final String CODES_ONLY = "pos1-frequency=l1 pos1-navsys=1 pos2-armode=off";
    private static final Trajectory PATH = Trajectory.figureOfEight(1200, 900);
    private static final Baseline DRIVE = simulated(PATH);

    /** Noisy codes, no Doppler and no phase that lasts. */
    private static final Baseline POOR = broken(DRIVE);

    private final Random random = new Random(1);

    private static Baseline simulated(Trajectory rover) {
        return Baseline.simulated(scenario -> {
            scenario.epochs = EPOCHS;
            scenario.codeSigma = 1;
            scenario.multipath = 0;
            scenario.rover = rover;
        });
    }

    private static Baseline broken(Baseline data) {
        return data.withRover(row -> {
            row.flags |= ObservationEpoch.LOST_LOCK;
            row.doppler = Double.NaN;
        });
    }

    private static double[] isotropic(double sigma) {
        return new double[] {sigma * sigma, 0, 0, 0, sigma * sigma, 0, 0, 0, sigma * sigma};
    }

    private static Outcome solve(Baseline data, String options, ObjIntConsumer<RtkEngine> host) {
        RtkEngine engine = new RtkEngine(Baseline.options(options), data.navigation());
        engine.setBasePosition(data.basePosition());
        List<Solution> solutions = new ArrayList<>();
        for (int i = 0; i < EPOCHS; i++) {
            engine.addBase(data.base().get(i));
            host.accept(engine, i);
            solutions.add(engine.process(data.rover().get(i)).copy());
        }
        return new Outcome(
                solutions,
                IntStream.range(0, EPOCHS)
                        .mapToDouble(i -> solutions
                                .get(i)
                                .position()
                                .distance(data.truth().get(i)))
                        .toArray());
    }

    private static long count(Outcome outcome, Aid kind, AidOutcome wanted) {
        return outcome.solutions().stream()
                .filter(solution -> solution.outcome(kind) == wanted)
                .count();
    }

    private static double lateError(Outcome outcome) {
        return Arrays.stream(outcome.errors(), EPOCHS / 2, EPOCHS).average().orElseThrow();
    }

    private Vector3 measured(Aid kind, int epoch, double sigma) {
        Vector3 value = new Vector3().set(DRIVE.truth().get(epoch));
        if (kind == Aid.DISPLACEMENT) {
            value.addScaled(-1, DRIVE.truth().get(Math.max(0, epoch - 1)));
        } else if (kind == Aid.VELOCITY) {
            Vector3 before = new Vector3();
            PATH.at(epoch - 0.01, before);
            PATH.at(epoch + 0.01, value);
            new LocalFrame()
                    .moveTo(new Scenario().origin)
                    .fromLocal(value.addScaled(-1, before).scale(50), value);
        }
        return value.addScaled(sigma, new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
    }

    @ParameterizedTest
    @CsvSource({
        "POSITION, off",
        "VELOCITY, off",
        "DISPLACEMENT, off",
        "POSITION, on",
        "VELOCITY, on",
        "DISPLACEMENT, on"
    })
    void shouldGainFromAnAidAndRejectItsBlunder(Aid kind, String dynamics) {
        String options = CODES_ONLY + " pos1-dynamics=" + dynamics;
        Outcome aided = solve(
                POOR,
                options,
                (engine, i) -> engine.aid(
                        kind,
                        measured(kind, i, 0.02).addScaled(i == 40 ? 150 : 0, new Vector3(1, 0, 0)),
                        isotropic(0.02)));
        assertThat(aided.solutions().get(40).outcome(kind)).isEqualTo(AidOutcome.REJECTED);
        assertThat(count(aided, kind, AidOutcome.USED)).isGreaterThanOrEqualTo(EPOCHS - 3);
        assertThat(Arrays.stream(aided.errors(), 20, 40).average().orElseThrow())
                .isLessThan(0.7 * lateError(POOR.solve(options)));
        assertThat(IntStream.range(0, EPOCHS)).allMatch(i -> aided.errors()[i] < 3 * aided.sigma(i));
    }

    @Test
    void shouldFixAtOnceFromAPositionAndForgetItAfterOneEpoch() {
        String weak = "pos1-frequency=l1 pos1-navsys=1 pos2-armode=instantaneous";
        assertThat(DRIVE.solve(weak).fixes()).isZero();
        Outcome aided = solve(DRIVE, weak, (engine, i) -> {
            if (i % 2 == 0) {
                engine.aid(Aid.POSITION, measured(Aid.POSITION, i, 0.02), isotropic(0.02));
            }
        });
        assertThat(count(aided, Aid.POSITION, AidOutcome.NOT_GIVEN)).isEqualTo(EPOCHS / 2);
        assertThat(aided.fixes()).isBetween(EPOCHS / 3L, EPOCHS / 2L);
        assertThat(aided.wrongFixes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "on"})
    void shouldAverageOverAStandstill(String dynamics) {
        Baseline parked = broken(simulated(Trajectory.still(300, 0, 0)));
        String options = CODES_ONLY + " pos1-dynamics=" + dynamics;
        Outcome aided =
                solve(parked, options, (engine, i) -> engine.aid(Aid.STANDSTILL, new Vector3(), isotropic(0.001)));
        assertThat(count(aided, Aid.STANDSTILL, AidOutcome.USED)).isEqualTo(EPOCHS - 1);
        assertThat(lateError(aided)).isLessThan(0.7 * lateError(parked.solve(options)));
    }

    /** The slowest is too slow for any one step to show it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 5})
    void shouldNotBelieveAStandstillWhileTheRoverCreeps(double speed) {
        Baseline creeping = simulated((t, local) -> local.set(300 + speed * Math.max(0, t - 20), 0, 0));
        Outcome aided = solve(creeping, "", (engine, i) -> engine.aid(Aid.STANDSTILL, new Vector3(), isotropic(0.001)));
        assertThat(aided.solutions().subList(1, 20)).allMatch(s -> s.outcome(Aid.STANDSTILL) == AidOutcome.USED);
        assertThat(aided.solutions().subList(20 + (int) Math.ceil(0.08 / speed), EPOCHS))
                .allMatch(s -> s.outcome(Aid.STANDSTILL) == AidOutcome.REJECTED);
        aided.assertFixedBut(5);
    }

    @Test
    void shouldSumTheStepsThroughATunnel() {
        Baseline tunnel = POOR.withRover(row -> row.kept = row.epoch < 40 || row.epoch >= 50);
        Outcome aided = solve(
                tunnel,
                CODES_ONLY,
                (engine, i) -> engine.aid(Aid.DISPLACEMENT, measured(Aid.DISPLACEMENT, i, 0.02), isotropic(0.02)));
        assertThat(aided.solutions().get(45).outcome(Aid.DISPLACEMENT)).isEqualTo(AidOutcome.UNUSED);
        assertThat(aided.solutions().get(50).outcome(Aid.DISPLACEMENT)).isEqualTo(AidOutcome.USED);
        assertThat(aided.sigma(50)).isLessThan(0.7 * tunnel.solve(CODES_ONLY).sigma(50));
        assertThat(aided.errors()[50]).isLessThan(3 * aided.sigma(50));
    }

    @Test
    void shouldRefuseWhatIsNoMeasurement() {
        RtkEngine engine = new RtkEngine(Baseline.options(""), DRIVE.navigation());
        Vector3 one = new Vector3(1, 0, 0);
        for (double[] bad : List.of(
                new double[9], new double[3], isotropic(Double.NaN), new double[] {1, 2, 0, 2, 1, 0, 0, 0, 1})) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.aid(Aid.VELOCITY, one, bad))
                    .withMessageContaining("positive definite");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> engine.aid(Aid.STANDSTILL, one, isotropic(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.aid(Aid.POSITION, one.scale(Double.NaN), isotropic(1)));
    }

    @Test
    void shouldGiveFloatsThatAnOutsideSolverFixes() {
        Baseline data = Baseline.simulated(scenario -> {
            scenario.epochs = 3;
            scenario.rover = Trajectory.still(3, 4, 0);
        });
        RtkEngine engine = new RtkEngine(Baseline.options("pos2-armode=off pos1-navsys=41"), data.navigation());
        assertThat(engine.floatAmbiguities().count()).isZero();
        data.solve(engine, new StatusListener() {});
        FloatAmbiguities ambiguities = engine.floatAmbiguities();
        int n = ambiguities.count();
        assertThat(IntStream.range(0, n))
                .hasSizeGreaterThan(20)
                .allMatch(i -> ambiguities.satellite(i).constellation()
                        == ambiguities.reference(i).constellation())
                .anyMatch(i -> Math.abs(ambiguities.frequency(i) - 1575.42e6) < 1e-3);
        double[] floats = new double[n + 3];
        double[] covariance = new double[(n + 3) * (n + 3)];
        assertThatIllegalArgumentException().isThrownBy(() -> ambiguities.copy(floats, floats));
        ambiguities.copy(floats, covariance);
        CompassSolver solver = new CompassSolver(n, 1, Backend.scalar());
        solver.setLength(5, 0.01);
        assertThat(solver.solve(n, 1, floats, covariance, new double[n], new double[1]))
                .isEqualTo(Status.OK);
        assertThat(solver.oddsAgainst()).isLessThan(1e-3);
        solver.copyBaseline(floats, covariance);
        assertThat(new Vector3(floats[0], floats[1], floats[2])
                        .addScaled(1, data.basePosition())
                        .distance(data.truth().getLast()))
                .isCloseTo(0, within(0.01));
        engine.reset();
        assertThat(engine.floatAmbiguities().count()).isZero();
    }
}
