package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.FaultyReceiver;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Baseline.Outcome;
import org.phasefix.verification.support.Spoiler;

/** What the engine does when the data contradict what it takes for granted. */
class AssumptionsTest {
    private static final int EPOCHS = 80;
    private static final Baseline CLEAN = simulated(scenario -> {});

    private static Baseline simulated(Consumer<Scenario> change) {
        return Baseline.simulated(scenario -> {
            scenario.epochs = EPOCHS;
            scenario.systems = EnumSet.of(Constellation.GPS, Constellation.GALILEO);
            change.accept(scenario);
        });
    }

    private static Trajectory eastward(double start, DoubleUnaryOperator metres) {
        return (seconds, local) -> local.set(start + metres.applyAsDouble(seconds), 0, 0);
    }

    private static Baseline givenAt(double east, double up) {
        Vector3 shift = new Vector3(east, 0, up);
        new LocalFrame().moveTo(CLEAN.basePosition()).fromLocal(shift, shift).addScaled(1, CLEAN.basePosition());
        return new Baseline(CLEAN.rover(), CLEAN.base(), CLEAN.navigation(), shift, CLEAN.truth());
    }

    /** Five epochs are missing, and the lock is lost. */
    private static void interrupt(Baseline.Row row) {
        row.kept = row.epoch < 35 || row.epoch >= 40;
        row.flags |= row.epoch == 40 ? ObservationEpoch.LOST_LOCK : 0;
        row.phase += row.epoch >= 40 ? 1000 * (row.satellite.index() % 7) : 0;
    }

    private static double greatest(Outcome outcome, Assumption assumption) {
        return outcome.solutions().stream()
                .mapToDouble(solution -> solution.discrepancy(assumption))
                .max()
                .orElseThrow();
    }

    private static void assertHonest(Outcome outcome, int from) {
        assertThat(outcome.wrongFixes()).as("wrong fixes").isZero();
        assertThat(IntStream.range(from, EPOCHS))
                .allMatch(i -> outcome.errors()[i] < 3 * outcome.sigma(i) + 0.03, "within three sigmas");
    }

    @Test
    void shouldSayThatAHeightIsAboveSeaLevelAndStillFixTheBaseline() {
        Outcome outcome = givenAt(0, -30).solve("");
        assertThat(outcome.solutions())
                .allMatch(solution -> Math.abs(solution.discrepancy(Assumption.BASE_POSITION) - 30) < 5);
        assertThat(outcome.fixes()).isGreaterThan(EPOCHS - 5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 5000, 200_000})
    void shouldTakeTheBasesOwnPointsWhereItsPositionIsUntenable(double metres) {
        Outcome outcome = givenAt(metres, 0).solve("");
        assertThat(outcome.solutions()).allMatch(solution -> solution.obstacle() == Obstacle.BASE_MISPLACED);
        assertThat(outcome.fixes()).isZero();
        assertThat(outcome.medianError()).isLessThan(5);
        assertHonest(outcome, 0);
    }

    @Test
    void shouldTakeThePositionOnTrustWhenToldTo() {
        Outcome outcome = givenAt(200, 0).solve("misc-watchbase=off");
        assertThat(outcome.fixes()).isGreaterThan(EPOCHS / 2);
        assertThat(greatest(outcome, Assumption.BASE_POSITION)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.3, false", "40, false", "4, true", "400, true", "60000, true"})
    void shouldFollowABaseThatMovesAndNotCallThatFixed(double metres, boolean interrupted) {
        Baseline data = simulated(scenario -> scenario.base = eastward(0, seconds -> seconds < 39.5 ? 0 : metres));
        Outcome outcome = (interrupted ? data.withBase(AssumptionsTest::interrupt) : data).solve("");
        assertThat(outcome.fixes()).isBetween(36L, 40L);
        assertThat(outcome.solutions().getLast().discrepancy(Assumption.BASE_AT_REST))
                .isCloseTo(metres, within(interrupted ? 4 : 0.05));
        assertHonest(outcome, 0);
    }

    @Test
    void shouldSeeABaseCreep() {
        Outcome outcome = simulated(scenario -> scenario.base = eastward(0, t -> 0.05 * Math.max(0, t - 30)))
                .solve("");
        assertThat(outcome.solutions().subList(35, EPOCHS))
                .allMatch(solution -> solution.obstacle() == Obstacle.BASE_MOVED);
    }

    @Test
    void shouldFixAgainWhenTheBaseIsBackOrHasANewPosition() {
        Baseline lifted = simulated(scenario -> scenario.base = eastward(0, t -> t > 29.5 && t < 39.5 ? 0.5 : 0));
        lifted.solve("").assertFixedBut(14);

        Baseline moved = simulated(scenario -> scenario.base = eastward(0, t -> t < 29.5 ? 0 : 2));
        RtkEngine engine = new RtkEngine(Baseline.options(""), moved.navigation());
        List<Obstacle> obstacles = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            engine.setBasePosition(i < 40 ? moved.basePosition() : givenAt(2, 0).basePosition());
            engine.addBase(moved.base().get(i));
            obstacles.add(engine.process(moved.rover().get(i)).obstacle());
        }
        assertThat(obstacles.subList(30, 40)).containsOnly(Obstacle.BASE_MOVED);
        assertThat(obstacles.subList(44, 50)).containsOnly(Obstacle.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0.8, 1000", "0.03, 1000", "100, 0.25"})
    void shouldFollowAStaticRoverThatMoves(double speed, double metres) {
        Outcome outcome = simulated(scenario ->
                        scenario.rover = eastward(300, t -> Math.clamp(speed * (t - 39.5), 0, metres)))
                .solve("pos1-posmode=static");
        assertThat(greatest(outcome, Assumption.ROVER_AT_REST)).isPositive();
        assertThat(outcome.errors()[EPOCHS - 1]).isLessThan(0.15);
        assertThat(outcome.fixes()).isGreaterThan(70);
        assertThat(IntStream.range(0, EPOCHS).filter(i -> outcome.errors()[i] > 0.2 && i > 3))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 30})
    void shouldFollowAStaticRoverThatMovedUnseen(double metres) {
        Outcome outcome = simulated(scenario -> scenario.rover = eastward(300, t -> t < 37 ? 0 : metres))
                .withRover(AssumptionsTest::interrupt)
                .solve("pos1-posmode=static");
        assertThat(greatest(outcome, Assumption.ROVER_AT_REST)).isCloseTo(metres, within(0.1 * metres));
        assertThat(outcome.solutions().getLast().quality()).isEqualTo(Quality.FIXED);
        assertHonest(outcome, 55);
    }

    @Test
    void shouldNotFixOnAMovingBaseThatIsStale() {
        Baseline data = simulated(scenario -> {
                    scenario.base = Trajectory.figureOfEight(0, 0);
                    scenario.rover = Trajectory.figureOfEight(2, 0);
                })
                .withBase(row -> row.kept = row.epoch % 20 < 16);
        Outcome outcome = data.solve("pos1-posmode=movingbase");
        for (int i = 3; i < EPOCHS; i++) {
            Solution solution = outcome.solutions().get(i);
            boolean stale = i % 20 >= 16;
            assertThat(solution.obstacle()).isEqualTo(stale ? Obstacle.BASE_STALE : Obstacle.NONE);
            assertThat(solution.baseline().distance(new Vector3(2, 0, 0)))
                    .isLessThan(stale ? 3 * outcome.sigma(i) : 0.05);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "30, 32", "30, 50"})
    void shouldComeBackFromDatesThatAreHoursAhead(int from, int to) {
        List<ObservationEpoch> rover = Spoiler.redated(CLEAN.rover(), from, to, 18_000);
        List<ObservationEpoch> base = Spoiler.redated(CLEAN.base(), 60, 62, 18_000);
        RtkEngine engine = new RtkEngine(Baseline.options(""), CLEAN.navigation());
        engine.setBasePosition(CLEAN.basePosition());
        for (int i = 0; i < EPOCHS; i++) {
            engine.addBase(base.get(i));
            Solution solution = engine.process(rover.get(i));
            assertThat(solution.discrepancy(Assumption.TIME_FORWARD)).isEqualTo(i == to + 1 ? 17_998 : 0);
            if (i > to + 4) {
                assertThat(solution.quality()).isEqualTo(Quality.FIXED);
                assertThat(solution.age()).isEqualTo(i == 60 ? 1 : i == 61 ? 2 : 0, within(0.01));
            }
        }
    }

    @Test
    void shouldRaiseNoAlarmOverRoughButSoundData() {
        for (int seed = 1; seed <= 6; seed++) {
            int own = seed;
            Outcome outcome = simulated(scenario -> {
                        scenario.seed = own;
                        scenario.interval = own % 3 == 0 ? 30 : own % 3 == 1 ? 1 : 0.2;
                        scenario.rover = Trajectory.still(3000 * own, 0, 0);
                        scenario.multipath = 3;
                        scenario.ionosphereWave = 0.03;
                        scenario.slipRate = 0.01 / scenario.interval;
                        scenario.reflectionRate = 0.005 / scenario.interval;
                    })
                    .solve("pos1-posmode=static" + (seed > 3 ? " pos1-frequency=l1 pos1-navsys=1" : ""));
            for (Assumption assumption : Assumption.values()) {
                assertThat(greatest(outcome, assumption))
                        .as("%s, seed %d", assumption, seed)
                        .isZero();
            }
        }
    }

    @Test
    void shouldAllocateNothingWhenEveryAssumptionBreaks() {
        Baseline data = simulated(scenario -> {
            scenario.base = eastward(0, t -> t < 20 ? 0 : t < 60 ? 3 : 500);
            scenario.rover = eastward(300, t -> Math.max(0, t - 30));
        });
        List<ObservationEpoch> rover = Spoiler.redated(data.rover(), 10, 12, 18_000);
        RtkEngine engine = new RtkEngine(Baseline.options("pos1-posmode=static"), data.navigation());
        Vector3 far = givenAt(0, 900).basePosition();
        Runnable run = () -> {
            engine.reset();
            for (int i = 0; i < EPOCHS; i++) {
                engine.setBasePosition(i < 5 ? far : data.basePosition());
                engine.addBase(data.base().get(i));
                engine.process(rover.get(i));
                engine.countSignals((fate, count) -> {});
            }
        };
        run.run();
        assertThat(Allocation.bytes(run)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "misc-maxsats=8",
                "pos1-posmode=single",
                "pos1-posmode=single pos1-ionoopt=dual-freq",
                "pos1-ionoopt=dual-freq pos1-navsys=1",
                "pos1-posmode=movingbase pos1-frequency=l1 pos1-elmask=30"
            })
    void shouldGiveEveryRowOneFate(String options) {
        RtkEngine engine = new RtkEngine(Baseline.options(options), CLEAN.navigation());
        engine.setBasePosition(CLEAN.basePosition());
        FaultyReceiver rover = new FaultyReceiver(1);
        FaultyReceiver base = new FaultyReceiver(2);
        Map<SignalFate, Integer> all = new EnumMap<>(SignalFate.class);
        for (int i = 0; i < EPOCHS; i++) {
            if (i % 8 == 0) {
                rover.renew(i % 16 == 0 ? 1 : 0.5, 0.001 * i);
                base.renew(0.9, 0.01);
            }
            engine.addBase(base.spoil(CLEAN.base().get(i)));
            ObservationEpoch epoch = rover.spoil(CLEAN.rover().get(i % 30 == 29 ? i - 1 : i));
            Solution solution = engine.process(epoch);
            Map<SignalFate, Integer> fates = new EnumMap<>(SignalFate.class);
            engine.countSignals(fates::put);
            assertThat(fates.values().stream().mapToInt(count -> count).sum()).isEqualTo(epoch.size());
            assertThat(fates.getOrDefault(SignalFate.USED, 0))
                    .isGreaterThanOrEqualTo(solution.quality() == Quality.NONE ? 0 : solution.satellites());
            fates.forEach((fate, count) -> all.merge(fate, count, Integer::sum));
        }
        assertThat(all).containsKeys(SignalFate.USED, SignalFate.SPARE, SignalFate.UNSOLVED);
        assertThat(all.containsKey(SignalFate.CROWDED_OUT)).isEqualTo(options.contains("maxsats"));
        assertThat(all.containsKey(SignalFate.NOT_CHOSEN)).isEqualTo(options.contains("navsys"));
    }
}
