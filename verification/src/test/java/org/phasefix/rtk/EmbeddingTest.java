package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Trajectory;
import org.phasefix.kernel.Backend;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Run;

@TestMethodOrder(MethodOrderer.MethodName.class)
class EmbeddingTest {
    /** It has a JVM of its own, and so can run beside the tests before its own. */
    private static CompletableFuture<Run> uncollected;

    @BeforeAll
    static void startWithoutACollector() {
        List<String> flags = List.of(
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UseEpsilonGC",
                "-Xmx64m",
                "-Xlog:disable",
                "--add-modules=jdk.incubator.vector");
        uncollected = CompletableFuture.supplyAsync(
                () -> Run.java(flags, EndlessRun.class, 100_000), task -> new Thread(task).start());
    }

    /** The JVM makes a class's string constants when it first optimises it, so the run before has to be as long. */
    @Test
    void shouldAllocateNothingOver100000Epochs() {
        EndlessRun run = new EndlessRun(RtkOptions.defaults());
        run.engine().warmUp();
        run.run(100_000);
        run.fixes = 0;
        run.slips = 0;

        assertThat(Allocation.bytes(() -> run.run(100_000))).isZero();
        assertThat(run.fixes).isBetween(50_000L, 95_000L);
        assertThat(run.slips).isGreaterThan(10_000);
        assertThat(Backend.adaptive().name()).startsWith("vector");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pos1-posmode=single",
                "pos1-posmode=dgps",
                "pos1-posmode=static",
                "pos1-posmode=static-start pos1-dynamics=on",
                "pos1-posmode=movingbase pos2-baselen=1500 pos2-basesig=300",
                "pos1-ionoopt=dual-freq pos1-tidecorr=7 pos2-niter=2",
                "pos1-ionoopt=est-stec pos1-tropopt=est-ztdgrad pos2-gloarmode=fix-and-hold",
                "pos2-armode=instantaneous pos2-arpartial=subset",
                "pos2-arpartial=widelane pos2-dopthres=1 misc-timeinterp=on",
                "pos2-arpartial=snr misc-maxsats=8 pos1-snrmask_r=on"
            })
    void shouldAllocateNothingInAnyMode(String options) {
        EndlessRun run = new EndlessRun(Baseline.options(options));
        run.run(200);
        assertThat(Allocation.onceWarm(1, () -> run.run(400))).isZero();
    }

    @Test
    void shouldRunWithoutACollectorInASmallHeap() {
        assertThat(Long.parseLong(uncollected.join().output().strip())).isGreaterThan(50_000);
    }

    @Test
    void shouldGiveTheSameBitsOnAnyThreadAndBackendAndInAnyOrderOfRows() {
        Baseline data = Baseline.simulated(scenario -> scenario.multipath = 4);
        Function<Backend, double[]> errors =
                backend -> data.solve(RtkOptions.defaults().withBackend(backend), new StatusListener() {})
                        .errors();
        double[] alone = errors.apply(Backend.scalar());

        List<CompletableFuture<double[]>> together = Stream.of(Backend.scalar(), Backend.vector(), Backend.adaptive())
                .map(backend ->
                        CompletableFuture.supplyAsync(() -> errors.apply(backend), task -> new Thread(task).start()))
                .toList();
        together.forEach(result -> assertThat(result.join()).containsExactly(alone));
        for (ObservationEpoch epoch : data.rover()) {
            ObservationEpoch rows = epoch.copy();
            epoch.reset(rows.time());
            IntStream.range(0, rows.size()).forEach(row -> epoch.addRow(rows, rows.size() - 1 - row, 0));
        }
        assertThat(errors.apply(Backend.scalar())).containsExactly(alone);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "pos1-posmode=static-start pos1-dynamics=on",
                "pos1-posmode=movingbase",
                "pos1-frequency=l1 pos2-gloarmode=fix-and-hold pos2-arpartial=off"
            })
    void shouldBeAsNewAfterAReset(String options) {
        Baseline before = Baseline.simulated(scenario -> {
                    scenario.epochs = 47;
                    scenario.rover = Trajectory.still(20_000, 0, 900);
                    scenario.glonassChannelBias = 0.01;
                    scenario.multipath = 3;
                })
                .withRover(row -> row.code += row.epoch >= 20 ? 299_792.458 : 0);
        Baseline data = Baseline.simulated(scenario -> scenario.multipath = 5);
        StatusListener none = new StatusListener() {};
        RtkEngine engine = new RtkEngine(Baseline.options(options), data.navigation());
        assertThat(before.solve(engine, none).solutions()).anyMatch(solution -> solution.satellites() > 20);

        engine.reset();

        assertThat(data.solve(engine, none).errors())
                .containsExactly(data.solve(options).errors());
    }

    @Test
    void shouldDropTheWeakestSatellitesBeyondItsCapacity() {
        Baseline data = Baseline.simulated(scenario -> scenario.epochs = 1);
        List<Double> kept = new ArrayList<>();
        Solution all = data.solve("").solutions().getFirst();
        Solution few = data.solve(Baseline.options("misc-maxsats=15"), new StatusListener() {
                    @Override
                    public void signal(SignalStatus status) {
                        kept.add(status.snr());
                    }
                })
                .solutions()
                .getFirst();

        assertThat(all.droppedSatellites()).isZero();
        assertThat(few.droppedSatellites()).isEqualTo(all.satellites() - 15);
        assertThat(kept).allMatch(snr -> snr > 44);
    }

    @Test
    void shouldSayWhatIsMissingAndGoOn() {
        Baseline data = Baseline.simulated(scenario -> scenario.epochs = 5);
        Navigation navigation = new Navigation();
        RtkEngine engine = new RtkEngine(Baseline.options(""), navigation);

        assertThat(engine.process(data.rover().get(0)).obstacle()).isEqualTo(Obstacle.NO_EPHEMERIS);
        data.navigation().ephemerides().forEach(navigation::add);
        assertThat(engine.process(data.rover().get(1)).obstacle()).isEqualTo(Obstacle.NO_BASE_DATA);
        engine.addBase(data.base().get(2));
        assertThat(engine.process(data.rover().get(2)).obstacle()).isEqualTo(Obstacle.NO_BASE_POSITION);
        engine.setBasePosition(data.basePosition());
        assertThat(engine.process(data.rover().get(1)).obstacle()).isEqualTo(Obstacle.OUT_OF_ORDER);
        Solution late = engine.process(data.rover().get(4));
        assertThat(late.quality()).isEqualTo(Quality.FIXED);
        assertThat(late.age()).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> engine.setBasePosition(new Vector3(35, 137, 80)));
    }
}
