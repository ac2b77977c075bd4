package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;

class IntegerToolboxTest {
    private final IntegerEstimator estimator = new IntegerEstimator(24, 2000, Backend.scalar());

    /** Within one and two standard deviations lie 68.2689% and 95.4500% of a normal distribution. */
    @Example
    void shouldGiveTheRatesOfIndependentAmbiguities() {
        estimator.prepare(2, new double[] {0.25, 0, 0, 0.0625});

        assertThat(estimator.adop()).isCloseTo(Math.sqrt(0.125), within(1e-15));
        assertThat(estimator.bootstrappedSuccessRate()).isCloseTo(0.682689492137 * 0.954499736104, within(1e-11));
        assertThat(estimator.roundingLowerBound()).isCloseTo(estimator.bootstrappedSuccessRate(), within(1e-15));
        assertThat(estimator.bootstrappedUpperBound()).isCloseTo(Math.pow(0.842700792950, 2), within(1e-11)); // erf(1)
        assertThat(estimator.leastSquaresUpperBound()).isCloseTo(1 - Math.exp(-4 / Math.PI), within(1e-13));
        assertThat(DoubleStream.of(0.96, 0.95, 0.66, 0.65).mapToInt(estimator::subsetSize))
                .containsExactly(0, 1, 1, 2);

        estimator.prepare(4, new double[] {0.1, 0, 0, 0, 0, 0.1, 0, 0, 0, 0, 0.1, 0, 0, 0, 0, 0.1});
        double half = Math.sqrt(2) / Math.PI / 0.1 / 2; // a ball in four dimensions has the volume pi^2 r^4 / 2
        assertThat(estimator.leastSquaresUpperBound()).isCloseTo(1 - (1 + half) * Math.exp(-half), within(1e-13));

        estimator.prepare(1, new double[] {1e-4});
        assertThat(estimator.leastSquaresUpperBound()).isEqualTo(1);

        estimator.prepare(1, new double[] {1 / 144.0}); // six standard deviations
        assertThat(1 - estimator.leastSquaresUpperBound()).isCloseTo(1.973175e-9, withinPercentage(0.01));
    }

    @Property(tries = 12, seed = "1")
    void shouldSucceedAsOftenAsItsRatesSay(@ForAll @IntRange(min = 2, max = 8) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double[] q = Matrices.covariance(random, n, 2, 1e3);
        estimator.prepare(n, q);
        int samples = 10_000;
        int[] right = new int[3];
        double[] fixed = new double[n];
        for (double[] floats : samples(n, q, samples, random)) {
            estimator.round(floats, fixed);
            right[0] += isZero(fixed, n) ? 1 : 0;
            estimator.bootstrap(floats, fixed);
            right[1] += isZero(fixed, n) ? 1 : 0;
            estimator.leastSquares(1, floats, fixed, new double[1]);
            right[2] += isZero(fixed, n) ? 1 : 0;
        }
        double noise = 4 * 0.5 / Math.sqrt(samples);

        assertThat(right[0] / (double) samples)
                .isBetween(estimator.roundingLowerBound() - noise, estimator.bootstrappedSuccessRate() + noise);
        assertThat(right[1] / (double) samples).isCloseTo(estimator.bootstrappedSuccessRate(), within(noise));
        assertThat(estimator.simulatedSuccessRate(samples, seed))
                .isCloseTo(right[2] / (double) samples, within(1.5 * noise))
                .isEqualTo(estimator.simulatedSuccessRate(samples, seed))
                .isBetween(estimator.bootstrappedSuccessRate() - noise, estimator.leastSquaresUpperBound() + noise);
        assertThat(estimator.bootstrappedSuccessRate())
                .isBetween(estimator.roundingLowerBound(), estimator.bootstrappedUpperBound());
    }

    /** With L = 0.4 and variances 0.01 and 0.04, nothing is left to decorrelate. */
    @Example
    void shouldRoundBootstrapAndFixAPartByHand() {
        estimator.prepare(2, new double[] {0.01, 0.004, 0.004, 0.0416});
        double[] floats = {10.3, -4.45};
        double[] result = new double[2];

        assertThat(estimator.round(floats, result)).isEqualTo(Status.OK);
        assertThat(result).containsExactly(10, -4);
        assertThat(estimator.bootstrap(floats, result)).isEqualTo(Status.OK);
        assertThat(result).containsExactly(10, -5);
        assertThat(estimator.partial(0.999, floats, result)).isEqualTo(Status.OK);
        assertClose(result, new double[] {10, -4.45 - 0.4 * 0.3}, 1e-15);
        estimator.partial(0.9, floats, result);
        assertThat(result).containsExactly(10, -5);
        estimator.partial(1, floats, result);
        assertClose(result, floats, 1e-15);
        assertThat(estimator.roundingLowerBound()).isCloseTo(0.9857718, within(1e-5)); // 5 and 2.4515 deviations
        floats[0] = Double.NaN;
        assertThat(List.of(
                        estimator.round(floats, result),
                        estimator.bootstrap(floats, result),
                        estimator.partial(0.5, floats, result),
                        estimator.bestEquivariant(floats, result)))
                .containsOnly(Status.NOT_FINITE);
        assertThatIllegalArgumentException().isThrownBy(() -> estimator.round(floats, new double[1]));
        assertThatIllegalArgumentException().isThrownBy(() -> estimator.round(new double[1], result));
    }

    @Property(tries = 60, seed = "2")
    void shouldAverageAllIntegersForTheBestEquivariantEstimate(
            @ForAll @IntRange(min = 1, max = 4) int n, @ForAll long seed) {
        Random random = new Random(seed);
        IntegerProblem problem =
                new IntegerProblem(n, random.doubles(n, 5, 9).toArray(), Matrices.covariance(random, n, 0.5, 20));
        List<Textbook.Candidate> all = Textbook.bruteForce(problem, 70);
        double total = all.stream().mapToDouble(c -> Math.exp(-c.norm() / 2)).sum();
        double[] result = new double[n];
        estimator.prepare(n, problem.covariance());

        assertThat(estimator.bestEquivariant(problem.floats(), result)).isEqualTo(Status.OK);
        assertClose(
                result,
                IntStream.range(0, n)
                        .mapToDouble(i -> all.stream()
                                .mapToDouble(c -> c.integers()[i] * Math.exp(-c.norm() / 2) / total)
                                .sum())
                        .toArray(),
                1e-5);

        IntegerEstimator small = new IntegerEstimator(n, 2, Backend.scalar());
        small.prepare(n, problem.covariance());
        assertThat(small.bestEquivariant(problem.floats(), result)).isEqualTo(Status.BUDGET_SPENT);
    }

    @Example
    void shouldGiveItsBestPartSoFarWhenTheBudgetIsSpent() {
        IntegerEstimator limited = new IntegerEstimator(2, 2, Backend.scalar());
        limited.prepare(2, new double[] {0.01, 0, 0, 0.01});
        limited.setNodeBudget(1);
        double[] result = new double[2];

        assertThat(limited.partial(0.9, new double[] {3.1, 4.9}, result)).isEqualTo(Status.BUDGET_SPENT);
        assertThat(result).containsExactly(3, 5);
    }

    @Example
    void shouldAcceptAtTheThreshold() {
        double[] norms = {2, 6};
        assertThat(RatioTest.accepts(Status.OK, norms, 3)).isTrue();
        assertThat(RatioTest.accepts(Status.OK, norms, 3.01)).isFalse();
        assertThat(RatioTest.accepts(Status.OK, new double[] {0, 6}, 1000)).isTrue();
        assertThat(DifferenceTest.accepts(Status.OK, norms, 4)).isTrue();
        assertThat(DifferenceTest.accepts(Status.OK, norms, 4.01)).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> RatioTest.accepts(Status.OK, norms, 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> DifferenceTest.accepts(Status.OK, norms, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> RatioTest.ratio(new double[1]));
        assertThatIllegalArgumentException().isThrownBy(() -> DifferenceTest.difference(new double[1]));
    }

    @Example
    void shouldGiveThePublishedAdaptiveThresholds() {
        assertThat(IntStream.of(4, 8, 25, 50, 90)
                        .mapToDouble(n -> RatioTest.adaptiveThreshold(n, 3, 1, 10))
                        .toArray())
                .containsExactly(new double[] {5.335, 3.021, 1.517, 1.184, 1.184}, within(0.001));
        assertThat(RatioTest.adaptiveThreshold(4, 3, 1.5, 4)).isEqualTo(4);
        assertThat(RatioTest.adaptiveThreshold(50, 3, 1.5, 4)).isEqualTo(1.5);
    }

    private static List<double[]> samples(int n, double[] q, int count, Random random) {
        LinearAlgebra algebra = new LinearAlgebra(n, Backend.scalar());
        double[] root = new double[n * n];
        algebra.cholesky(n, q, root);
        return Stream.generate(() -> Matrices.gaussian(random, n))
                .limit(count)
                .peek(sample -> algebra.multiply(n, 1, n, root, sample, sample))
                .toList();
    }

    private static boolean isZero(double[] vector, int n) {
        return Arrays.stream(vector, 0, n).allMatch(value -> value == 0);
    }
}
