package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;

/** Vectorial and aperture bootstrapping, against their definitions on the covariance of Z'a. */
class BootstrappingTest {
    private final IntegerEstimator estimator = new IntegerEstimator(8, 2, Backend.scalar());

    @Property(tries = 150, seed = "1")
    void shouldFixBlockByBlock(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll boolean search, @ForAll long seed) {
        Random random = new Random(seed);
        Reference reference = new Reference(n, random);
        int[] sizes = random.ints(1 + random.nextInt(3), 1, 5).toArray();
        double[] expected = new double[n];
        for (int block = 0, first = 0; first < n; block++) {
            int count = Math.min(n - first, sizes[Math.min(block, sizes.length - 1)]);
            IntegerProblem given = reference.conditioned(first, count, expected);
            double[] rounded = DoubleStream.of(given.floats()).map(Math::rint).toArray();
            double[] best = search
                    ? Textbook.bruteForce(given, Textbook.norm(given, rounded) + 1e-6).stream()
                            .min(Comparator.comparingDouble(Textbook.Candidate::norm))
                            .orElseThrow()
                            .integers()
                    : rounded;
            System.arraycopy(best, 0, expected, first, count);
            first += count;
        }
        double[] fixed = new double[n];
        estimator.prepare(n, reference.q);
        assertThat(
                        search
                                ? estimator.vectorialBootstrap(sizes, reference.floats, fixed)
                                : estimator.vectorialRound(sizes, reference.floats, fixed))
                .isEqualTo(Status.OK);
        assertThat(reference.transformed(fixed)).containsExactly(expected, within(0.0));
    }

    @Property(tries = 150, seed = "2")
    void shouldAcceptOnlyInsideTheAperture(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
        Reference reference = new Reference(n, new Random(seed));
        double[] expected = new double[n];
        double largest = 0;
        for (int i = 0; i < n; i++) {
            double centre = reference.conditioned(i, 1, expected).floats()[0];
            expected[i] = Math.rint(centre);
            largest = Math.max(largest, Math.abs(centre - expected[i]));
        }
        double[] result = new double[n];
        estimator.prepare(n, reference.q);
        estimator.apertureBootstrap(Math.min(1, 2 * largest + 1e-9), reference.floats, result);
        assertThat(estimator.wasAccepted()).isTrue();
        assertThat(reference.transformed(result)).containsExactly(expected, within(0.0));
        estimator.apertureBootstrap(2 * largest - 1e-9, reference.floats, result);
        assertThat(estimator.wasAccepted()).isFalse();
        assertThat(result).containsExactly(reference.floats);
    }

    @Property(tries = 10, seed = "3")
    void shouldKeepItsRates(@ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double[] q = Matrices.covariance(random, n, 0.15, 10);
        double[] root = new double[n * n];
        new LinearAlgebra(n, Backend.scalar()).cholesky(n, q, root);
        estimator.prepare(n, q);
        double aperture = estimator.apertureFor(0.01);
        int samples = 40_000;
        int[] counts = new int[2];
        double[] result = new double[n];
        for (int sample = 0; sample < samples; sample++) {
            double[] normal =
                    DoubleStream.generate(random::nextGaussian).limit(n).toArray();
            double[] floats = new double[n];
            Arrays.setAll(
                    floats,
                    i -> IntStream.rangeClosed(0, i)
                            .mapToDouble(j -> root[j * n + i] * normal[j])
                            .sum());
            estimator.apertureBootstrap(aperture, floats, result);
            counts[DoubleStream.of(result).allMatch(z -> z == 0) ? 0 : 1] += estimator.wasAccepted() ? 1 : 0;
        }
        assertThat(counts[0] / (double) samples)
                .isCloseTo(estimator.apertureSuccessRate(aperture), within(2 / Math.sqrt(samples)));
        assertThat(counts[1] / (double) samples).isBetween(0.005, 0.01 + 4 * Math.sqrt(0.01 / samples));
        assertThat(estimator.apertureFailureBound(aperture)).isCloseTo(0.01, within(1e-6));
        assertThat(estimator.apertureFailureBound(1)).isCloseTo(1 - estimator.bootstrappedSuccessRate(), within(1e-12));
    }

    /** The transformed problem, with the ambiguity that is fixed first in front. */
    private static final class Reference {
        final double[] q;
        final double[] floats;
        private final DMatrixRMaj transposed;
        private final DMatrixRMaj covariance;

        Reference(int n, Random random) {
            q = Matrices.covariance(random, n, 2, 1e3);
            floats = random.doubles(n, -50, 50).toArray();
            LambdaSolver solver = new LambdaSolver(n, 1, Backend.scalar());
            solver.reduce(n, q);
            double[] z = new double[n * n];
            solver.copyZ(z);
            transposed = new DMatrixRMaj(n, n);
            Arrays.setAll(transposed.data, at -> z[(n - 1 - at / n) * n + at % n]);
            covariance = CommonOps_DDRM.multTransB(
                    CommonOps_DDRM.mult(transposed, DMatrixRMaj.wrap(n, n, q), null), transposed, null);
        }

        double[] transformed(double[] original) {
            return CommonOps_DDRM.mult(transposed, new DMatrixRMaj(original), null).data;
        }

        /** Returns a block given the integers of all before it, by eliminating those one by one. */
        IntegerProblem conditioned(int first, int count, double[] integers) {
            double[] z = transformed(floats);
            DMatrixRMaj c = covariance.copy();
            for (int k = 0; k < first; k++) {
                for (int i = k + 1; i < z.length; i++) {
                    double gain = c.get(i, k) / c.get(k, k);
                    z[i] += gain * (integers[k] - z[k]);
                    for (int j = k + 1; j < z.length; j++) {
                        c.add(i, j, -gain * c.get(k, j));
                    }
                }
            }
            return new IntegerProblem(
                    count,
                    Arrays.copyOfRange(z, first, first + count),
                    CommonOps_DDRM.extract(c, first, first + count, first, first + count).data);
        }
    }
}
