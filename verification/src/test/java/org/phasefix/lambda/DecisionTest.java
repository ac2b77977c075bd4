package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Shape;
import org.phasefix.verification.reference.Wide;
import org.phasefix.verification.support.Trial;

/** The search that stops when its test is decided, and the odds test. */
class DecisionTest {
    private final LambdaSolver solver = new LambdaSolver(40, 2, Backend.scalar());

    /** The thresholds lie just each side of the truth, and at the usual and the extreme values. */
    @ParameterizedTest
    @EnumSource
    void shouldGiveTheVerdictOfTheWholeSearch(Shape shape) {
        WarmSolver warm = new WarmSolver(40, 1, Backend.scalar());
        Trial.of(shape, 60, 0, 0).filter(trial -> trial.n() < 30).forEach(trial -> {
            IntegerProblem problem = draw(trial);
            int n = trial.n();
            double[] expected = new double[2 * n];
            double[] norms = new double[2];
            assertThat(solver.solve(n, 2, problem.floats(), problem.covariance(), expected, norms))
                    .isEqualTo(Status.OK);
            double adop = solver.adop();
            for (AcceptanceTest test : testsAround(n, adop, norms)) {
                double[][] fixed = new double[2][n];
                double[][] norm = new double[2][1];
                int[] ids = IntStream.range(0, n).toArray();
                assertThat(List.of(
                                solver.decide(n, test, problem.floats(), problem.covariance(), fixed[0], norm[0]),
                                warm.decide(n, test, ids, problem.floats(), problem.covariance(), fixed[1], norm[1])))
                        .containsOnly(Status.OK);
                assertThat(List.of(solver.wasAccepted(), warm.wasAccepted()))
                        .as("%s", trial)
                        .containsOnly(test.accepts(n, adop, norms[0], norms[1]));
                for (int side = 0; side < 2; side++) {
                    assertThat(fixed[side]).as("%s", trial).isEqualTo(Arrays.copyOf(expected, n));
                    assertThat(norm[side][0]).isCloseTo(norms[0], withinPercentage(2e-4));
                }
            }
        });
    }

    private static IntegerProblem draw(Trial trial) {
        Random random = trial.random();
        int n = trial.n();
        double[] q = trial.shape().covariance(random, n, Math.pow(trial.condition(), 2.0 / 3));
        Wide root = Wide.of(n, n, q).cholesky();
        double logAdop = IntStream.range(0, n)
                .mapToDouble(i -> Math.log(root.get(i, i)) / n)
                .sum();
        double unit = random.nextDouble(0.03, 0.3) / Math.exp(logAdop);
        double[] floats =
                root.times(Wide.of(n, 1, Matrices.gaussian(random, n))).high();
        Arrays.setAll(floats, i -> unit * floats[i] + random.nextInt(-99, 99));
        Arrays.setAll(q, at -> unit * unit * q[at]);
        return new IntegerProblem(n, floats, q);
    }

    private static List<AcceptanceTest> testsAround(int n, double adop, double[] norms) {
        double odds = OddsTest.oddsAgainst(n, adop, norms);
        Stream<AcceptanceTest> near = Stream.of(1 - 1e-4, 1 + 1e-4)
                .flatMap(share -> Stream.of(
                        RatioTest.of(Math.max(1, share * RatioTest.ratio(norms))),
                        DifferenceTest.of(Math.max(0, share * norms[1] - norms[0])),
                        OddsTest.of(Math.min(0.9, share * odds))));
        Stream<AcceptanceTest> usual = Stream.of(
                RatioTest.of(1),
                RatioTest.of(3),
                RatioTest.of(Double.POSITIVE_INFINITY),
                DifferenceTest.of(15),
                OddsTest.of(OddsTest.DEFAULT_RISK));
        return Stream.concat(near, usual).toList();
    }

    @Test
    void shouldVisitFewNodesWhereTheSecondBestIsFar() {
        ProblemGenerator generator = new ProblemGenerator(1);
        long[] nodes = new long[2];
        for (int round = 0; round < 20; round++) {
            IntegerProblem problem = generator.integerProblem(40, 0.5);
            solver.decide(40, RatioTest.of(3), problem.floats(), problem.covariance(), new double[40], new double[1]);
            assertThat(solver.wasAccepted()).isTrue();
            nodes[0] += solver.nodesVisited();
            solver.solve(40, 2, problem.floats(), problem.covariance(), new double[80], new double[2]);
            assertThat(solver.wasAccepted()).isFalse();
            nodes[1] += solver.nodesVisited();
        }
        assertThat(nodes[0]).isLessThan(nodes[1] / 10);
    }

    @Test
    void shouldAcceptOnlyWhatItHasProven() {
        double[] q = {0.01, 0, 0, 0.01};
        double[] fixed = new double[2];
        double[] norm = new double[1];
        AcceptanceTest test = RatioTest.of(9);
        solver.decide(2, test, new double[] {3.25, 5}, new double[] {1, 0, 0, 1}, fixed, norm);
        assertThat(solver.wasAccepted()).as("at the threshold itself").isTrue();
        assertThat(solver.decide(2, test, new double[] {3, 5}, q, fixed, norm)).isEqualTo(Status.OK);
        assertThat(solver.wasAccepted()).as("floats that are integers").isTrue();

        assertThat(solver.decide(2, test, new double[] {Double.NaN, 5}, q, fixed, norm))
                .isEqualTo(Status.NOT_FINITE);
        assertThat(solver.wasAccepted()).isFalse();
        solver.setNodeBudget(1);
        assertThat(solver.decide(2, test, new double[] {4.1, 6}, q, fixed, norm))
                .isEqualTo(Status.BUDGET_SPENT);
        assertThat(solver.wasAccepted()).isFalse();
        assertThat(fixed).containsExactly(4, 6);
    }

    /**
     * In two dimensions the density is (1 + q / 10)^-6 / (2 pi adop^2) at a norm q, and (1 + q / 10)^-5 lies beyond. In
     * one, it is 315 / (256 sqrt(10) adop) at the centre.
     */
    @Test
    void shouldGiveTheOddsByHand() {
        double[] norms = {10, 70};
        double density = Math.pow(2, -6) / (2 * Math.PI * 0.01);
        double doubt = (Math.pow(8, -5) + 0.005) / density;
        double odds = doubt + Math.pow(4, -6);
        assertThat(OddsTest.oddsAgainst(2, 0.1, norms)).isCloseTo(odds, withinPercentage(1e-7));
        assertThat(OddsTest.doubt(1, 0.1, 0, Double.POSITIVE_INFINITY, 1))
                .isCloseTo(25.6 * Math.sqrt(10) / 315, withinPercentage(1e-7));

        assertThat(OddsTest.threshold(2, 10, doubt, odds)).isCloseTo(7, within(1e-9));
        assertThat(OddsTest.threshold(2, 10, doubt, doubt)).isInfinite();
        assertThat(OddsTest.accepts(Status.OK, 2, 0.1, norms, 1.001 * odds)).isTrue();
        assertThat(OddsTest.accepts(Status.OK, 2, 0.1, norms, 0.999 * odds)).isFalse();
        assertThat(OddsTest.accepts(Status.BUDGET_SPENT, 2, 0.1, norms, 0.5)).isFalse();
    }

    /** Each further two dimensions multiply the density at the centre by (8 + n) / (20 pi adop^2). */
    @Test
    void shouldKeepTheDigitsOfTheOddsAtEverySize() {
        double adop = 0.5;
        double density = 1;
        for (int n = 2; n <= Trial.LARGEST; n += 2) {
            density *= (8 + n) / (20 * Math.PI * adop * adop);
            assertThat(OddsTest.doubt(n, adop, 0, Double.POSITIVE_INFINITY, 1) * density)
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void shouldRejectACallersMistake() {
        double[] norms = {1, 2};
        Stream.<Runnable>of(
                        () -> OddsTest.of(0),
                        () -> OddsTest.of(1),
                        () -> OddsTest.oddsAgainst(0, 1, norms),
                        () -> OddsTest.oddsAgainst(1, 0, norms),
                        () -> OddsTest.oddsAgainst(1, 1, new double[1]),
                        () -> OddsTest.doubt(1, 1, 1, 2, -1),
                        () -> RatioTest.of(0.5),
                        () -> DifferenceTest.of(-1))
                .forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
    }
}
