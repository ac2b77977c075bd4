package org.phasefix.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;

class KalmanUpdateTest {
    private final KalmanUpdate update = new KalmanUpdate(80, 140, Backend.scalar());

    private Textbook.Posterior apply(UpdateProblem problem, Status expected) {
        int n = problem.n();
        double[] x = problem.x().clone();
        double[] p = Matrices.lowerOnly(n, problem.p());
        double[] r = Matrices.lowerOnly(problem.m(), problem.r());
        assertThat(update.apply(n, problem.m(), x, p, problem.h(), problem.innovations(), r))
                .isEqualTo(expected);
        if (expected == Status.OK) {
            assertThat(IntStream.range(0, n * n)).allMatch(at -> p[at] == p[at % n * n + at / n]);
            assertThat(IntStream.range(0, n)).allMatch(i -> p[i * n + i] >= 0);
        } else {
            assertThat(Arrays.equals(x, problem.x()) && Arrays.equals(p, Matrices.lowerOnly(n, problem.p())))
                    .as("untouched")
                    .isTrue();
        }
        return new Textbook.Posterior(x, Arrays.copyOf(p, n * n));
    }

    private void assertMatchesTextbook(UpdateProblem problem, double share) {
        Textbook.Posterior actual = apply(problem, Status.OK);
        Textbook.Posterior expected = Textbook.update(problem);
        assertClose(actual.x(), expected.x(), share);
        assertClose(actual.p(), expected.p(), share);
    }

    private static UpdateProblem dense(int n, int m, long seed) {
        Random random = new Random(seed);
        double[] x = Matrices.gaussian(random, n);
        x[0] = 0; // a state like any other
        return new UpdateProblem(
                n,
                m,
                x,
                Matrices.covariance(random, n, 10, 100),
                Matrices.gaussian(random, n * m),
                Matrices.gaussian(random, m),
                Matrices.covariance(random, m, 1, 100));
    }

    @Property(tries = 80, seed = "1")
    void shouldBeRightForAnyDenseProblem(
            @ForAll @IntRange(min = 1, max = 20) int n, @ForAll @IntRange(min = 1, max = 20) int m, @ForAll long seed) {
        assertMatchesTextbook(dense(n, m, seed), 1e-10);
    }

    /** The workspace is not cleared between calls, and three states are read even where there are fewer. */
    @Property(tries = 40, seed = "9")
    void shouldKeepNothingOfAFailedCall(@ForAll @IntRange(min = 1, max = 20) int n, @ForAll long seed) {
        for (Backend backend : List.of(Backend.scalar(), Backend.preferred())) {
            KalmanUpdate used = new KalmanUpdate(30, 30, backend);
            UpdateProblem spoilt = dense(30, 30, seed);
            Arrays.fill(spoilt.h(), Double.NaN);
            assertThat(run(used, spoilt)).isEqualTo(Status.NOT_FINITE);
            Arrays.fill(spoilt.p(), Double.NaN);
            assertThat(run(used, spoilt)).isEqualTo(Status.NOT_FINITE);
            UpdateProblem actual = dense(n, 5, seed);
            UpdateProblem expected = dense(n, 5, seed);

            assertThat(run(used, actual)).isEqualTo(Status.OK);
            assertThat(run(new KalmanUpdate(n, 5, backend), expected)).isEqualTo(Status.OK);
            assertThat(actual.x()).isEqualTo(expected.x());
            assertThat(actual.p()).isEqualTo(expected.p());
        }
    }

    private static Status run(KalmanUpdate update, UpdateProblem u) {
        return update.apply(u.n(), u.m(), u.x(), u.p(), u.h(), u.innovations(), u.r());
    }

    @Property(tries = 25, seed = "2")
    void shouldBeRightForDoubleDifferences(@ForAll @IntRange(min = 5, max = 45) int n, @ForAll long seed) {
        assertMatchesTextbook(new ProblemGenerator(seed).updateProblem(n), 1e-10);
    }

    /** Blocks of every kind, over rows that are sparse, empty, or touch only a few states that may be collinear. */
    @Property(tries = 200, seed = "3")
    void shouldBeRightForAnyStructure(
            @ForAll @IntRange(min = 1, max = 14) int n, @ForAll @IntRange(min = 1, max = 24) int m, @ForAll long seed) {
        Random random = new Random(seed);
        UpdateProblem problem = dense(n, m, seed);
        Arrays.fill(problem.r(), 0);
        int common = 1 + random.nextInt(n);
        boolean collinear = random.nextInt(5) == 0;
        int shift = random.nextBoolean() ? 0 : random.nextInt(n);
        for (int first = 0, end; first < m; first = end) {
            end = Math.min(m, first + 1 + random.nextInt(6));
            int kind = random.nextInt(4);
            double density = random.nextBoolean() ? 0 : 0.3;
            for (int j = first; j < end; j++) {
                for (int i = j; i < end; i++) {
                    double off =
                            kind == 0 ? 0 : kind == 1 ? 0.4 : kind == 2 ? -0.1 : i == end - 1 && j == first ? 0.5 : 0;
                    problem.r()[j * m + i] = i == j ? 1 + random.nextDouble() : off;
                }
                for (int i = 0; i < n; i++) {
                    int at = j * n + (i + shift) % n;
                    double value = problem.h()[collinear && i < common ? j * n + shift : at];
                    problem.h()[at] = i < common || random.nextDouble() < density ? value : 0;
                }
            }
        }
        assertMatchesTextbook(problem, 1e-10);
    }

    @Example
    void shouldFindStructureBeyond64RowsAndStates() {
        UpdateProblem problem = new ProblemGenerator(3).updateProblem(70);
        problem.r()[problem.m() - 1] = 1e-4; // ties the first row to the last
        assertMatchesTextbook(problem, 1e-9);
    }

    @Property(tries = 50, seed = "4")
    void shouldGiveTheSameFromSparseRows(@ForAll @IntRange(min = 2, max = 12) int n, @ForAll long seed) {
        Random random = new Random(seed);
        UpdateProblem problem = dense(n, 5, seed);
        double[] r = {1, 0, 0, 0, 0, 0, 2.5, 0.5, 0.75, 0, 0, 0, 3.5, 0.5, 0, 0, 0, 0, 4.5, 0, 0, 0, 0, 0, 5};
        SparseMeasurements rows = new SparseMeasurements(5, 10 * n);
        rows.addRow(random.nextGaussian(), 1);
        rows.startGroup(7);
        rows.clear();
        for (int row = 0; row < 5; row++) {
            if (row == 1 || row == 4) {
                rows.startGroup(9); // an empty group is replaced
                rows.startGroup(row == 1 ? 0.5 : 0);
            }
            assertThat(rows.addRow(problem.innovations()[row], row + 1)).isEqualTo(row);
            for (int half = 0; half < 2 * n; half++) {
                rows.addPartial(half % n, problem.h()[row * n + half % n] / 2);
            }
            if (row == 3) {
                rows.addCovariance(1, 0.25);
            }
        }
        Textbook.Posterior expected = Textbook.update(
                new UpdateProblem(n, 5, problem.x(), problem.p(), problem.h(), problem.innovations(), r));

        assertThat(update.apply(n, problem.x(), problem.p(), rows)).isEqualTo(Status.OK);
        assertThat(rows.rowCount()).isEqualTo(5);
        assertClose(problem.x(), expected.x(), 1e-11);
        assertClose(problem.p(), expected.p(), 1e-11);
    }

    @Property(tries = 60, seed = "5")
    void shouldKeepItsDigitsWithAVaguePriorAndNearParallelRows(
            @ForAll @IntRange(min = 1, max = 6) int n,
            @ForAll @IntRange(min = 1, max = 7) int exponent,
            @ForAll long seed) {
        Random random = new Random(seed);
        int m = n + 2;
        double[] first = Matrices.gaussian(random, n);
        double[] h = IntStream.range(0, n * m)
                .mapToDouble(at -> first[at % n] + Math.pow(10, -exponent) * random.nextGaussian())
                .toArray();
        UpdateProblem problem = new UpdateProblem(
                n,
                m,
                new double[n],
                Matrices.covariance(random, n, 1e8, 10),
                h,
                random.doubles(m, -1e-3, 1e-3).toArray(),
                Matrices.covariance(random, m, 1e-6, 3));

        Textbook.Posterior actual = apply(problem, Status.OK);
        Textbook.Posterior expected = Textbook.update(problem);

        for (int i = 0; i < n; i++) {
            double variance = expected.p()[i * n + i];
            assertThat(actual.p()[i * n + i]).isCloseTo(variance, within(1e-6 * variance));
            assertThat(actual.x()[i]).isCloseTo(expected.x()[i], within(1e-6 * Math.sqrt(variance)));
        }
    }

    /** The same rows k times over are one update with R / k, which extended precision gives at once. */
    @Example
    void shouldStayAccurateOver100000Updates() {
        int count = 100_000;
        double[] h = {1, 1, 1, 1, 1.001, 1, 1, 1, 1.002};
        double[] truth = {3, -2, 5};
        double[] prior = {1e8, 0, 0, 0, 1e8, 0, 0, 0, 1e8};
        double[] r = {1e-6, 0, 0, 0, 1e-6, 0, 0, 0, 1e-6};
        double[] x = new double[3];
        double[] p = prior.clone();
        double[] v = new double[3];
        for (int i = 0; i < count; i++) {
            Arrays.setAll(
                    v,
                    row -> IntStream.range(0, 3)
                            .mapToDouble(k -> h[3 * row + k] * (truth[k] - x[k]))
                            .sum());
            assertThat(update.apply(3, 3, x, p, h, v, r)).isEqualTo(Status.OK);
        }
        double[] pooled = DoubleStream.of(r).map(value -> value / count).toArray();

        double condition = 3e7; // of the posterior; rounding errors of that size add up as a random walk
        assertClose(
                p,
                Textbook.update(new UpdateProblem(3, 3, x, prior, h, v, pooled)).p(),
                condition * Math.ulp(1.0) * Math.sqrt(count));
        assertClose(x, truth, 1e-9);
        assertThat(new double[] {p[1], p[2], p[5]}).containsExactly(p[3], p[6], p[7]);
    }

    @Example
    void shouldTakeSingularCovariancesWhileTheInnovationsHaveARegularOne() {
        double[] h = {1, 0, 2, 0, 1, 1};
        double[] v = {0.5, -1};
        double[] x = {1, 2, 3};
        double[] regular = {4, 1, 0, 1, 3, 1, 0, 1, 2};
        assertMatchesTextbook(
                new UpdateProblem(3, 2, x, new double[] {4, 0, 1, 0, 0, 0, 1, 0, 2}, h, v, new double[] {1, 0, 0, 1}),
                1e-13);
        assertMatchesTextbook(new UpdateProblem(3, 2, x, regular, h, v, new double[] {1, 1, 1, 1}), 1e-13);
        assertMatchesTextbook(
                new UpdateProblem(3, 2, x, regular, new double[] {1, 0, 0, 0, 1, 0}, v, new double[4]), 1e-13);
        assertMatchesTextbook(
                new UpdateProblem(
                        3,
                        2,
                        x,
                        new double[] {1, 1, 0, 1, 1, 0, 0, 0, 2},
                        new double[] {1, 0, 0, 0, 1, 1},
                        v,
                        new double[] {0, 0, 0, 1}),
                1e-13);
        apply(
                new UpdateProblem(3, 2, x, regular, new double[] {1, 0, 2, 1, 0, 2}, v, new double[4]),
                Status.NOT_POSITIVE_DEFINITE);
        for (double scale : new double[] {1e-30, 1e30}) { // a noiseless row repeated but for rounding, in any unit
            double[] scaled =
                    DoubleStream.of(regular).map(value -> value * scale).toArray();
            double[] repeated = {0.1, 0.7, 0.3, 0.3, 2.1, 0.9};
            apply(new UpdateProblem(3, 2, x, scaled, repeated, v, new double[4]), Status.NOT_POSITIVE_DEFINITE);
            apply(new UpdateProblem(3, 2, x, scaled, new double[] {1, 0, 0, 0, 1, 0}, v, new double[4]), Status.OK);
        }
        assertThat(apply(new UpdateProblem(3, 0, x, regular, h, v, v), Status.OK)
                        .p())
                .containsExactly(regular);
    }

    @Property(tries = 100, seed = "6")
    void shouldRefuseWhatIsNotFinite(
            @ForAll @IntRange(min = 1, max = 12) int n, @ForAll @IntRange(min = 1, max = 12) int m, @ForAll long seed) {
        Random random = new Random(seed);
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            for (int array = 0; array < 5; array++) {
                UpdateProblem problem = n >= 5 && random.nextBoolean()
                        ? new ProblemGenerator(seed).updateProblem(n)
                        : dense(n, m, seed);
                int size = array == 1 ? problem.n() : problem.m();
                int row = random.nextInt(size);
                double[] values = List.of(problem.x(), problem.p(), problem.h(), problem.innovations(), problem.r())
                        .get(array);
                values[
                        array == 1 || array == 4
                                ? random.nextInt(row + 1) * size + row
                                : random.nextInt(values.length)] = bad;
                apply(problem, Status.NOT_FINITE);
            }
        }
    }

    @Example
    void shouldRefuseWhatIsIndefiniteOrOverflows() {
        double[] x = {1, 2, 3};
        double[] unit = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        double[] large = {100, 0, 0, 0, 100, 0, 0, 0, 100};
        double[] subtle = {1, -0.9, -0.9, -0.9, 1, -0.9, -0.9, -0.9, 1}; // every pair is proper
        for (double[] bad :
                List.of(new double[] {1, 0, 0, 0, -1e-3, 0, 0, 0, 1}, new double[] {1, 2, 0, 2, 1, 0, 0, 0, 1})) {
            apply(new UpdateProblem(3, 3, x, bad, unit, x, large), Status.NOT_POSITIVE_DEFINITE);
            apply(new UpdateProblem(3, 3, x, large, unit, x, bad), Status.NOT_POSITIVE_DEFINITE);
        }
        apply(new UpdateProblem(3, 3, x, large, unit, x, subtle), Status.NOT_POSITIVE_DEFINITE);
        apply(new UpdateProblem(3, 3, x, subtle, unit, x, unit), Status.NOT_POSITIVE_DEFINITE);
        double[] one = {1};
        apply(
                new UpdateProblem(1, 1, new double[] {1.5e308}, one, one, new double[] {1.5e308}, one),
                Status.NOT_FINITE);
        apply(new UpdateProblem(1, 1, one, new double[] {1e300}, new double[] {1e300}, one, one), Status.NOT_FINITE);
    }

    @Example
    void shouldRejectACallersMistake() {
        double[] one = {1};
        double[] two = {1, 1};
        double[] four = {1, 0, 0, 1};
        SparseMeasurements full = new SparseMeasurements(2, 1);
        full.addRow(0, 1);
        full.addRow(0, 1);
        full.addPartial(2, 1);
        full.addCovariance(0, 0.1);
        SparseMeasurements roomy = new SparseMeasurements(4, 4);
        roomy.addRow(0, 1);
        roomy.addRow(0, 1);
        List<Runnable> mistakes = List.of(
                () -> update.apply(0, 1, one, one, one, one, one),
                () -> update.apply(81, 1, one, one, one, one, one),
                () -> update.apply(1, -1, one, one, one, one, one),
                () -> update.apply(2, 2, one, four, four, two, four),
                () -> update.apply(2, 2, two, two, four, two, four),
                () -> update.apply(2, 2, two, four, two, two, four),
                () -> update.apply(2, 2, two, four, four, one, four),
                () -> update.apply(2, 2, two, four, four, two, two),
                () -> update.apply(2, two, four, full),
                () -> update.apply(3, two, four, full),
                () -> new KalmanUpdate(3, 1).apply(3, new double[3], new double[9], full),
                () -> full.addRow(0, 1),
                () -> full.addPartial(0, 1),
                () -> full.addCovariance(0, 1),
                () -> full.addCovariance(1, 1),
                () -> new SparseMeasurements(1, 1).addPartial(0, 1),
                () -> roomy.addCovariance(1, 1),
                () -> roomy.addPartial(-1, 1),
                () -> new KalmanUpdate(0, 1));
        mistakes.forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
    }
}
