package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Baseline;

/** Seeded runs through the simulator's troubles, with every phase cut each 30 epochs. */
class MonteCarloTest {
    private static final int SEEDS = 6;
    private static final int EPOCHS = 300;
    private static final int BETWEEN_OUTAGES = 30;

    /** A fix further off than this, in metres, has wrong integers. Right ones stay nearer in all these troubles. */
    private static final double WRONG = 0.15;

    private record Miss(Solution solution, Vector3 local, double sigma) {
        boolean is(Quality quality) {
            return solution.quality() == quality;
        }
    }

    static Stream<Arguments> troubles() {
        Consumer<Scenario> multipath = scenario -> {
            scenario.rover = Trajectory.figureOfEight(300, 200);
            scenario.multipath = 5;
            scenario.multipathSeconds = 100;
        };
        Consumer<Scenario> reflections = scenario -> {
            scenario.rover = Trajectory.figureOfEight(300, 200);
            scenario.multipath = 3;
            scenario.reflectionRate = 0.01;
            scenario.slipRate = 0.005;
        };
        Consumer<Scenario> wave = scenario -> {
            scenario.rover = Trajectory.still(16_000, 12_000, 0);
            scenario.interval = 15;
            scenario.ionosphereWave = 0.1;
            scenario.ionosphereGradient = 4e-6;
            scenario.roverWetDelay = 0.02;
        };
        Consumer<Scenario> quiet = scenario -> {
            scenario.rover = Trajectory.still(40_000, 31_000, 0);
            scenario.interval = 30;
            scenario.ionosphereWave = 0.01;
            scenario.ionosphereGradient = 3e-7;
            scenario.roverWetDelay = 0.02;
        };
        return Stream.of(
                Arguments.of(Named.of("lasting multipath", multipath), 0.9),
                Arguments.of(Named.of("reflections", reflections), 0.9),
                Arguments.of(Named.of("an ionospheric wave at 20 km", wave), 0.25),
                Arguments.of(Named.of("a quiet sky at 51 km", quiet), 0.9));
    }

    @ParameterizedTest
    @MethodSource("troubles")
    void shouldFixRightlyAndCoverItsErrors(Consumer<Scenario> trouble, double leastFixed) {
        List<Miss> errors = IntStream.rangeClosed(1, SEEDS)
                .boxed()
                .flatMap(seed -> run(seed, trouble))
                .toList();
        List<Miss> fixes =
                errors.stream().filter(error -> error.is(Quality.FIXED)).toList();

        assertThat(fixes).hasSizeGreaterThan((int) (leastFixed * errors.size()));
        assertThat(share(fixes, error -> error.local.norm() > WRONG))
                .as("wrong")
                .isLessThanOrEqualTo(0.002);
        assertThat(fixes).allMatch(error -> error.solution.failureProbability() <= 0.002);
        assertThat(share(errors, error -> error.local.norm() > 3 * error.sigma))
                .as("outside three sigmas")
                .isLessThan(0.02);
        assertThat(share(errors, error -> error.local.norm() < error.sigma / 4))
                .as("padded")
                .isLessThan(0.5);
        assertThat(share(
                        errors,
                        error -> Math.hypot(error.local.x, error.local.y) > error.solution.horizontalProtection()))
                .isLessThanOrEqualTo(Solution.PROTECTION_RISK);
        assertThat(share(errors, error -> Math.abs(error.local.z) > error.solution.verticalProtection()))
                .isLessThanOrEqualTo(Solution.PROTECTION_RISK);
    }

    private static Stream<Miss> run(int seed, Consumer<Scenario> trouble) {
        Baseline data = Baseline.simulated(trouble.andThen(scenario -> {
                    scenario.seed = seed;
                    scenario.epochs = EPOCHS;
                }))
                .withRover(row -> {
                    int outages = row.epoch / BETWEEN_OUTAGES;
                    row.phase += outages * (row.satellite.number() % 11);
                    row.flags |= row.epoch % BETWEEN_OUTAGES == 0 ? ObservationEpoch.LOST_LOCK : 0;
                });
        Baseline.Outcome outcome = data.solve("pos1-navsys=13 pos1-frequency=l1+l2");
        LocalFrame frame = new LocalFrame().moveTo(data.truth().getFirst());
        return IntStream.range(0, EPOCHS).mapToObj(i -> {
            Solution solution = outcome.solutions().get(i);
            Vector3 error = new Vector3()
                    .setDifference(solution.position(), data.truth().get(i));
            return new Miss(solution, frame.toLocal(error, error), outcome.sigma(i));
        });
    }

    private static double share(List<Miss> errors, Predicate<Miss> test) {
        return (double) errors.stream().filter(test).count() / errors.size();
    }
}
