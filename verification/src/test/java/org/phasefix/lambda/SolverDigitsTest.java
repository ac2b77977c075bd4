package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.support.Trial.EPSILON;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Trial;

/** Holds the integer solvers to the accuracy that {@link LambdaSolver} states, and to refusing nothing within it. */
class SolverDigitsTest {
    private static final long BUDGET = 20_000;
    private static final Backend BACKEND = Backend.scalar();

    /** Floats drawn about known integers, with the exact factor of their covariance. */
    private record Problem(Object name, int n, double[] q, Wide root, double[] truth, double[] floats, double allowed) {
        static Problem of(Object name, int n, double[] q, Random random) {
            Wide root = Wide.of(n, n, q).cholesky();
            double[] truth = random.ints(n, -1000, 1000).asDoubleStream().toArray();
            Wide floats =
                    root.times(Wide.of(n, 1, Matrices.gaussian(random, n))).plus(Wide.of(n, 1, truth));
            double allowed = Math.min(1e-6, 32 * n * EPSILON * Wide.of(n, n, q).leastCondition());
            return new Problem(name, n, q, root, truth, floats.high(), allowed);
        }

        /** The ADOP is from a sure fix to a hopeless one. */
        static Problem of(Trial trial) {
            Random random = trial.random();
            int n = trial.n();
            double[] q = trial.shape().covariance(random, n, trial.condition());
            double unit = Math.pow(10, random.nextDouble(-2.5, -0.5))
                    / adopOf(Wide.of(n, n, q).cholesky());
            return of(trial, n, Shape.scaled(q, Trial.units(random, n, unit, 2)), random);
        }

        Problem allowing(double error) {
            return new Problem(name, n, q, root, truth, floats, error);
        }

        static double adopOf(Wide root) {
            return Math.exp(IntStream.range(0, root.rows())
                    .mapToDouble(i -> Math.log(root.get(i, i)))
                    .average()
                    .orElseThrow());
        }

        double norm(double[] integers) {
            return root.solve(Wide.of(n, 1, floats).minus(Wide.of(n, 1, integers)))
                    .gram()
                    .get(0, 0);
        }

        /** Two different integer vectors in order, with their own norms. A finished search has missed no truth. */
        void check(String call, Status status, double[] fixed, double[] norms) {
            assertThat(status).as("%s of %s", call, name).isIn(Status.OK, Status.BUDGET_SPENT);
            double[] second = Arrays.copyOfRange(fixed, n, 2 * n);
            assertThat(DoubleStream.of(fixed)).allMatch(value -> value == Math.rint(value));
            assertThat(second).isNotEqualTo(Arrays.copyOf(fixed, n));
            assertThat(norms[0]).isLessThanOrEqualTo(norms[1]);
            assertThat(new double[] {norms[0] / norm(fixed), norms[1] / norm(second)})
                    .as("%s of %s", call, name)
                    .containsExactly(new double[] {1, 1}, within(allowed));
            if (status == Status.OK && !Arrays.equals(truth, Arrays.copyOf(fixed, n))) {
                assertThat(norms[1]).as("%s of %s", call, name).isLessThan(norm(truth) * (1 + allowed));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheNormsOnEveryPath(Shape shape) {
        Trial.of(shape, 40, 2, Trial.LARGEST).map(Problem::of).forEach(SolverDigitsTest::checkEveryPath);
    }

    /** Twins in units far apart start with regressions of 1e10. Their reduction costs digits, which must be mended. */
    @Test
    void shouldKeepTheNormsAfterACostlyReduction() {
        Random random = new Random(5);
        for (int round = 0; round < 60; round++) {
            int n = random.nextInt(10, 25);
            double[] units = random.doubles(n, -2, 2)
                    .map(order -> 100 * Math.pow(10, order))
                    .toArray();
            double[] q = Shape.scaled(Shape.TWINS.covariance(random, n, 1e13), units);
            checkEveryPath(Problem.of("round " + round, n, q, random));
        }
    }

    /** Each variance drifts by a share of its conditional one, and ambiguities leave. */
    @ParameterizedTest
    @EnumSource
    void shouldKeepTheNormsOfASeries(Shape shape) {
        int warmStarts = Trial.of(shape, 16, 1, 128)
                .mapToInt(trial -> {
                    Problem first = Problem.of(trial);
                    Random random = trial.random();
                    WarmSolver solver = new WarmSolver(first.n, 2, BACKEND);
                    solver.setNodeBudget(BUDGET);
                    int[] ids = IntStream.range(0, first.n).toArray();
                    int warm = 0;
                    for (int epoch = 0, n = first.n; epoch < 4 && n > 0; n -= epoch++ % 2) {
                        double[] q = Wide.of(first.n, first.n, first.q)
                                .block(0, 0, n, n)
                                .high();
                        for (int i = 0; i < n; i++) {
                            q[i * n + i] += random.nextDouble(0.1) * Math.pow(first.root.get(i, i), 2);
                        }
                        Problem next = Problem.of(trial, n, q, random).allowing(1e-6);
                        double[] fixed = new double[2 * n];
                        double[] norms = new double[2];
                        next.check("a warm solve", solver.solve(n, 2, ids, next.floats, q, fixed, norms), fixed, norms);
                        warm += solver.startedWarm() ? 1 : 0;
                    }
                    return warm;
                })
                .sum();
        assertThat(warmStarts).isGreaterThan(8);
    }

    /** Vague real parameters and precise phases. Thousands of exchanges mix the two. */
    @ParameterizedTest
    @CsvSource({"64, 8, 1e-4", "96, 12, 1e-4", "128, 32, 1e-6", "192, 24, 1e-4", "256, 32, 1e-4", "256, 64, 1e-6"})
    void shouldKeepTheNormsOfANetwork(int n, int reals, double noise) {
        Random random = new Random(n + reals);
        Wide g = Wide.of(reals, n, Matrices.gaussian(random, n * reals));
        double[] q = g.gram().high();
        Arrays.setAll(q, at -> 9 * q[at] + (at / n == at % n ? noise : 0));
        Problem problem = Problem.of("a network", n, q, random);
        LambdaSolver solver = new LambdaSolver(n, 2, BACKEND);
        solver.setNodeBudget(BUDGET);
        double[] fixed = new double[2 * n];
        double[] norms = new double[2];

        problem.check("solve", solver.solve(n, 2, problem.floats, q, fixed, norms), fixed, norms);
    }

    private static void checkEveryPath(Problem problem) {
        int n = problem.n;
        double[] fixed = new double[2 * n];
        double[] norms = new double[2];
        LambdaSolver solver = new LambdaSolver(n, 2, BACKEND);
        solver.setNodeBudget(BUDGET);
        problem.check("solve", solver.solve(n, 2, problem.floats, problem.q, fixed, norms), fixed, norms);
        assertThat(solver.adop()).isCloseTo(Problem.adopOf(problem.root), withinPercentage(100 * problem.allowed));

        BatchSolver batch = new BatchSolver(n, 2, BACKEND);
        batch.setNodeBudget(BUDGET);
        Status[] status = new Status[1];
        assertThat(batch.reduce(n, problem.q)).as("%s", problem.name).isEqualTo(Status.OK);
        batch.search(1, 2, problem.floats, fixed, norms, status);
        problem.check("a batch", status[0], fixed, norms);
        batch.search(1, 1, problem.floats, fixed, norms, status);
        assertThat(norms[0] / problem.norm(fixed)).as("%s", problem.name).isCloseTo(1, within(problem.allowed));
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheFactorsOfAReduction(Shape shape) {
        Trial.of(shape, 20, 1, 100).map(Problem::of).forEach(problem -> {
            int n = problem.n;
            LambdaSolver solver = new LambdaSolver(n, 2, BACKEND);
            solver.setNodeBudget(BUDGET);
            double[] fixed = new double[2 * n];
            double[] norms = new double[2];
            double[] z = new double[n * n];
            double[] d = new double[n];
            assertThat(solver.reduce(n, problem.q)).as("%s", problem.name).isEqualTo(Status.OK);
            problem.check("search", solver.search(2, problem.floats, fixed, norms), fixed, norms);
            solver.copyZ(z);
            solver.copyD(d);

            double[] reversed = new double[n * n];
            Arrays.setAll(reversed, at -> z[(n - 1 - at / n) * n + at % n]);
            Wide exact = problem.root
                    .transposed()
                    .times(Wide.of(n, n, reversed))
                    .gram()
                    .cholesky();
            for (int i = 0; i < n; i++) {
                assertThat(d[n - 1 - i] / Math.pow(exact.get(i, i), 2))
                        .as("%s", problem.name)
                        .isCloseTo(1, within(problem.allowed));
            }
        });
    }

    /** A scale changes the norms and nothing else, down to where the floats are all but integers. */
    @ParameterizedTest
    @CsvSource({"1e-100, 1e-50", "1e-20, 1e-10", "1e-20, 1", "1e20, 1", "1e100, 1"})
    void shouldKeepTheNormsAtAnyScale(double variance, double spread) {
        int n = 12;
        Random random = new Random(3);
        double[] q = Shape.LOW_RANK.covariance(random, n, 1e6);
        Arrays.setAll(q, at -> variance * q[at]);
        double[] floats = random.doubles(n, -spread, spread).toArray();
        Problem problem = new Problem("a scale", n, q, Wide.of(n, n, q).cholesky(), new double[n], floats, 1e-8);
        double[] fixed = new double[2 * n];
        double[] norms = new double[2];

        problem.check("solve", new LambdaSolver(n, 2, BACKEND).solve(n, 2, floats, q, fixed, norms), fixed, norms);
    }

    /** Given the second, the first ambiguity lies 2e16 cycles away, where doubles are 4 apart. */
    @Test
    void shouldRefuseIntegersThatADoubleCannotHold() {
        double[] floats = {0.3, 0.4};
        double[] fixed = new double[4];
        double[] norms = new double[2];
        double[] vast = {1e34, 5e16, 5e16, 1};
        LambdaSolver solver = new LambdaSolver(2, 2, BACKEND);
        assertThat(solver.solve(2, 2, floats, vast, fixed, norms)).isEqualTo(Status.ILL_CONDITIONED);
        assertThat(solver.factorise(2, vast)).isEqualTo(Status.OK);
        assertThat(solver.search(2, floats, fixed, norms)).isEqualTo(Status.ILL_CONDITIONED);
        assertThat(fixed).containsOnly(0);
        assertThat(norms).containsOnly(0);

        assertThat(solver.solve(2, 2, floats, new double[] {1e34, 0, 0, 1}, fixed, norms))
                .as("a vast variance alone")
                .isEqualTo(Status.OK);
        assertThat(fixed).containsExactly(0, 0, 1, 0);
    }

    /** Every pivot is large, and the condition number is 1e24. */
    @Test
    void shouldRefuseWhatIsSingularBehindItsPivots() {
        int n = 40;
        double[] q = new double[n * n];
        for (int i = 0; i < n; i++) {
            q[i * n + i] = 5;
            q[Math.max(0, i - 1) * n + i] = i == 0 ? 1 : -2;
        }
        assertThat(new LambdaSolver(n, 2, BACKEND).solve(n, 2, new double[n], q, new double[2 * n], new double[2]))
                .isEqualTo(Status.ILL_CONDITIONED);
    }
}
