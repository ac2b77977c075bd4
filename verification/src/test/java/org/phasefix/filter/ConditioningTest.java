package org.phasefix.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Exact;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;

/** The fixed solution and the combination of passes are both Kalman updates, and are checked as such. */
class ConditioningTest {
    private final FixedSolution fixed = new FixedSolution(12, 20, Backend.scalar());
    private final PassCombination passes = new PassCombination(9, Backend.scalar());

    @Property(tries = 60, seed = "1")
    void shouldConditionOnIntegers(
            @ForAll @IntRange(min = 1, max = 12) int reals,
            @ForAll @IntRange(min = 1, max = 20) int m,
            @ForAll long seed) {
        int n = reals + m;
        Random random = new Random(seed);
        double[] x = Matrices.gaussian(random, n);
        double[] p = Matrices.covariance(random, n, 1, 1e3);
        double[] integers =
                IntStream.range(reals, n).mapToDouble(i -> Math.rint(x[i])).toArray();
        Textbook.Posterior expected = Textbook.update(new UpdateProblem(
                n,
                m,
                x,
                p,
                IntStream.range(0, n * m)
                        .mapToDouble(at -> at % n == reals + at / n ? 1 : 0)
                        .toArray(),
                IntStream.range(0, m)
                        .mapToDouble(i -> integers[i] - x[reals + i])
                        .toArray(),
                new double[m * m]));
        double[] fixedX = new double[reals];
        double[] fixedP = new double[reals * reals];

        FixedSolution tight = new FixedSolution(reals, m, Backend.scalar());
        assertThat(tight.apply(reals, m, x, Matrices.lowerOnly(n, p), integers, fixedX, fixedP))
                .isEqualTo(Status.OK);
        assertClose(fixedX, Arrays.copyOf(expected.x(), reals), 1e-10);
        double[] w = new double[m];
        tight.copyWeightedResiduals(w);
        assertThatIllegalArgumentException().isThrownBy(() -> tight.copyWeightedResiduals(new double[m - 1]));
        int real = random.nextInt(reals);
        double[] bad = p.clone();
        bad[random.nextInt(real + 1) * n + real] = Double.NaN;
        assertThat(tight.apply(reals, m, x, bad, integers, fixedX, fixedP)).isEqualTo(Status.NOT_FINITE);
        assertClose(
                IntStream.range(0, n)
                        .mapToDouble(i -> x[i]
                                - IntStream.range(0, m)
                                        .mapToDouble(j -> p[(reals + j) * n + i] * w[j])
                                        .sum())
                        .toArray(),
                expected.x(),
                1e-10);
        assertClose(
                fixedP,
                IntStream.range(0, reals * reals)
                        .mapToDouble(at -> expected.p()[at / reals * n + at % reals])
                        .toArray(),
                1e-10);
    }

    @Example
    void shouldRefuseToConditionBadInput() {
        double[] x = {1, 0.2};
        double[] zero = {0};
        double[] out = {7};
        assertThat(fixed.apply(1, 1, x, new double[] {1, 2, 2, 1}, zero, out, out))
                .isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThat(fixed.apply(1, 1, x, new double[] {1, 0, 0, -1}, zero, out, out))
                .isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThat(fixed.apply(1, 1, x, new double[] {Double.NaN, 0, 0, 1}, zero, out, out))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(fixed.apply(1, 1, x, new double[] {1, 0, 0, 1}, new double[] {Double.NaN}, out, out))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(fixed.apply(1, 1, new double[] {Double.NaN, 0}, new double[] {1, 0, 0, 1}, zero, out, out))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(out).containsExactly(7);
        assertThatIllegalStateException().isThrownBy(() -> fixed.copyWeightedResiduals(out));
        double[] ample = new double[16];
        for (int shortOne = 0; shortOne < 5; shortOne++) {
            double[][] a = {ample, ample, ample, ample, ample};
            a[shortOne] = new double[new int[] {3, 15, 1, 1, 3}[shortOne]];
            assertThatIllegalArgumentException().isThrownBy(() -> fixed.apply(2, 2, a[0], a[1], a[2], a[3], a[4]));
        }
    }

    @Example
    void shouldRejectAShortArrayOfAPass() {
        for (int shortOne = 0; shortOne < 4; shortOne++) {
            double[][] a = {new double[3], new double[9], new double[3], new double[9]};
            a[shortOne] = new double[a[shortOne].length - 1];
            assertThatIllegalArgumentException().isThrownBy(() -> passes.apply(3, a[0], a[1], a[2], a[3]));
        }
    }

    @Property(tries = 40, seed = "2")
    void shouldWeighTwoPassesByTheirInverseCovariances(@ForAll @IntRange(min = 1, max = 9) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double[] x = Matrices.gaussian(random, n);
        double[] otherX = Matrices.gaussian(random, n);
        double[] p = Matrices.covariance(random, n, 1, 100);
        double[] otherP = Matrices.covariance(random, n, 3, 100);
        Exact first = Exact.symmetric(n, p);
        Exact second = Exact.symmetric(n, otherP);
        Exact combined = first.inverse().plus(second.inverse()).inverse();
        Exact mean = combined.times(
                first.inverse().times(Exact.of(n, 1, x)).plus(second.inverse().times(Exact.of(n, 1, otherX))));
        Exact difference = Exact.of(n, 1, x).minus(Exact.of(n, 1, otherX));

        assertThat(passes.apply(n, x, p, otherX, otherP)).isEqualTo(Status.OK);
        assertClose(x, mean.toArray(), 1e-11);
        assertClose(p, combined.toArray(), 1e-11);
        assertThat(passes.disagreement())
                .isCloseTo(
                        difference
                                .transposed()
                                .times(first.plus(second).inverse())
                                .times(difference)
                                .toArray()[0],
                        withinPercentage(1e-8));
        assertThat(passes.apply(n, x, new double[n * n], otherX, new double[n * n]))
                .isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThat(passes.disagreement()).isNaN();
    }
}
