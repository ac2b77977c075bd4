package org.phasefix.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.Scratch;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;
import org.phasefix.verification.reference.Wide;

/** A fast path that wrongly declines is hidden by the careful one behind it, so each is tested alone, from within. */
class FastPathTest {
    private static final Kernels KERNELS = KernelBackend.kernelsOf(Backend.scalar());

    private static SparseMeasurements scan(UpdateProblem problem) {
        SparseMeasurements rows = new SparseMeasurements(problem.m(), problem.n() * problem.m());
        StructureScan.scan(KERNELS, problem.n(), problem.m(), problem.h(), problem.innovations(), problem.r(), rows);
        return rows;
    }

    private static boolean update(UpdateProblem problem) {
        SchurUpdate update = new SchurUpdate(problem.n(), problem.m(), problem.m(), Scratch.of(Backend.scalar()));
        SparseMeasurements rows = scan(problem);
        assertThat(update.loadPrior(problem.n(), problem.p(), rows)).isTrue();
        return update.update(problem.n(), rows, problem.x(), problem.p());
    }

    @Property(tries = 30, seed = "1")
    void shouldUpdateDoubleDifferencesAtExactlyItsCapacity(
            @ForAll @IntRange(min = 5, max = 48) int n, @ForAll long seed) {
        UpdateProblem problem = new ProblemGenerator(seed).updateProblem(n);
        Textbook.Posterior expected = Textbook.update(problem);

        assertThat(update(problem)).isTrue();
        assertClose(problem.x(), expected.x(), 1e-10);
        assertClose(problem.p(), expected.p(), 1e-10);
    }

    @Property(tries = 30, seed = "2")
    void shouldFindTheSharedNoiseAndCompressTheCodeRowsToThree(
            @ForAll @IntRange(min = 12, max = 48) int n, @ForAll long seed) {
        UpdateProblem problem = new ProblemGenerator(seed).updateProblem(n);
        SparseMeasurements rows = scan(problem);
        RowCompression compression = new RowCompression(n, problem.m());

        for (int round = 0; round < 20; round++) {
            assertThat(compression.compress(n, rows).rowCount()).isEqualTo(3);
        }
        for (int group = 0; group < rows.groupCount; group++) { // phase and code take turns
            assertThat(rows.isSimple(group)).isTrue();
            assertThat(compression.absorbs(group)).isEqualTo(group % 2 == 1);
        }
    }

    @Test
    void shouldCompressRowsOfAnyFewStates() {
        int n = 8;
        int m = 12;
        Random random = new Random(3);
        double[] h = new double[n * m];
        double[] r = new double[m * m];
        Arrays.fill(r, 0.5);
        for (int row = 0; row < m; row++) {
            for (int state : new int[] {1, 4, 7}) {
                h[row * n + state] = random.nextGaussian();
            }
            r[row * m + row] += 1 + row;
        }
        UpdateProblem problem = new UpdateProblem(
                n, m, new double[n], Matrices.covariance(random, n, 10, 100), h, Matrices.gaussian(random, m), r);
        Textbook.Posterior expected = Textbook.update(problem);

        assertThat(new RowCompression(n, m).compress(n, scan(problem)).rowCount())
                .isEqualTo(3);
        assertThat(update(problem)).isTrue();
        assertClose(problem.x(), expected.x(), 1e-10);
        assertClose(problem.p(), expected.p(), 1e-10);
    }

    @Test
    void shouldNotTakeANoiselessRowForASimpleOne() {
        SparseMeasurements rows = new SparseMeasurements(2, 1);
        rows.addRow(0, 1);
        assertThat(rows.isSimple(0)).isTrue();
        rows.addRow(0, 0);
        assertThat(rows.isSimple(0)).isFalse();
    }

    /** The second pivot of the normal equations keeps about spread squared of its size, whatever the scale. */
    @ParameterizedTest
    @CsvSource({"0.1, 1e-3, 2", "0.1, 1e3, 2", "0.001, 1e-3, 0", "0.001, 1e3, 0"})
    void shouldCompressOnlyWhileTheNormalEquationsKeepTheirDigits(double spread, double scale, int expected) {
        SparseMeasurements rows = new SparseMeasurements(3, 6);
        for (int row = -1; row <= 1; row++) {
            rows.addRow(row, 1);
            rows.addPartial(0, 1);
            rows.addPartial(1, scale * (1 + spread * row));
        }
        assertThat(new RowCompression(2, 3).compress(2, rows).rowCount()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 1e-6, true", "1e-9, 1e6, true", "1e-13, 1e-6, false", "1e-13, 1e6, false"})
    void shouldDeclineOnlyWhereTooLittleOfAVarianceRemains(double share, double variance, boolean taken) {
        double[] one = {1};
        double[] noise = {share * variance};
        double[] second = {0, 1};
        assertThat(update(new UpdateProblem(2, 1, new double[2], new double[] {1, 0, 0, variance}, second, one, noise)))
                .as("of a state")
                .isEqualTo(taken);

        double[] twins = {variance, variance, variance, variance};
        double[] difference = {1e3, -1e3};
        noise[0] *= 4e6;
        assertThat(update(new UpdateProblem(2, 1, new double[2], twins, difference, one, noise)))
                .as("of an innovation")
                .isEqualTo(taken);
    }

    /** Strips and stages end anywhere, and the noise is independent, in blocks or all correlated. */
    @Property(tries = 60, seed = "3")
    void shouldUpdateByDenseRowsAtExactlyItsCapacity(
            @ForAll @IntRange(min = 12, max = 40) int n,
            @ForAll @IntRange(min = 1, max = 90) int m,
            @ForAll long seed) {
        Random random = new Random(seed);
        int block = new int[] {1, 7, m}[random.nextInt(3)];
        double[] r = Matrices.covariance(random, m, 1, 100);
        Arrays.setAll(r, at -> at / m / block == at % m / block ? r[at] : 0);
        double[] p = Matrices.covariance(random, n, 10, 100);
        UpdateProblem u = new UpdateProblem(
                n, m, new double[n], p, Matrices.gaussian(random, n * m), Matrices.gaussian(random, m), r);
        Wide h = Wide.of(n, m, u.h());
        Wide weighted = h.times(Wide.of(m, m, r).inverse());
        Wide expected =
                Wide.of(n, n, p).inverse().plus(weighted.times(h.transposed())).inverse();

        assertThat(DenseProjection.suits(n, scan(u))).isTrue();
        assertThat(update(u)).isTrue();
        assertClose(p, expected.high(), 1e-10);
        assertClose(
                u.x(),
                expected.times(weighted).times(Wide.of(m, 1, u.innovations())).high(),
                1e-10);
    }

    /** Two rows share all but a little of their noise, so their difference is precise. */
    @ParameterizedTest
    @CsvSource({"1e-8, true", "1e-13, false"})
    void shouldDeclineWhereCorrelatedNoiseHidesAPreciseRow(double own, boolean taken) {
        double[] unit = {1, 0, 0, 1};
        double[] r = {1, own - 1, own - 1, 1};
        assertThat(update(new UpdateProblem(2, 2, new double[2], unit.clone(), unit, new double[2], r)))
                .isEqualTo(taken);
    }
}
