package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.internal.Sphere;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Allocation;

/** The search with a known length, against enumeration. */
class CompassSolverTest {
    private static final int ENUMERATED = 3000;
    private static final double WAVELENGTH = 0.19;

    private final CompassSolver solver = new CompassSolver(60, 3, Backend.scalar());

    /** One epoch of double-difference codes and phases. The floats are the baseline and then the ambiguities. */
    private record Problem(int n, double[] floats, double[] covariance, double[] integers, double[] baseline) {
        static Problem draw(Random random, int n, double length, double codeSigma, double phaseSigma) {
            int size = n + 3;
            double[] design = new double[2 * n * size];
            double[] truth = Matrices.gaussian(random, size);
            double scale = length / norm(truth);
            for (int i = 0; i < size; i++) {
                truth[i] = i < 3 ? truth[i] * scale : random.nextInt(-1000, 1000);
            }
            for (int i = 0; i < n; i++) {
                for (int axis = 0; axis < 3; axis++) {
                    double slope = random.nextGaussian() * (axis == 2 ? 0.3 : 0.7);
                    design[axis * 2 * n + i] = slope / codeSigma;
                    design[axis * 2 * n + n + i] = slope / phaseSigma;
                }
                design[(3 + i) * 2 * n + n + i] = WAVELENGTH / phaseSigma;
            }
            Wide a = Wide.of(2 * n, size, design);
            Wide q = a.transposed().times(a).inverse();
            Wide error = q.times(a.transposed().times(Wide.of(2 * n, 1, Matrices.gaussian(random, 2 * n))));
            return new Problem(
                    n,
                    IntStream.range(0, size)
                            .mapToDouble(i -> truth[i] + error.get(i, 0))
                            .toArray(),
                    Matrices.lowerOnly(size, q.high()),
                    Arrays.copyOfRange(truth, 3, size),
                    Arrays.copyOf(truth, 3));
        }

        Wide block(int row, int column, int height, int width) {
            return Wide.symmetric(n + 3, covariance).block(row, column, height, width);
        }

        double[] ambiguities() {
            return Arrays.copyOfRange(floats, 3, n + 3);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0.3, 0.1, 0",
        "5, 1, 0.2, 0.005",
        "7, 2, 0.3, 0",
        "7, 0.05, 0.06, 0.001",
        "10, 50, 0.3, 0.2",
        "16, 3, 0.2, 0"
    })
    void shouldFindWhatEnumerationFinds(int n, double length, double codeSigma, double sigma) {
        Random random = new Random(n);
        LambdaSolver plain = new LambdaSolver(n, ENUMERATED, Backend.scalar());
        solver.setLength(length, sigma);
        int proven = 0;
        for (int trial = 0; trial < 12; trial++) {
            Problem problem = Problem.draw(random, n, trial % 4 == 0 ? 1.1 * length : length, codeSigma, 0.004);
            double[] vectors = new double[n * ENUMERATED];
            double[] norms = new double[ENUMERATED];
            Wide q = problem.block(3, 3, n, n);
            assertThat(plain.solve(n, ENUMERATED, problem.ambiguities(), q.high(), vectors, norms))
                    .isEqualTo(Status.OK);
            double[] fixed = new double[3 * n];
            double[] costs = new double[3];
            assertThat(solver.solve(n, 3, problem.floats, problem.covariance, fixed, costs))
                    .isEqualTo(Status.OK);
            Wide gain = problem.block(0, 3, 3, n).times(q.inverse());
            double[] given = problem.block(0, 0, 3, 3)
                    .minus(gain.times(problem.block(3, 0, n, 3)))
                    .high();
            double[] all = new double[ENUMERATED];
            for (int k = 0; k < ENUMERATED; k++) {
                Wide miss = Wide.of(n, 1, problem.ambiguities())
                        .minus(Wide.of(n, 1, Arrays.copyOfRange(vectors, k * n, k * n + n)));
                double[] b = Wide.of(3, 1, Arrays.copyOf(problem.floats, 3))
                        .minus(gain.times(miss))
                        .high();
                double least =
                        norms[k] + Math.pow(norm(b) - length, 2) / (given[0] + given[4] + given[8] + sigma * sigma);
                all[k] =
                        least > 1.01 * costs[2] ? least : norms[k] + distanceByDescent(b, given, length, sigma, random);
            }
            int[] order = IntStream.range(0, ENUMERATED)
                    .boxed()
                    .sorted((i, j) -> Double.compare(all[i], all[j]))
                    .mapToInt(i -> i)
                    .toArray();
            proven += costs[2] < norms[ENUMERATED - 1] ? 1 : 0;
            for (int rank = 0; rank < 3; rank++) {
                assertThat(costs[rank]).isLessThan(all[order[rank]] * (1 + 1e-6));
                if (costs[rank] < norms[ENUMERATED - 1]) {
                    assertThat(costs[rank]).isCloseTo(all[order[rank]], within(1e-6 * costs[rank]));
                    assertThat(Arrays.copyOfRange(fixed, rank * n, rank * n + n))
                            .containsExactly(
                                    Arrays.copyOfRange(vectors, order[rank] * n, order[rank] * n + n), within(0.0));
                }
            }
        }
        assertThat(proven).as("problems whose enumeration is complete").isGreaterThan(6);
    }

    /** The hard cases too: a vector at the centre, or with no part along the longest axis, and equal axes. */
    @Test
    void shouldMeasureTheDistanceToASphereAtAnyScale() {
        Random random = new Random(3);
        Sphere sphere = new Sphere();
        for (int trial = 0; trial < 120; trial++) {
            double length = Math.pow(10, random.nextDouble(-3, 4));
            double largest = Math.pow(length, 2) * Math.pow(10, random.nextDouble(-3, 2));
            double[] c = trial % 3 > 0
                    ? Matrices.covariance(random, 3, largest, 100)
                    : new double[] {largest, 0, 0, 0, largest / (1 + trial % 2), 0, 0, 0, largest / 4};
            double reach = trial % 15 == 0 ? 0 : length * random.nextDouble(1.5);
            double[] b = Arrays.stream(Matrices.gaussian(random, 3))
                    .map(v -> v * reach)
                    .toArray();
            b[0] = trial % 3 > 0 ? b[0] : 0;
            double sigma = trial % 2 == 0 ? 0 : length * Math.pow(10, random.nextDouble(-4, 1));
            sphere.load(length, sigma, c);
            double expected = distanceByDescent(b, c, length, sigma, random);
            assertThat(sphere.distance(b, 0)).as("trial %d", trial).isCloseTo(expected, within(1e-6 * expected + 1e-9));
            assertThat(sphere.isWithin(b, 0, 1.001 * expected)).isTrue();
            assertThat(sphere.isWithin(b, 0, 0.999 * expected)).isFalse();
        }
    }

    @Test
    void shouldAcceptFarMoreThanWithoutTheLengthAndKeepItsRisk() {
        Random random = new Random(5);
        int n = 7;
        LambdaSolver plain = new LambdaSolver(n, 2, Backend.scalar());
        solver.setLength(1.5, 0);
        double[] fixed = new double[2 * n];
        double[] norms = new double[2];
        double[] baseline = new double[3];
        double[] covariance = new double[9];
        int without = 0;
        int accepted = 0;
        int wrong = 0;
        double squares = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Problem problem = Problem.draw(random, n, 1.5, 0.5, 0.005);
            Status status = plain.solve(
                    n, 2, problem.ambiguities(), problem.block(3, 3, n, n).high(), fixed, norms);
            without += OddsTest.accepts(status, n, plain.adop(), norms, 0.01) ? 1 : 0;
            solver.solve(n, 1, problem.floats, problem.covariance, fixed, norms);
            if (solver.oddsAgainst() <= 0.01) {
                accepted++;
                boolean right = IntStream.range(0, n).allMatch(i -> fixed[i] == problem.integers[i]);
                wrong += right ? 0 : 1;
                solver.copyBaseline(baseline, covariance);
                assertThat(norm(baseline)).isCloseTo(1.5, within(1e-9));
                double miss = norm(IntStream.range(0, 3)
                        .mapToDouble(i -> baseline[i] - problem.baseline[i])
                        .toArray());
                squares += right ? miss * miss / (covariance[0] + covariance[4] + covariance[8]) : 0;
            }
        }
        assertThat(accepted).isGreaterThan(Math.max(1000, 3 * without));
        assertThat(wrong).isLessThanOrEqualTo(accepted / 100);
        assertThat(squares / accepted).isBetween(0.85, 1.15);
    }

    @Test
    void shouldSolveLargeProblemsWithoutAllocating() {
        Problem problem = Problem.draw(new Random(6), 60, 20, 1, 0.006);
        double[] fixed = new double[120];
        double[] costs = new double[2];
        solver.setLength(20, 0.002);
        assertThat(solver.solve(60, 2, problem.floats, problem.covariance, fixed, costs))
                .isEqualTo(Status.OK);
        assertThat(Arrays.copyOf(fixed, 60)).containsExactly(problem.integers, within(0.0));
        assertThat(Allocation.bytes(() -> {
                    solver.solve(60, 2, problem.floats, problem.covariance, fixed, costs);
                    solver.oddsAgainst();
                }))
                .isZero();
    }

    @Test
    void shouldKeepItsBudgetAndRefuseBadInput() {
        Problem problem = Problem.draw(new Random(7), 6, 2, 1, 0.004);
        double[] fixed = new double[12];
        double[] costs = new double[2];
        assertThatIllegalStateException()
                .isThrownBy(() -> solver.solve(6, 2, problem.floats, problem.covariance, fixed, costs));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.setLength(0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.setLength(1, Double.NaN));
        solver.setLength(2, 0);
        solver.setNodeBudget(20);
        assertThat(solver.solve(6, 2, problem.floats, problem.covariance, fixed, costs))
                .isEqualTo(Status.BUDGET_SPENT);
        assertThat(solver.nodesVisited()).isEqualTo(20);
        assertThat(costs[0]).isPositive().isLessThan(costs[1]);
        assertThat(solver.oddsAgainst()).isInfinite();
        for (int at : new int[] {0, 1, 4, 30}) {
            double[] spoilt = problem.covariance.clone();
            spoilt[at] = Double.NaN;
            assertThat(solver.solve(6, 2, problem.floats, spoilt, fixed, costs)).isEqualTo(Status.NOT_FINITE);
        }
        problem.covariance[0] *= 0.9;
        assertThat(solver.solve(6, 2, problem.floats, problem.covariance, fixed, costs))
                .isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThatIllegalStateException().isThrownBy(solver::oddsAgainst);
    }

    /** Walks downhill from six directions. */
    private static double distanceByDescent(double[] b, double[] c, double length, double sigma, Random random) {
        double[] weights = Wide.symmetric(3, c).inverse().high();
        return IntStream.range(0, 6)
                .mapToDouble(start -> descend(start, b, weights, length, sigma, random))
                .min()
                .orElseThrow();
    }

    /** Along a direction the least cost has a closed form. */
    private static double descend(int start, double[] b, double[] weights, double length, double sigma, Random random) {
        double[] best = new double[3];
        best[start / 2] = start % 2 * 2 - 1;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < 3000; step++) {
            double reach = Math.exp(-0.006 * step) * norm(best);
            double[] u = Matrices.gaussian(random, 3);
            for (int i = 0; i < 3; i++) {
                u[i] = best[i] + reach * u[i];
            }
            double radius = (form(weights, u, b) * sigma * sigma + length * norm(u))
                    / (form(weights, u, u) * sigma * sigma + norm(u) * norm(u));
            double[] miss = {b[0] - radius * u[0], b[1] - radius * u[1], b[2] - radius * u[2]};
            double cost =
                    form(weights, miss, miss) + (sigma > 0 ? Math.pow((radius * norm(u) - length) / sigma, 2) : 0);
            if (radius > 0 && cost < least) {
                least = cost;
                best = u;
            }
        }
        return least;
    }

    private static double form(double[] matrix, double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < 9; i++) {
            sum += left[i % 3] * matrix[i] * right[i / 3];
        }
        return sum;
    }

    private static double norm(double[] v) {
        return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    }
}
