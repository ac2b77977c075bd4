package org.phasefix.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.support.Trial.EPSILON;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.reference.Textbook;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Trial;

/** Holds the filter's kernels to the accuracy that their Javadoc states, and to refusing nothing within it. */
class FilterDigitsTest {
    private static final Backend BACKEND = Backend.scalar();
    private static final double WORST_UPDATE = 5e-5;

    /** An exact posterior, from a state of zero, with the norm v' inv(S) v of what moved it. */
    private record Posterior(Wide x, Wide p, double norm) {
        static Posterior of(Wide prior, Wide cross, Wide s, Wide innovations) {
            Wide root = s.cholesky();
            Wide w = root.solve(cross.transposed());
            Wide y = root.solve(innovations);
            return new Posterior(
                    w.transposed().times(y), prior.minus(w.gram()), y.gram().get(0, 0));
        }

        void check(Object name, double[] actualX, double[] actualP, double allowed) {
            int n = p.rows();
            Wide error = Wide.of(n, 1, actualX).minus(x);
            double sigmas = IntStream.range(0, n)
                    .mapToDouble(i -> Math.abs(error.get(i, 0)) / Math.sqrt(p.get(i, i)))
                    .max()
                    .orElseThrow();
            assertThat(p.scaledError(Wide.of(n, n, actualP)))
                    .as("P of %s", name)
                    .isLessThan(allowed);
            assertThat(sigmas).as("x of %s", name).isLessThan(allowed * Math.sqrt(Math.max(1, norm)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheDigitsOfAnUpdate(Shape shape) {
        Trial.of(shape, 60, 1, Trial.LARGEST).forEach(trial -> {
            Random random = trial.random();
            int n = trial.n();
            int m = 1 + random.nextInt(Math.min(2 * n + 4, 100));
            double[] units = Trial.units(random, n, Math.pow(10, random.nextDouble(-30, 30)), 10);
            double[] p = Shape.scaled(shape.covariance(random, n, trial.condition()), units);
            double[] h = design(random, n, m);
            Arrays.setAll(h, at -> h[at] / Math.sqrt(p[at % n * (n + 1)]));
            double[] r = noise(random, m, Math.pow(10, random.nextDouble(-16, 2)));
            checkUpdate(trial, n, m, p, h, r, random);
        });
    }

    /** A new position and new ambiguities, as in the first epoch. The priors straddle the limit of the fast path. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 10, 30, 60, 100, 150, 300, 1e4, 1e6})
    void shouldKeepTheDigitsOfDoubleDifferences(double prior) {
        for (int n : new int[] {8, 21, 50, 90}) {
            UpdateProblem u = new ProblemGenerator(n).updateProblem(n);
            Arrays.setAll(u.p(), at -> u.p()[at] * 1e-3 + (at % (n + 1) == 0 ? prior * prior : 0));
            checkUpdate("n = " + n, n, u.m(), u.p(), u.h(), u.r(), new Random(n));
        }
    }

    private static void checkUpdate(Object name, int n, int m, double[] p, double[] h, double[] r, Random random) {
        Wide cross = Wide.of(n, n, p).times(Wide.of(n, m, h));
        Wide s = Wide.of(n, m, h).transposed().times(cross).plus(Wide.of(m, m, r));
        double[] v =
                s.cholesky().times(Wide.of(m, 1, Matrices.gaussian(random, m))).high();
        Posterior exact = Posterior.of(Wide.of(n, n, p), cross, s, Wide.of(m, 1, v));
        Wide weights = Wide.of(m, m, r).inverse();
        double loss = 1;
        for (int j = 0; j < m; j++) {
            double reach = 0;
            for (int i = 0; i < n; i++) {
                reach += Math.abs(h[j * n + i]) * Math.sqrt(p[i * n + i]);
            }
            loss += (reach * reach + r[j * m + j]) * weights.get(j, j);
        }
        double[] x = new double[n];

        assertThat(new KalmanUpdate(n, m, BACKEND).apply(n, m, x, p, h, v, r))
                .as("%s", name)
                .isEqualTo(Status.OK);
        exact.check(name, x, p, Math.min(4 * EPSILON * loss, WORST_UPDATE));
    }

    /** Rows that are dense, sparse, nearly parallel, or all of the same few states. */
    private static double[] design(Random random, int n, int m) {
        double[] h = Matrices.gaussian(random, n * m);
        double spread = Math.pow(10, random.nextDouble(-6, -1));
        int first = random.nextBoolean() ? 0 : random.nextInt(n);
        switch (random.nextInt(4)) {
            case 0 -> Arrays.setAll(h, at -> at % n < 3 || random.nextInt(n) < 2 ? h[at] : 0);
            case 1 -> Arrays.setAll(h, at -> at < n ? h[at] : h[at % n] + spread * h[at]);
            case 2 -> Arrays.setAll(h, at -> at % n >= first && at % n < first + 3 ? h[at] : 0);
            default -> Arrays.setAll(h, at -> random.nextInt(20) == 0 ? 0 : h[at]);
        }
        return h;
    }

    /** Independent, shared within blocks, or of any shape. */
    private static double[] noise(Random random, int m, double variance) {
        int kind = random.nextInt(3);
        int block = 1 + random.nextInt(9);
        double shared = kind == 0 ? 0 : Math.pow(10, random.nextDouble(-1, 4));
        Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
        double[] r = shape.covariance(random, m, Math.pow(10, random.nextDouble(8)));
        if (kind < 2) {
            Arrays.setAll(
                    r,
                    at -> (at / m / block == at % m / block ? shared : 0)
                            + (at / m == at % m ? random.nextDouble(1, 9) : 0));
        }
        Arrays.setAll(r, at -> variance * r[at]);
        return r;
    }

    /** Beyond what 31 digits can check. Neither a pivot nor a variance shows the loss of the second case alone. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-16, 1e-25, 1e-40})
    void shouldKeepTheDigitsAfterAPriorOfAnyVagueness(double share) {
        for (double[] h : new double[][] {{1, 0, 0.3, 1}, {1, 1, 1, 1.0001}}) {
            double[] p = {1 / share, 0.1 / share, 0.1 / share, 2 / share};
            UpdateProblem u =
                    new UpdateProblem(2, 2, new double[2], p, h, new double[] {1, 2}, new double[] {1, 0, 0, 3});
            Textbook.Posterior exact = Textbook.update(u);

            assertThat(new KalmanUpdate(2, 2, BACKEND).apply(2, 2, u.x(), p, h, u.innovations(), u.r()))
                    .isEqualTo(Status.OK);
            new Posterior(Wide.of(2, 1, exact.x()), Wide.of(2, 2, exact.p()), 1).check(share, u.x(), p, 1e-6);
        }
    }

    @Test
    void shouldRefuseAShrinkageThatLeavesNoDigits() {
        double[] one = {1};
        double[] p = {1e70};
        assertThat(new KalmanUpdate(1, 1, BACKEND).apply(1, 1, new double[1], p, one, one, one))
                .isEqualTo(Status.ILL_CONDITIONED);
        assertThat(p).containsExactly(1e70);
    }

    /** A filter must go on from its own results, whose smallest directions are only rounding. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-11, 1e-20, 0})
    void shouldTakeItsOwnPosteriorAsAPrior(double noise) {
        int n = 6;
        Random random = new Random(2);
        KalmanUpdate update = new KalmanUpdate(n, 1, BACKEND);
        double[] p = Shape.ONE_WEAK_DIRECTION.covariance(random, n, 1e12);
        double[] x = new double[n];
        for (int round = 0; round < (noise > 0 ? 4 * n : n - 1); round++) {
            assertThat(update.apply(n, 1, x, p, Matrices.gaussian(random, n), new double[1], new double[] {noise}))
                    .as("round %d", round)
                    .isEqualTo(Status.OK);
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheDigitsOfAFixedSolution(Shape shape) {
        Trial.of(shape, 60, 2, Trial.LARGEST).filter(trial -> trial.n() > 1).forEach(trial -> {
            Random random = trial.random();
            int n = trial.n();
            int reals = 1 + random.nextInt(random.nextBoolean() ? n - 1 : Math.min(3, n - 1));
            int m = n - reals;
            Wide p = Wide.of(n, n, trial.covarianceInAnyUnits(random));
            Wide qaa = p.block(reals, reals, m, m);
            double[] integers = qaa.cholesky()
                    .times(Wide.of(m, 1, Matrices.gaussian(random, m)))
                    .high();
            Posterior exact = Posterior.of(
                    p.block(0, 0, reals, reals), p.block(0, reals, reals, m), qaa, Wide.of(m, 1, integers));
            double[] x = new double[reals];
            double[] fixedP = new double[reals * reals];

            assertThat(new FixedSolution(reals, m, BACKEND)
                            .apply(reals, m, new double[n], p.high(), integers, x, fixedP))
                    .as("%s", trial)
                    .isEqualTo(Status.OK);
            exact.check(trial, x, fixedP, Math.min(4 * n * EPSILON * p.leastCondition(), 1e-6));
        });
    }

    /** The second real parameter is a third of the ambiguity, and the first is independent of both. */
    @Test
    void shouldLeaveNoVarianceToWhatTheIntegersDetermine() {
        double[] x = new double[2];
        double[] p = new double[4];
        double[] joint = {2, 0, 0, 0, 7, 21, 0, 21, 63};
        assertThat(new FixedSolution(2, 1, BACKEND).apply(2, 1, new double[3], joint, new double[] {3}, x, p))
                .isEqualTo(Status.OK);
        assertThat(x).containsExactly(0, 1);
        assertThat(p).containsExactly(2, 0, 0, 0);
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepTheDigitsOfTwoPasses(Shape shape) {
        Trial.of(shape, 20, 1, 100).forEach(trial -> {
            Random random = trial.random();
            int n = trial.n();
            double[] units = Trial.units(random, n, Math.pow(10, random.nextDouble(-30, 30)), 10);
            Wide first = Wide.of(n, n, Shape.scaled(shape.covariance(random, n, trial.condition()), units));
            Wide second = Wide.of(n, n, Shape.scaled(shape.covariance(random, n, trial.condition()), units));
            Wide sum = first.plus(second);
            double[] other = sum.cholesky()
                    .times(Wide.of(n, 1, Matrices.gaussian(random, n)))
                    .high();
            Posterior exact = Posterior.of(first, first, sum, Wide.of(n, 1, other));
            double[] x = new double[n];
            PassCombination passes = new PassCombination(n, BACKEND);

            assertThat(passes.apply(n, x, first.high(), other, second.high()))
                    .as("%s", trial)
                    .isEqualTo(Status.OK);
            exact.check(trial, x, first.high(), WORST_UPDATE);
            assertThat(passes.disagreement())
                    .as("%s", trial)
                    .isCloseTo(exact.norm, withinPercentage(100 * 4 * n * EPSILON * sum.leastCondition()));
        });
    }
}
