package org.phasefix.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.estimation.measurements.gnss.IntegerLeastSquareSolution;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.verification.support.Needs;

/** A race counts only if the peer does the same job. */
class PeersTest {
    @Test
    void shouldGetTheSameIntegersFromOrekit() throws IOException {
        for (String set : List.of("n=12", "n=40", "single-epoch-n=24")) {
            List<IntegerProblem> problems = Problems.integers(set).subList(0, 8);
            OrekitFix orekit = new OrekitFix(problems);
            for (IntegerProblem problem : problems) {
                int n = problem.n();
                double[] fixed = new double[2 * n];
                double[] norms = new double[2];
                new LambdaSolver(n, 2, Backend.scalar())
                        .solve(n, 2, problem.floats(), problem.covariance(), fixed, norms);

                IntegerLeastSquareSolution[] theirs = orekit.solve(problem);

                for (int rank = 0; rank < 2; rank++) {
                    assertThat(Arrays.stream(theirs[rank].getSolution())
                                    .asDoubleStream()
                                    .toArray())
                            .isEqualTo(Arrays.copyOfRange(fixed, rank * n, rank * n + n));
                    assertThat(theirs[rank].getSquaredDistance()).isCloseTo(norms[rank], withinPercentage(1e-4));
                }
            }
        }
    }

    /** It is built without optimisation, which is quicker and keeps Eigen's own checks. */
    @Test
    void shouldGetTheSameUpdateFromEigen(@TempDir Path folder) throws IOException, InterruptedException {
        Path library = folder.resolve("update.so");
        Path source = Path.of(System.getProperty("phasefix.root"), "bench/src/main/cpp/update.cpp");
        Process compiler = new ProcessBuilder(
                        Needs.program("c++"),
                        "-std=c++17",
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-isystem",
                        Needs.eigen().toString(),
                        "-fPIC",
                        "-shared",
                        source.toString(),
                        "-o",
                        library.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(compiler.getInputStream().readAllBytes())).isEmpty();
        assertThat(compiler.waitFor()).isZero();

        for (String set : List.of("n=6", "n=24", "n=64", "dense-n=12", "dense-n=48")) {
            UpdateProblem u = Problems.updates(set).getFirst();
            double[] expectedX = u.x().clone();
            double[] expectedP = u.p().clone();
            new KalmanUpdate(u.n(), u.m(), Backend.scalar())
                    .apply(u.n(), u.m(), expectedX, expectedP, u.h(), u.innovations(), u.r());
            for (boolean plain : new boolean[] {false, true}) {
                double[] x = u.x().clone();
                double[] p = u.p().clone();
                assertThat(new EigenUpdate(library, plain).apply(u, x, p)).isTrue();
                assertClose(x, expectedX, 1e-9);
                assertClose(p, expectedP, 1e-9);
            }
        }
    }
}
