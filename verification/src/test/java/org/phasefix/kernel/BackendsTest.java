package org.phasefix.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.filter.FixedSolution;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.foreign.Lapack;
import org.phasefix.foreign.Rtklib;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.lambda.AcceptanceTest;
import org.phasefix.lambda.BatchSolver;
import org.phasefix.lambda.FixedFailureRate;
import org.phasefix.lambda.IntegerEstimator;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.WarmSolver;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Needs;

class BackendsTest {
    @Test
    void shouldAgreeToTheBitAtEverySize() {
        assertThat(Backend.preferred().name()).startsWith("vector");
        assertThat(Arrays.deepEquals(
                        EverySize.results(Backend.vector()).toArray(),
                        EverySize.results(Backend.scalar()).toArray()))
                .isTrue();
    }

    @Test
    void shouldAgreeWithLapackAtEverySize() {
        List<double[]> expected = EverySize.results(Backend.scalar());
        List<double[]> actual = EverySize.results(Needs.lapack());
        for (int i = 0; i < expected.size(); i++) {
            Matrices.assertClose(actual.get(i), expected.get(i), 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "vector", "lapack"})
    void shouldRefuseBadInputOnEveryBackend(String name) {
        Backend backend = name.equals("lapack") ? Needs.lapack() : Backend.named(name);
        int n = 19;
        LinearAlgebra algebra = new LinearAlgebra(n, backend);
        KalmanUpdate update = new KalmanUpdate(n, n, backend);
        double[] good = new ProblemGenerator(1).covariance(n);
        for (int at : IntStream.range(0, n * n).filter(at -> at % n >= at / n).toArray()) {
            for (double bad : new double[] {Double.NaN, -99}) {
                double[] a = good.clone();
                a[at] = bad;
                Status expected = Double.isNaN(bad) ? Status.NOT_FINITE : Status.NOT_POSITIVE_DEFINITE;
                assertThat(algebra.invert(n, a, new double[n * n])).isEqualTo(expected);
                assertThat(update.apply(n, 0, new double[n], a, good, good, good))
                        .isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "vector", "lapack"})
    void shouldAllocateNothing(String name) {
        Backend backend = name.equals("lapack") ? Needs.lapack() : Backend.named(name);
        ProblemGenerator generator = new ProblemGenerator(1);
        IntegerProblem integers = generator.integerProblem(20, 0.5);
        UpdateProblem u = generator.updateProblem(30);
        LambdaSolver solver = new LambdaSolver(20, 2, backend);
        IntegerEstimator estimator = new IntegerEstimator(20, 20, backend);
        KalmanUpdate update = new KalmanUpdate(30, u.m(), backend);
        FixedSolution fixed = new FixedSolution(10, 20, backend);
        LinearAlgebra algebra = new LinearAlgebra(30, backend);
        WarmSolver warm = new WarmSolver(20, 2, backend);
        BatchSolver batch = new BatchSolver(20, 1, backend);
        int[] ids = IntStream.range(0, 20).toArray();
        AcceptanceTest odds = OddsTest.of(OddsTest.DEFAULT_RISK);
        double[] nearSingular = Shape.LOW_RANK.covariance(new Random(1), 20, 1e11);
        int[] blocks = {7};
        Status[] statuses = new Status[1];
        double[] out = new double[900];
        double[] more = new double[900];
        double[] vague = DoubleStream.of(u.p()).map(value -> 1e9 * value).toArray();

        assertThat(Allocation.onceWarm(30, () -> {
                    solver.solve(20, 2, integers.floats(), integers.covariance(), out, more);
                    FixedFailureRate.ONE_IN_1000.threshold(20, 1 - solver.successRate(3));
                    solver.decide(20, odds, integers.floats(), integers.covariance(), out, more);
                    solver.solve(20, 2, integers.floats(), nearSingular, out, more);
                    algebra.invert(20, nearSingular, out);
                    fixed.apply(3, 17, u.x(), nearSingular, u.x(), out, more);
                    estimator.prepare(20, integers.covariance());
                    estimator.bootstrap(integers.floats(), out);
                    estimator.partial(0.99, integers.floats(), out);
                    estimator.bestEquivariant(integers.floats(), out);
                    estimator.simulatedSuccessRate(2, 1);
                    estimator.vectorialBootstrap(blocks, integers.floats(), out);
                    estimator.apertureBootstrap(estimator.apertureFor(0.01), integers.floats(), out);
                    ids[3] ^= 64;
                    warm.solve(20, 2, ids, integers.floats(), integers.covariance(), out, more);
                    batch.reduce(20, integers.covariance());
                    batch.search(1, 1, integers.floats(), out, more, statuses);
                    batch.ratioThreshold(0.5, 20, 1);
                    fixed.apply(10, 20, u.x(), u.p(), u.x(), out, more);
                    algebra.invert(30, u.p(), out);
                    update.apply(30, u.m(), more, out, u.h(), u.innovations(), u.r());
                    System.arraycopy(vague, 0, out, 0, 900);
                    update.apply(30, u.m(), more, out, u.h(), u.innovations(), u.r());
                    System.arraycopy(u.p(), 0, out, 0, 900);
                    update.apply(30, 30, more, out, u.p(), u.innovations(), u.p());
                }))
                .isZero();
    }

    @Test
    void shouldRefuseABackendOfAnotherMaker() {
        Backend foreign = new Backend() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public void warmUp() {}
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LinearAlgebra(2, foreign))
                .withMessageContaining("'mine' is not one of Phasefix's");
    }

    @Test
    void shouldNameAMissingLibrary(@TempDir Path folder) throws IOException {
        Path text = Files.writeString(folder.resolve("notes.txt"), "no library");
        assertThatIllegalStateException()
                .isThrownBy(() -> Lapack.open(folder.resolve("absent.so")))
                .withMessageContaining("absent.so: no such file");
        assertThatIllegalStateException()
                .isThrownBy(() -> Rtklib.open(text))
                .withMessageContaining("not a shared library");
    }
}
