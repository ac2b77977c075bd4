package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Trial;

/** The thresholds of the ratio test must keep their failure rate, whatever the covariance. */
class FailureRateTest {
    private static final int SAMPLES = 20_000;

    /**
     * One weak ambiguity among exact ones is the case for which the formula is tightest. Its rate is a single integral,
     * so no sampling blurs it. Weaker rivals stand for those of a covariance with many.
     */
    @ParameterizedTest
    @EnumSource
    void shouldBoundTheExactRateOfOneRival(FixedFailureRate test) {
        for (int n : new int[] {1, 2, 3, 4, 6, 10, 24, 64, 256}) {
            double tightest = 0;
            for (double a = 0.68; wins(a) > test.tolerance(); a += 0.1) {
                double threshold = test.threshold(n, wins(a));
                for (double other = a; other < 10; other *= 1.5) {
                    double rate = passes(n, other, threshold) / wins(other) * wins(a);
                    assertThat(rate).as("n = %d, a = %s and %s", n, a, other).isLessThan(test.tolerance());
                    tightest = Math.max(tightest, rate);
                }
            }
            assertThat(tightest).as("n = %d", n).isGreaterThan(0.6 * test.tolerance());
        }
    }

    /** The chance that a float is more than half a cycle off, if that is a standard deviations. */
    private static double wins(double a) {
        return 2 * integral(a, a + 8, FailureRateTest::density);
    }

    /** The chance that it is, and that the n - 1 exact ones add too little to both norms to spoil the ratio. */
    private static double passes(int n, double a, double threshold) {
        return integral(0, 2 * a / (1 + Math.sqrt(threshold)), y -> {
            double room = ((2 * a - y) * (2 * a - y) - threshold * y * y) / (threshold - 1);
            double near = IntStream.rangeClosed(1, 5)
                    .mapToDouble(z -> density(2 * a * z - y) + density(2 * a * z + y))
                    .sum();
            return 2 * near * (n == 1 ? 1 : Gamma.chiSquare(n - 1, room));
        });
    }

    private static double density(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double integral(double from, double to, DoubleUnaryOperator f) {
        int steps = 1000;
        double width = (to - from) / steps;
        return width
                * IntStream.range(0, steps)
                        .mapToDouble(i -> f.applyAsDouble(from + (i + 0.5) * width))
                        .sum();
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheRateForAnyShape(Shape shape) {
        Trial.of(shape, 3, 0, 0)
                .map(trial -> new Trial(shape, 1 + trial.n() / 2, trial.condition(), trial.seed()))
                .forEach(trial -> {
                    Random random = trial.random();
                    double[] q = shape.covariance(random, trial.n(), Math.sqrt(trial.condition()));
                    checkBound(trial, trial.n(), q, 0.03 * Math.pow(15, random.nextDouble()));
                });
    }

    /** A few weak ambiguities among strong ones, as when satellites rise. */
    @ParameterizedTest
    @CsvSource({"10, 1, 0.1", "24, 1, 0.06", "24, 3, 0.1", "60, 2, 0.05", "48, 48, 0.05"})
    void shouldKeepTheRateWithWeakAmbiguities(int n, int weak, double failureRate) {
        double[] q = new double[n * n];
        Arrays.setAll(q, at -> at % (n + 1) != 0 ? 0 : at / n < weak ? 1 : 0.01);
        checkBound(weak + " weak of " + n, n, q, failureRate);
    }

    /** The root lattices have the most rivals at the least distance: 240 in E8. Q is the inverse of a Cartan matrix. */
    @ParameterizedTest
    @CsvSource({"2, 0, 0.3", "4, 1, 0.05", "8, 4, 0.05", "8, 4, 0.4", "16, 13, 0.1"})
    void shouldKeepTheRateOnDenseLattices(int n, int branch, double failureRate) {
        double[] cartan = new double[n * n];
        for (int i = 0; i < n; i++) {
            int parent = i == n - 1 ? branch : Math.max(0, i - 1);
            cartan[parent * n + i] = -1;
            cartan[i * n + parent] = -1;
            cartan[i * n + i] = 2;
        }
        checkBound("a root lattice", n, Wide.of(n, n, cartan).inverse().high(), failureRate);
    }

    /** The threshold is given the search's own failure rate, which is the least that a caller may give. */
    private static void checkBound(Object name, int n, double[] shape, double bootstrappedFailureRate) {
        double[] ratios = wrongRatios(n, scaled(n, shape, bootstrappedFailureRate), SAMPLES);
        for (FixedFailureRate test : FixedFailureRate.values()) {
            double threshold = test.threshold(n, (double) ratios.length / SAMPLES);
            double tolerated = test.tolerance() * SAMPLES;
            assertThat((double) DoubleStream.of(ratios)
                            .filter(ratio -> ratio >= threshold)
                            .count())
                    .as("%s for %s", test, name)
                    .isLessThan(tolerated + 3 * Math.sqrt(tolerated));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPECTRUM", "LOW_RANK", "ONE_WEAK_DIRECTION"})
    void shouldSimulateAThresholdThatIsSafeAndTight(Shape shape) {
        int n = 8;
        double[] q = scaled(n, shape.covariance(new Random(4), n, 1e4), 0.2);
        BatchSolver batch = new BatchSolver(n, 1, Backend.scalar());
        batch.reduce(n, q);
        double threshold = batch.ratioThreshold(0.02, 50_000, 7);
        double[] ratios = wrongRatios(n, q, 5 * SAMPLES);

        assertThat(DoubleStream.of(ratios).filter(ratio -> ratio >= threshold).count() / (5.0 * SAMPLES))
                .isBetween(0.015, 0.02);
        assertThat(batch.ratioThreshold(0.02, 50_000, 7)).isEqualTo(threshold);
        assertThat(batch.ratioThreshold(0.01, 50_000, 7))
                .isStrictlyBetween(threshold, FixedFailureRate.ONE_IN_100.threshold(n, 0.2));
        assertThat(batch.ratioThreshold(0.5, 1000, 7)).isEqualTo(1);
        batch.setNodeBudget(1);
        assertThat(batch.ratioThreshold(0.02, 1000, 7)).isInfinite();
    }

    @Test
    void shouldRejectACallersMistake() {
        BatchSolver batch = new BatchSolver(1, 1, Backend.scalar());
        assertThatIllegalStateException().isThrownBy(() -> batch.ratioThreshold(0.1, 100, 1));
        batch.reduce(1, new double[] {1});
        Stream.<Runnable>of(
                        () -> batch.ratioThreshold(0.1, 99, 1),
                        () -> batch.ratioThreshold(1, 100, 1),
                        () -> batch.ratioThreshold(Double.NaN, 100, 1),
                        () -> FixedFailureRate.ONE_IN_100.threshold(5, Double.NaN),
                        () -> FixedFailureRate.ONE_IN_100.threshold(0, 0.1))
                .forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
    }

    /** Hou, Verhagen and Wu (2016) fitted theirs to GNSS models, so a bound for all shapes lies a little above. */
    @Test
    void shouldBeALittleAboveThePublishedThresholds() {
        FixedFailureRate test = FixedFailureRate.ONE_IN_1000;
        assertThat(test.threshold(5, 0.05) / 4.25).isBetween(1.0, 1.35);
        assertThat(test.threshold(10, 0.05)).isGreaterThan(2.51).isCloseTo(2.51, withinPercentage(20));
        assertThat(test.threshold(20, 0.05)).isGreaterThan(1.65).isCloseTo(1.65, withinPercentage(20));
        assertThat(test.threshold(5, 0.001)).isEqualTo(1);
        assertThat(test.threshold(5, 0.51)).isInfinite();
        assertThat(test.threshold(7, 0.04))
                .isStrictlyBetween(test.threshold(8, 0.04), test.threshold(6, 0.04))
                .isStrictlyBetween(test.threshold(7, 0.03), test.threshold(7, 0.05))
                .isGreaterThan(FixedFailureRate.ONE_IN_100.threshold(7, 0.04));
    }

    private static double[] scaled(int n, double[] q, double bootstrappedFailureRate) {
        LambdaSolver solver = new LambdaSolver(n, 1, Backend.scalar());
        solver.reduce(n, q);
        double factor = 1e-12;
        for (double step = 1e16; step > 1.001; step = Math.sqrt(step)) {
            factor *= 1 - solver.successRate(factor * step) < bootstrappedFailureRate ? step : 1;
        }
        double scale = factor;
        return DoubleStream.of(q).map(value -> scale * value).toArray();
    }

    /** Draws floats about zero, and returns the ratio of each wrong fix. */
    private static double[] wrongRatios(int n, double[] q, int samples) {
        LambdaSolver solver = new LambdaSolver(n, 2, Backend.scalar());
        solver.reduce(n, q);
        double[] root = Wide.of(n, n, q).cholesky().high();
        SplittableRandom random = new SplittableRandom(n);
        double[] floats = new double[n];
        double[] fixed = new double[2 * n];
        double[] norms = new double[2];
        DoubleStream.Builder ratios = DoubleStream.builder();
        for (int sample = 0; sample < samples; sample++) {
            Arrays.fill(floats, 0);
            for (int j = 0; j < n; j++) {
                double innovation = random.nextGaussian();
                for (int i = j; i < n; i++) {
                    floats[i] += root[j * n + i] * innovation;
                }
            }
            solver.search(1, floats, fixed, norms);
            if (Arrays.stream(fixed, 0, n).anyMatch(integer -> integer != 0)) {
                assertThat(solver.search(2, floats, fixed, norms)).isEqualTo(Status.OK);
                ratios.add(RatioTest.ratio(norms));
            }
        }
        return ratios.build().toArray();
    }
}
