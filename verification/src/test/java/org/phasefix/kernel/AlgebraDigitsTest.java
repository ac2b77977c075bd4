package org.phasefix.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.phasefix.verification.support.Trial.EPSILON;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.phasefix.verification.reference.Exact;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Trial;

/** Holds {@link LinearAlgebra} to the accuracy that its Javadoc states. */
class AlgebraDigitsTest {
    private final LinearAlgebra algebra = new LinearAlgebra(Trial.LARGEST, Backend.scalar());

    @ParameterizedTest
    @EnumSource
    void shouldFactoriseAndSolveBackwardStably(Shape shape) {
        Trial.of(shape, 40, 1, Trial.LARGEST).forEach(trial -> {
            int n = trial.n();
            Random random = trial.random();
            double[] a = trial.covarianceInAnyUnits(random);
            double[] l = new double[n * n];
            double[] d = new double[n];
            assertThat(algebra.ldl(n, a, l, d)).as("%s", trial).isEqualTo(Status.OK);
            Wide diagonal = Wide.identity(n);
            IntStream.range(0, n).forEach(i -> diagonal.high()[i * n + i] = d[i]);
            Wide unit = Wide.of(n, n, l);
            assertThat(Wide.of(n, n, a).scaledError(unit.times(diagonal).times(unit.transposed())))
                    .as("L D L' of %s", trial)
                    .isLessThan((n + 4) * EPSILON);

            algebra.cholesky(n, a, l);
            Wide lower = Wide.of(n, n, l);
            assertThat(Wide.of(n, n, a).scaledError(lower.times(lower.transposed())))
                    .as("L L' of %s", trial)
                    .isLessThan((n + 4) * EPSILON);

            int columns = 1 + random.nextInt(9);
            Wide b = Wide.of(n, columns, Matrices.gaussian(random, n * columns));
            Wide x = Wide.of(n, columns, new double[0]);
            assertThat(algebra.solveLower(n, columns, l, b.high(), x.high())).isEqualTo(Status.OK);
            assertProduct(trial, lower, x, b, n + 2);
            assertThat(algebra.solveLowerTransposed(n, columns, l, b.high(), x.high()))
                    .isEqualTo(Status.OK);
            assertProduct(trial, lower.transposed(), x, b, n + 2);
            algebra.multiply(n, columns, n, a, x.high(), b.high());
            assertProduct(trial, Wide.of(n, n, a), x, b, n);
            algebra.multiplyTransposed(n, columns, n, a, x.transposed().high(), b.high());
            assertProduct(trial, Wide.of(n, n, a), x, b, n);
        });
    }

    @ParameterizedTest
    @EnumSource
    void shouldInvertToSixDigitsAtLeast(Shape shape) {
        Trial.of(shape, 40, 1, Trial.LARGEST).forEach(trial -> {
            int n = trial.n();
            Wide a = Wide.of(n, n, trial.covarianceInAnyUnits(trial.random()));
            Wide exact = a.inverse();
            double[] inverse = new double[n * n];
            double nTimesCondition = IntStream.range(0, n)
                    .mapToDouble(i -> a.get(i, i) * exact.get(i, i))
                    .sum();

            assertThat(algebra.invert(n, a.high(), inverse)).as("%s", trial).isEqualTo(Status.OK);
            assertThat(exact.scaledError(Wide.of(n, n, inverse)))
                    .as("%s", trial)
                    .isLessThan(Math.min(4 * EPSILON * nTimesCondition, 1e-6));
        });
    }

    /** Every pivot is large, and the condition number is 1e24. */
    @Test
    void shouldRefuseToInvertWhatIsSingularBehindItsPivots() {
        int n = 40;
        double[] a = new double[n * n];
        for (int i = 0; i < n; i++) {
            a[i * n + i] = i == 0 ? 1 : 5;
            a[Math.max(0, i - 1) * n + i] = i == 0 ? 1 : -2;
        }
        double[] inverse = new double[n * n];
        assertThat(algebra.invert(n, a, inverse)).isEqualTo(Status.ILL_CONDITIONED);
        assertThat(inverse).containsOnly(0);
    }

    @Test
    void shouldHaveAReferenceThatAgreesWithSixtyDigits() {
        int n = 12;
        double[] a = Shape.SPECTRUM.covariance(new Random(1), n, 1e12);
        Wide inverse = Wide.of(n, n, a).inverse();
        Exact error = Exact.symmetric(n, a)
                .inverse()
                .minus(Exact.of(n, n, inverse.high()))
                .minus(Exact.of(n, n, inverse.low()));
        assertThat(error.toArray()).containsExactly(new double[n * n], within(1e-18 * inverse.get(0, 0)));
    }

    private static void assertProduct(Trial trial, Wide a, Wide b, Wide product, int roundings) {
        double[] error = a.times(b).minus(product).abs().high();
        double[] bound = a.abs().times(b.abs()).high();
        assertThat(IntStream.range(0, error.length)
                        .mapToDouble(at -> error[at] / bound[at])
                        .max()
                        .orElseThrow())
                .as("%s", trial)
                .isLessThanOrEqualTo(roundings * EPSILON);
    }
}
