package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Troposphere;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.verification.support.Baseline;

/** Whole simulated runs against the truth. */
class ModesTest {
    private static final Baseline DRIVE = Baseline.simulated(scenario -> {});
    private static final Baseline PARKED =
            Baseline.simulated(scenario -> scenario.rover = Trajectory.still(800, -300, 20));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "pos2-armode=continuous",
                "pos2-armode=instantaneous",
                "pos1-dynamics=on",
                "pos2-niter=3",
                "pos1-frequency=l1",
                "pos1-ionoopt=est-stec pos1-tropopt=est-ztdgrad",
                "pos1-navsys=32",
                "pos1-tidecorr=1",
                "pos1-navsys=4 pos2-gloarmode=on pos1-elmask=7",
                "pos1-ionoopt=off",
                "misc-maxsats=14"
            })
    void shouldFixADrive(String options) {
        Baseline.Outcome outcome = DRIVE.solve(options);
        outcome.assertFixedBut(options.contains("navsys=4") ? 60 : 3);
        assertThat(outcome.medianError()).isLessThan(0.03);
    }

    @Test
    void shouldGiveSinglePointsAndDoppler() {
        Baseline.Outcome outcome = DRIVE.solve("pos1-posmode=single");
        assertThat(outcome.solutions())
                .allMatch(solution -> solution.quality() == Quality.SINGLE && solution.hasVelocity());
        assertThat(outcome.medianError()).isLessThan(1);
        assertVelocity(outcome, 0.1);
        assertThat(DRIVE.solve("pos1-posmode=single pos1-ionoopt=dual-freq").medianError())
                .isLessThan(2);
        assertThat(DRIVE.solve("pos1-posmode=single pos1-ionoopt=off").medianError())
                .isGreaterThan(3);
        assertVelocity(DRIVE.solve("pos1-dynamics=on"), 0.2);
    }

    private static void assertVelocity(Baseline.Outcome outcome, double limit) {
        for (int i = 10; i < 110; i += 10) {
            Vector3 velocity = new Vector3()
                    .setDifference(DRIVE.truth().get(i + 1), DRIVE.truth().get(i - 1))
                    .scale(0.5);
            assertThat(outcome.solutions().get(i).velocity().distance(velocity)).isLessThan(limit);
        }
    }

    @Test
    void shouldExcludeAnOutlierFromASinglePoint() {
        List<Satellite> bad = DRIVE.strongest(Constellation.GPS, 2);
        assertThat(DRIVE.withRover(row -> row.code += row.isOf(bad) ? 300 : 0)
                        .solve("pos1-posmode=single")
                        .medianError())
                .isLessThan(1);
    }

    @Test
    void shouldUseOnlyCodeForDgps() {
        Baseline.Outcome outcome = DRIVE.solve("pos1-posmode=dgps");
        assertThat(outcome.solutions()).allMatch(solution -> solution.quality() == Quality.DGPS);
        assertThat(outcome.medianError()).isBetween(0.05, 0.6);
    }

    /** Two minutes average out the noise, and little of the multipath. */
    @Test
    void shouldAverageAStaticRover() {
        Baseline.Outcome outcome = PARKED.solve("pos1-posmode=static");
        outcome.assertFixedBut(0);
        assertThat(outcome.solutions().getLast().covariance(0, 0))
                .isLessThan(PARKED.solve("").solutions().getLast().covariance(0, 0) / 2);
        assertThat(outcome.errors()[119]).isLessThan(3 * outcome.sigma(119));
        assertThat(outcome.errors()[119]).isLessThan(0.006);
    }

    @Test
    void shouldLetAStaticStartDriveOff() {
        Baseline data = Baseline.simulated(scenario ->
                scenario.rover = (t, local) -> local.set(500 + Math.pow(Math.max(0, t - 30), 2) / 10, 0, 0));
        Baseline.Outcome outcome = data.solve("pos1-posmode=static-start");
        outcome.assertFixedBut(0);
        assertThat(outcome.solutions().get(9).covariance(0, 0))
                .isLessThan(outcome.solutions().get(20).covariance(0, 0) / 2);
    }

    @Test
    void shouldKeepAFixedRoverWhereItIsSaidToBe() {
        Vector3 at = PARKED.truth().getFirst();
        Baseline.Outcome outcome = PARKED.solve(
                Baseline.options("pos1-posmode=fixed").withRover(Site.UNKNOWN.withPosition(at.x, at.y, at.z)),
                new StatusListener() {});
        outcome.assertFixedBut(0);
        assertThat(outcome.medianError()).isLessThan(1e-4);
        assertThatIllegalArgumentException().isThrownBy(() -> PARKED.solve("pos1-posmode=fixed"));
    }

    /** The two receivers' clocks differ by up to 0.4 ms, which at 60 m/s is 2 cm unless the base is aligned. */
    @Test
    void shouldGiveTheHeadingOfAMovingBaseline() {
        Baseline data = Baseline.simulated(scenario -> {
            scenario.base = (t, local) -> local.set(60 * t, 0, 0);
            scenario.rover = (t, local) -> local.set(60 * t + 2 * Math.sin(t / 20), 2 * Math.cos(t / 20), 0);
        });
        List<Solution> solutions = data.solve("pos1-posmode=movingbase").solutions();
        for (int i = 3; i < solutions.size(); i++) {
            assertThat(solutions.get(i).quality()).isEqualTo(Quality.FIXED);
            assertThat(solutions.get(i).heading()).isCloseTo(i / 20.0, within(0.005));
            assertThat(solutions.get(i).baseline().norm()).isCloseTo(2, within(0.008));
        }
        String weak = "pos1-posmode=movingbase pos2-armode=off pos1-navsys=1 pos1-frequency=l1";
        assertThat(data.solve(weak + " pos2-baselen=2 pos2-basesig=0.01")
                        .solutions()
                        .getLast()
                        .baseline()
                        .norm())
                .isCloseTo(2, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"250, false", "900, true"})
    void shouldEstimateTheTroposphereOfAShortBaselineOnlyIfItIsSteep(double height, boolean estimated) {
        Baseline data = Baseline.simulated(scenario -> scenario.rover = Trajectory.still(400, 300, height));
        double[] chosen = data.solve("").errors();
        assertThat(chosen)
                .containsExactly(data.solve("pos1-tropopt=" + (estimated ? "est-ztd" : "saas"))
                        .errors())
                .isNotEqualTo(data.solve("pos1-tropopt=" + (estimated ? "saas" : "est-ztd"))
                        .errors());
    }

    /** Under the model's ionosphere alone, 75% are fixed. */
    @Test
    void shouldFixAQuietFiftyKilometresSooner() {
        long fixes = 0;
        for (int seed = 1; seed <= 6; seed++) {
            int own = seed;
            Baseline.Outcome outcome = Baseline.simulated(scenario -> {
                        scenario.seed = own;
                        scenario.interval = 30;
                        scenario.systems = EnumSet.of(Constellation.GPS);
                        scenario.rover = Trajectory.still(40_000, 32_000, 0);
                        scenario.ionosphereGradient = 3e-7;
                    })
                    .solve("pos1-frequency=l1+l2");
            assertThat(outcome.wrongFixes()).isZero();
            fixes += outcome.fixes();
        }
        assertThat(fixes).isGreaterThan(720 * 79 / 100);
    }

    @Test
    void shouldEstimateTheAtmosphereOfALongBaselineByItself() {
        Baseline data = Baseline.simulated(scenario -> {
            scenario.rover = Trajectory.still(40_000, 30_000, 100);
            scenario.interval = 60;
            scenario.ionosphereGradient = 2e-6;
            scenario.roverWetDelay = 0.04;
        });
        double[] zenith = new double[2];
        Baseline.Outcome outcome = data.solve(Baseline.options(""), new StatusListener() {
            @Override
            public void troposphere(boolean atRover, double floated, double fixed) {
                zenith[atRover ? 0 : 1] = fixed;
            }
        });
        outcome.assertFixedBut(15);
        Troposphere standard = new Troposphere();
        standard.moveTo(
                data.rover().getFirst().time(),
                new LocalFrame().moveTo(data.truth().getFirst()));
        double expected = standard.zenithDry() + standard.zenithWet() + 0.04;
        standard.moveTo(data.rover().getFirst().time(), new LocalFrame().moveTo(data.basePosition()));
        assertThat(zenith[0] - zenith[1])
                .isCloseTo(expected - standard.zenithDry() - standard.zenithWet(), within(0.005));
        assertThat(data.solve("pos1-ionoopt=brdc pos1-tropopt=saas").medianError())
                .isGreaterThan(3 * outcome.medianError());
        Baseline.Outcome combined = data.solve("pos1-ionoopt=dual-freq");
        assertThat(combined.fixes()).isZero();
        assertThat(combined.errors()[119]).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"off, false", "on, false", "autocal, true", "auto, true", "fix-and-hold, true"})
    void shouldFixGlonassBetweenUnlikeReceiversOnlyOnceItsBiasIsKnown(String mode, boolean fixesGlonass) {
        Baseline data = Baseline.simulated(scenario -> scenario.glonassChannelBias = 0.025);
        List<Boolean> fixed = new ArrayList<>();
        data.solve(
                        Baseline.options("pos1-navsys=13 pos2-gainholdamb=0.2 stats-stdbias=1 pos2-gloarmode=" + mode),
                        new StatusListener() {
                            @Override
                            public void position(Vector3 floated, Vector3 given) {
                                fixed.clear();
                            }

                            @Override
                            public void signal(SignalStatus status) {
                                if (status.satellite().constellation() == Constellation.GLONASS) {
                                    fixed.add(status.isFixed());
                                }
                            }
                        })
                .assertFixedBut(mode.equals("on") ? 120 : 5);
        assertThat(fixed).isNotEmpty();
        assertThat(!fixed.contains(false)).isEqualTo(fixesGlonass);
    }

    @Test
    void shouldRangeToNavicAndSbasAndToHighNumbers() {
        Set<String> used = new HashSet<>();
        Baseline.simulated(scenario -> scenario.systems = EnumSet.allOf(Constellation.class))
                .solve(Baseline.options("pos1-navsys=127"), new StatusListener() {
                    @Override
                    public void signal(SignalStatus status) {
                        used.add(status.isFixed() ? status.satellite().toString() : "");
                    }
                })
                .assertFixedBut(0);
        assertThat(used)
                .contains("C62", "C63")
                .anyMatch(name -> name.matches("R(28|29|30)"))
                .anyMatch(name -> name.startsWith("I"))
                .anyMatch(name -> name.startsWith("S"));
    }

    @Test
    void shouldNeverPairB1iWithB1c() {
        Baseline data = DRIVE.withRover(
                row -> row.signal = row.signal.band() == Band.B1I ? Signal.of(Band.L1, 'P') : row.signal);
        assertThat(data.solve("pos1-navsys=32 pos1-frequency=l1").solutions())
                .allMatch(solution -> solution.obstacle() == Obstacle.NO_COMMON_SATELLITES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "elevation", "snr", "subset", "widelane"})
    void shouldFixAPartWhereTheWholeFails(String method) {
        Baseline clean = Baseline.simulated(scenario -> scenario.rover = Trajectory.still(10, 0, 0));
        // Half a cycle on every band of the low satellites cancels in a wide lane; weak signals fall out of a subset.
        Baseline data = clean.withRover(row -> {
            row.phase += row.snr < 41 ? 0.5 : 0;
            row.snr -= row.snr < 41 && method.equals("subset") ? 18 : 0;
        });
        String options = "pos1-navsys=57 pos2-armode=instantaneous pos2-arpartial=";
        assertThat(data.solve(options + "off").fixes()).isLessThan(20);
        data.solve(options + method).assertFixedBut(10);
    }

    /** For ten epochs every phase is consistent with a place 60 cm away. Then the phases slide to the truth. */
    @Test
    void shouldReleaseAWrongHold() {
        Baseline clean = Baseline.simulated(scenario -> {
            scenario.rover = Trajectory.still(10, 0, 0);
            scenario.slipRate = 0;
            scenario.outageRate = 0;
        });
        Baseline elsewhere = Baseline.simulated(scenario -> {
            scenario.rover = Trajectory.still(10.6, 0, 0);
            scenario.slipRate = 0;
            scenario.outageRate = 0;
        });
        // Whole cycles keep the first ambiguities, so that no slip shows that they no longer belong.
        Baseline data = clean.withRover(row -> {
            ObservationEpoch other = elsewhere.rover().get(row.epoch);
            int at = IntStream.range(0, other.size())
                    .filter(i -> other.satellite(i).equals(row.satellite)
                            && other.signal(i).equals(row.signal))
                    .findFirst()
                    .orElseThrow();
            double offset = other.phase(at) - row.phase;
            row.phase += Math.rint(offset) + (offset - Math.rint(offset)) * Math.clamp((50 - row.epoch) / 30.0, 0, 1);
        });
        Baseline.Outcome outcome =
                data.solve("pos1-navsys=57 pos1-frequency=l1 stats-errphase=0.006 pos2-varholdamb=1e-4");
        assertThat(outcome.errors()[15]).isGreaterThan(0.5);
        assertThat(outcome.solutions().get(35).quality()).isEqualTo(Quality.FLOAT);

        assertThat(outcome.solutions().subList(80, 120)).allMatch(solution -> solution.quality() == Quality.FIXED);
        assertThat(Arrays.stream(outcome.errors(), 80, 120).max().orElseThrow()).isLessThan(Baseline.TOLERANCE);
    }

    @Test
    void shouldDemoteFixesOnWhichThePassesDisagree() {
        Solution here = PARKED.solve("").solutions().getLast();
        Solution again = PARKED.solve("pos1-navsys=41").solutions().getLast();
        Solution there = DRIVE.solve("").solutions().getLast();
        SolutionCombiner combiner = new SolutionCombiner();

        assertThat(combiner.combine(here, there).quality()).isEqualTo(Quality.FLOAT);
        assertThat(combiner.combine(here, there).obstacle()).isEqualTo(Obstacle.PASSES_DISAGREE);
        assertThat(combiner.combine(here, again).quality()).isEqualTo(Quality.FIXED);
        assertThat(combiner.combine(here, again).covariance(1, 1))
                .isStrictlyBetween(here.covariance(1, 1), again.covariance(1, 1));
        assertThat(combiner.combine(PARKED.solve("pos2-armode=off").solutions().getLast(), here)
                        .position()
                        .distance(here.position()))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "pos2-armode=off, NOT_ATTEMPTED",
        "pos2-arthres=999, LOW_RATIO",
        "pos2-arthres1=1e-9, FLOAT_VARIANCE",
        "pos2-minfixsats=99, TOO_FEW_AMBIGUITIES",
        "pos2-arnodes=5, BUDGET_SPENT",
        "pos1-elmask=85, TOO_FEW_SATELLITES",
        "stats-errphase=0.2 pos2-arthres=1, POOR_GEOMETRY",
        "pos1-navsys=64, NO_OBSERVATIONS",
        "pos1-navsys=1 pos1-frequency=l1 pos2-armode=instantaneous stats-eratio1=9000, WEAK_MODEL"
    })
    void shouldSayWhyAnEpochIsNotFixed(String options, Obstacle expected) {
        assertThat(DRIVE.solve(options).solutions().getFirst().obstacle()).isEqualTo(expected);
    }
}
