package org.phasefix.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phasefix.verification.reference.Exact;
import org.phasefix.verification.reference.Matrices;

class LinearAlgebraTest {
    private final LinearAlgebra algebra = new LinearAlgebra(40, Backend.scalar());

    @Property(tries = 60, seed = "1")
    void shouldFactoriseAndInvert(@ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
        double[] a = Matrices.covariance(new Random(seed), n, 10, 1e4);
        double[] l = Matrices.gaussian(new Random(seed), n * n);
        double[] d = new double[n];

        assertThat(algebra.cholesky(n, Matrices.lowerOnly(n, a), l)).isEqualTo(Status.OK);
        assertClose(Exact.of(n, n, l).times(Exact.of(n, n, l).transposed()).toArray(), a, 1e-14);
        assertThat(IntStream.range(0, n * n).filter(at -> at % n < at / n)).allMatch(at -> l[at] == 0);

        assertThat(algebra.ldl(n, Matrices.lowerOnly(n, a), l, d)).isEqualTo(Status.OK);
        assertClose(
                Exact.of(n, n, l)
                        .times(Exact.diagonal(d))
                        .times(Exact.of(n, n, l).transposed())
                        .toArray(),
                a,
                1e-14);
        assertThat(IntStream.range(0, n)).allMatch(i -> l[i * n + i] == 1);

        double[] inPlace = Matrices.lowerOnly(n, a);
        assertThat(algebra.invert(n, inPlace, inPlace)).isEqualTo(Status.OK);
        assertClose(inPlace, Exact.symmetric(n, a).inverse().toArray(), 1e-11);
    }

    @Property(tries = 60, seed = "2")
    void shouldSolveTriangles(
            @ForAll @IntRange(min = 1, max = 40) int n, @ForAll @IntRange(min = 1, max = 20) int columns) {
        Random random = new Random(n * 100L + columns);
        double[] l = new double[n * n];
        algebra.cholesky(n, Matrices.covariance(random, n, 1, 100), l);
        double[] b = Matrices.gaussian(random, n * columns);
        double[] x = new double[n * columns];

        assertThat(algebra.solveLower(n, columns, Matrices.lowerOnly(n, l), b, x))
                .isEqualTo(Status.OK);
        assertClose(Exact.of(n, n, l).times(Exact.of(n, columns, x)).toArray(), b, 1e-13);
        assertThat(algebra.solveLowerTransposed(n, columns, Matrices.lowerOnly(n, l), b, x))
                .isEqualTo(Status.OK);
        assertClose(
                Exact.of(n, n, l).transposed().times(Exact.of(n, columns, x)).toArray(), b, 1e-13);
    }

    @Property(tries = 60, seed = "3")
    void shouldMultiply(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 40) int columns,
            @ForAll @IntRange(min = 1, max = 40) int depth) {
        Random random = new Random(rows);
        double[] a = Matrices.gaussian(random, rows * depth);
        double[] b = Matrices.gaussian(random, depth * columns);
        double[] c = Matrices.gaussian(random, rows * columns);

        algebra.multiply(rows, columns, depth, a, b, c);
        assertClose(
                c, Exact.of(rows, depth, a).times(Exact.of(depth, columns, b)).toArray(), 1e-14);
        algebra.multiplyTransposed(rows, columns, depth, a, b, c);
        assertClose(
                c,
                Exact.of(rows, depth, a)
                        .times(Exact.of(columns, depth, b).transposed())
                        .toArray(),
                1e-14);
    }

    @Property(tries = 200, seed = "4")
    void shouldRefuseABadElementAnywhereAndLeaveTheOutput(
            @ForAll @IntRange(min = 1, max = 13) int n, @ForAll long seed) {
        Random random = new Random(seed);
        int i = random.nextInt(n);
        int j = random.nextInt(i + 1);
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -50}) {
            double[] a = Matrices.covariance(random, n, 1, 10);
            a[j * n + i] = bad;
            double[] out = new double[n * n];
            Status expected = Double.isFinite(bad) ? Status.NOT_POSITIVE_DEFINITE : Status.NOT_FINITE;
            assertThat(algebra.invert(n, a, out)).isEqualTo(expected);
            assertThat(algebra.ldl(n, a, out, new double[n])).isEqualTo(expected);
            if (!Double.isFinite(bad)) {
                assertThat(algebra.solveLower(n, 1, a, Matrices.gaussian(random, n), out))
                        .isEqualTo(expected);
            }
            assertThat(out).containsOnly(0);
        }
    }

    @Example
    void shouldRefuseWhatIsSingularOrOverflows() {
        double[] out = new double[4];
        assertThat(algebra.invert(2, new double[] {0.1, 0.3, 0.3, 0.9}, out)).isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThat(algebra.invert(2, new double[] {1, 1, 1, 1 + 2e-16}, out)).isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        for (double scale : new double[] {0x1p-60, 0x1p60}) { // what counts as singular does not depend on the unit
            double[] barely = {scale, scale, scale, scale + Math.ulp(scale)};
            assertThat(algebra.invert(2, barely, out)).isEqualTo(Status.NOT_POSITIVE_DEFINITE);
            barely[3] = scale * (1 + 1e-12);
            assertThat(algebra.invert(2, barely, new double[4])).isEqualTo(Status.OK);
        }
        assertThat(algebra.invert(1, new double[] {0}, out)).isEqualTo(Status.NOT_POSITIVE_DEFINITE);
        assertThat(algebra.invert(2, new double[] {1e-304, 1e-301, 0, 1.000000001e-298}, out))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(algebra.solveLower(2, 1, new double[] {1, 1, 0, 0}, new double[] {1, 2}, out))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(out).containsOnly(0);
    }

    @Example
    void shouldRejectACallersMistake() {
        double[] four = {1, 0, 0, 1};
        double[] three = new double[3];
        List<Runnable> mistakes = List.of(
                () -> algebra.cholesky(2, three, four),
                () -> algebra.cholesky(2, four, three),
                () -> algebra.ldl(2, four, four, new double[1]),
                () -> algebra.invert(2, four, three),
                () -> algebra.invert(0, four, four),
                () -> algebra.invert(41, new double[1681], new double[1681]),
                () -> algebra.solveLower(2, 2, three, four, four),
                () -> algebra.solveLower(2, 2, four, three, four),
                () -> algebra.solveLower(2, 2, four, four, three),
                () -> algebra.multiply(2, 2, 2, three, four, four),
                () -> algebra.multiply(2, 2, 2, four, three, four),
                () -> algebra.multiply(2, 2, 2, four, four, three),
                () -> algebra.multiplyTransposed(2, 2, 2, four, three, four),
                () -> new LinearAlgebra(0),
                () -> Backend.named("simd"));
        mistakes.forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
    }
}
