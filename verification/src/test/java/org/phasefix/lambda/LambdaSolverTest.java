package org.phasefix.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.phasefix.verification.reference.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.verification.reference.Exact;
import org.phasefix.verification.reference.Matrices;
import org.phasefix.verification.reference.Textbook;

class LambdaSolverTest {
    private final LambdaSolver solver = new LambdaSolver(128, 12, Backend.scalar());

    private record Result(Status status, double[] fixed, double[] norms) {}

    private Result solve(IntegerProblem problem, int candidates) {
        double[] fixed = new double[problem.n() * candidates];
        double[] norms = new double[candidates];
        double[] lower = Matrices.lowerOnly(problem.n(), problem.covariance());
        return new Result(solver.solve(problem.n(), candidates, problem.floats(), lower, fixed, norms), fixed, norms);
    }

    private static IntegerProblem random(int n, long seed, double largest, double condition) {
        Random random = new Random(seed);
        return new IntegerProblem(
                n, random.doubles(n, -50, 50).toArray(), Matrices.covariance(random, n, largest, condition));
    }

    @Property(tries = 300, seed = "1")
    void shouldMatchBruteForce(
            @ForAll @IntRange(min = 1, max = 5) int n,
            @ForAll @IntRange(min = 1, max = 12) int count,
            @ForAll long seed) {
        IntegerProblem problem = random(n, seed, 2, 100);
        Result result = solve(problem, count);

        List<Textbook.Candidate> expected = Textbook.bruteForce(problem, result.norms[count - 1] * (1 + 1e-9));
        assertThat(result.status).isEqualTo(Status.OK);
        assertThat(expected).hasSize(count);
        assertClose(
                result.fixed,
                expected.stream()
                        .flatMapToDouble(c -> DoubleStream.of(c.integers()))
                        .toArray(),
                0);
        assertClose(
                result.norms,
                expected.stream().mapToDouble(Textbook.Candidate::norm).toArray(),
                1e-10);
    }

    @Property(tries = 60, seed = "2")
    void shouldReduceToAUnimodularDecorrelation(@ForAll @IntRange(min = 1, max = 30) int n, @ForAll long seed) {
        double[] q = random(n, seed, 100, 1e5).covariance();
        double[] z = new double[n * n];
        double[] l = Matrices.gaussian(new Random(seed), n * n);
        double[] d = new double[n];
        assertThat(solver.reduce(n, Matrices.lowerOnly(n, q))).isEqualTo(Status.OK);
        solver.copyZ(z);
        solver.copyL(l);
        solver.copyD(d);

        Exact transform = Exact.of(n, n, z);
        assertClose(
                Exact.of(n, n, l)
                        .transposed()
                        .times(Exact.diagonal(d))
                        .times(Exact.of(n, n, l))
                        .toArray(),
                transform
                        .transposed()
                        .times(Exact.symmetric(n, q))
                        .times(transform)
                        .toArray(),
                1e-9);
        assertThat(DoubleStream.of(z)).allMatch(value -> value == Math.rint(value));
        assertThat(DoubleStream.of(transform.inverse().toArray()))
                .allMatch(value -> Math.abs(value - Math.rint(value)) < 1e-20);
        assertThat(IntStream.range(0, n * n))
                .allMatch(at -> at % n > at / n ? Math.abs(l[at]) <= 0.5 : l[at] == (at % n == at / n ? 1 : 0));
        for (int i = 0; i + 1 < n; i++) {
            assertThat(d[i] + Math.pow(l[i * n + i + 1], 2) * d[i + 1]).isGreaterThan(0.998 * d[i + 1]);
        }
    }

    @Property(tries = 100, seed = "3")
    void shouldFollowShiftsAndRelabelling(@ForAll @IntRange(min = 1, max = 30) int n, @ForAll long seed) {
        IntegerProblem problem = new ProblemGenerator(seed).integerProblem(n, 0.5);
        Arrays.setAll(
                problem.floats(), i -> Math.rint(problem.floats()[i] * 0x1p20) / 0x1p20); // so that shifts are exact
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        double[] shifts = new Random(seed)
                .longs(n, -3_000_000_000L, 3_000_000_000L)
                .asDoubleStream()
                .toArray();
        Result plain = solve(problem, 2);

        Result changed = solve(
                new IntegerProblem(
                        n,
                        IntStream.range(0, n)
                                .mapToDouble(i -> problem.floats()[order.get(i)] + shifts[i])
                                .toArray(),
                        IntStream.range(0, n * n)
                                .mapToDouble(at -> problem.covariance()[order.get(at / n) * n + order.get(at % n)])
                                .toArray()),
                2);

        assertClose(
                changed.fixed,
                IntStream.range(0, 2 * n)
                        .mapToDouble(at -> plain.fixed[at / n * n + order.get(at % n)] + shifts[at % n])
                        .toArray(),
                0);
        assertClose(changed.norms, plain.norms, 1e-9);
    }

    @Property(tries = 60, seed = "4")
    void shouldServeManyFloatsFromOneReduction(@ForAll @IntRange(min = 1, max = 22) int n, @ForAll long seed) {
        IntegerProblem problem = random(n, seed, 30, 1e4);
        LambdaSolver reused = new LambdaSolver(n, 3, Backend.scalar());
        assertThat(n < 6 ? reused.factorise(n, problem.covariance()) : reused.reduce(n, problem.covariance()))
                .isEqualTo(Status.OK);
        double[] fixed = new double[3 * n];
        double[] norms = new double[3];
        for (int round = 0; round < 3; round++) {
            double[] floats = random(n, seed + round, 1, 1).floats();
            Result expected = solve(new IntegerProblem(n, floats, problem.covariance()), 3);
            assertThat(reused.search(3, floats, fixed, norms)).isEqualTo(Status.OK);
            assertClose(fixed, expected.fixed, 0);
            assertClose(norms, expected.norms, 1e-8);
        }
    }

    /** Many precise floats are factorised without pivoting. The scale of a covariance moves no integer. */
    @Property(tries = 40, seed = "7")
    void shouldGiveTheSameForAScaledDownCovariance(@ForAll @IntRange(min = 28, max = 70) int n, @ForAll long seed) {
        IntegerProblem problem = new ProblemGenerator(seed).integerProblem(n, 0.5);
        double scale = 0x1p-20;
        double[] small =
                DoubleStream.of(problem.covariance()).map(q -> q * scale).toArray();
        IntegerProblem precise = new IntegerProblem(n, problem.floats(), small);
        Result expected = solve(problem, 2);

        Result result = solve(precise, 2);

        assertThat(result.status).isEqualTo(Status.OK);
        assertClose(result.fixed, expected.fixed, 0);
        assertClose(
                result.norms,
                DoubleStream.of(expected.norms).map(norm -> norm / scale).toArray(),
                1e-8);
        small[n - 1] = Double.NaN;
        assertRefused(precise, Status.NOT_FINITE);
        small[n - 1] = 1;
        assertRefused(precise, Status.NOT_POSITIVE_DEFINITE);
    }

    @Property(tries = 40, seed = "5")
    void shouldCopeWithConditionNumbersOfATrillion(@ForAll @IntRange(min = 2, max = 16) int n, @ForAll long seed) {
        IntegerProblem problem = random(n, seed, 1e5, 1e12);
        Result result = solve(problem, 2);

        assertThat(result.status).isEqualTo(Status.OK);
        for (int rank = 0; rank < 2; rank++) {
            double exact = Textbook.norm(problem, Arrays.copyOfRange(result.fixed, rank * n, rank * n + n));
            assertThat(result.norms[rank]).isCloseTo(exact, withinPercentage(1e-4));
        }
    }

    @Example
    void shouldReturnEveryOneOfExactTies() {
        Result result = solve(new IntegerProblem(2, new double[] {0.5, -3.5}, new double[] {1, 0, 0, 1}), 5);

        assertThat(result.norms).containsExactly(0.5, 0.5, 0.5, 0.5, 2.5);
        assertThat(IntStream.range(0, 4).mapToObj(i -> (int) result.fixed[2 * i] + " " + (int) result.fixed[2 * i + 1]))
                .containsExactlyInAnyOrder("0 -3", "0 -4", "1 -3", "1 -4");
        assertThat(RatioTest.accepts(result.status, result.norms, 1.01)).isFalse();
    }

    @Example
    void shouldSolve128Ambiguities() {
        IntegerProblem problem = new ProblemGenerator(7).integerProblem(128, 0.5);
        Result result = solve(problem, 2);

        assertThat(result.status).isEqualTo(Status.OK);
        assertThat(result.norms[0])
                .isCloseTo(Textbook.norm(problem, result.fixed), withinPercentage(1e-6))
                .isBetween(80.0, 190.0);
        assertThat(result.norms[1]).isGreaterThan(2 * result.norms[0]);
    }

    /** Reduction changes no answer, so it shows only in the size of the search. */
    @Example
    void shouldSearchFewNodesThanksToItsReduction() {
        IntegerProblem easy = random(6, 1, 100, 1e8);
        solve(easy, 2);
        assertThat(solver.nodesVisited()).isLessThan(40);

        IntegerProblem hard = random(36, 2, 100, 1e6);
        Result result = solve(hard, 2);
        long nodes = solver.nodesVisited();
        solver.reduce(36, hard.covariance());
        solver.search(2, hard.floats(), result.fixed, result.norms);
        assertThat(nodes).isGreaterThan(5000).isLessThan(3 * solver.nodesVisited());
    }

    @Example
    void shouldSayWhenItsBudgetIsSpent() {
        IntegerProblem problem = random(30, 1, 1, 10);
        Result exact = solve(problem, 2);
        long needed = solver.nodesVisited();
        assertThat(needed).isGreaterThan(5000);

        for (long budget : new long[] {1, 100, 3000, needed - 1}) {
            solver.setNodeBudget(budget);
            Result cut = solve(problem, 2);
            assertThat(cut.status).isEqualTo(Status.BUDGET_SPENT);
            assertThat(solver.nodesVisited()).isEqualTo(Math.max(budget, 31));
            assertThat(cut.norms[0])
                    .isCloseTo(Textbook.norm(problem, cut.fixed), withinPercentage(1e-8))
                    .isGreaterThan(exact.norms[0] - 1e-9);
            assertThat(RatioTest.accepts(cut.status, cut.norms, 1)).isFalse();
            assertThat(DifferenceTest.accepts(cut.status, cut.norms, 0)).isFalse();
        }
        solver.setNodeBudget(needed);
        assertThat(solve(problem, 2).status).isEqualTo(Status.OK);
    }

    @Property(tries = 200, seed = "6")
    void shouldRefuseABadElementAnywhereAndLeaveTheOutputs(
            @ForAll @IntRange(min = 1, max = 20) int n, @ForAll long seed) {
        Random random = new Random(seed);
        int i = random.nextInt(n);
        int j = random.nextInt(i + 1);
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1e17}) {
            IntegerProblem badCovariance = random(n, seed, 1, 10);
            badCovariance.covariance()[j * n + i] = bad;
            assertRefused(badCovariance, Double.isFinite(bad) ? Status.NOT_POSITIVE_DEFINITE : Status.NOT_FINITE);
            IntegerProblem badFloat = random(n, seed, 1, 10);
            badFloat.floats()[i] = bad;
            assertRefused(badFloat, Double.isFinite(bad) ? Status.ILL_CONDITIONED : Status.NOT_FINITE);
        }
    }

    @Example
    void shouldRefuseWhatDoublesCannotHold() {
        double[] floats = {0.3, 0.4};
        assertRefused(new IntegerProblem(2, floats, new double[] {0.1, 0.3, 0.3, 0.9}), Status.NOT_POSITIVE_DEFINITE);
        assertRefused(new IntegerProblem(2, floats, new double[] {1, 1, 1, 1 + 2e-16}), Status.NOT_POSITIVE_DEFINITE);
        assertRefused(new IntegerProblem(2, floats, new double[4]), Status.NOT_POSITIVE_DEFINITE);
        assertRefused(
                new IntegerProblem(
                        128,
                        new Random(1).doubles(128, 0.4, 0.5).toArray(),
                        IntStream.range(0, 128 * 128)
                                .mapToDouble(at -> at / 128 == at % 128 ? 3e-308 : 0)
                                .toArray()),
                Status.NOT_FINITE);
        assertThat(solver.reduce(2, new double[] {1e-20, 1e-6, 1e-6, 2e8})).isEqualTo(Status.OK);
        assertThat(solver.reduce(2, new double[] {1e-20, 1e-4, 1e-4, 2e12})).isEqualTo(Status.ILL_CONDITIONED);
        assertThatIllegalStateException().isThrownBy(() -> solver.copyD(new double[2]));
    }

    private void assertRefused(IntegerProblem problem, Status expected) {
        Result result = solve(problem, 2);
        assertThat(result.status).isEqualTo(expected);
        assertThat(result.fixed).containsOnly(0);
        assertThat(result.norms).containsOnly(0);
    }

    @Example
    void shouldRejectACallersMistake() {
        double[] one = {1};
        double[] two = {1, 1};
        double[] four = {1, 0, 0, 1};
        assertThatIllegalStateException().isThrownBy(() -> solver.search(1, one, one, one));
        assertThatIllegalStateException().isThrownBy(() -> solver.successRate(1));
        solver.reduce(2, four);
        List<Runnable> mistakes = List.of(
                () -> solver.solve(0, 1, one, one, one, one),
                () -> solver.solve(129, 1, one, one, one, one),
                () -> solver.solve(1, 0, one, one, one, one),
                () -> solver.solve(1, 13, one, one, new double[13], new double[13]),
                () -> solver.solve(2, 2, one, four, four, two),
                () -> solver.solve(2, 2, two, two, four, two),
                () -> solver.solve(2, 2, two, four, two, two),
                () -> solver.solve(2, 2, two, four, four, one),
                () -> solver.search(2, two, two, two),
                () -> solver.search(2, one, four, two),
                () -> solver.decide(2, RatioTest.of(3), two, four, one, one),
                () -> solver.decide(2, RatioTest.of(3), two, four, two, new double[0]),
                () -> solver.reduce(2, two),
                () -> solver.copyZ(two),
                () -> solver.copyL(two),
                () -> solver.copyD(one),
                () -> solver.setNodeBudget(0),
                () -> solver.successRate(0),
                () -> solver.subsetSize(1.1),
                () -> new LambdaSolver(0, 1),
                () -> new LambdaSolver(1, 0));
        mistakes.forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
        solver.solve(2, 1, two, four, new double[2], new double[1]);
        assertThatIllegalStateException().isThrownBy(() -> solver.copyZ(four));
    }

    @Test
    void shouldGiveTheDilutionOfPrecision() {
        LambdaSolver solver = new LambdaSolver(2, 2);
        solver.solve(2, 2, new double[] {0.2, 0.7}, new double[] {5, 7, 7, 13}, new double[4], new double[2]);
        assertThat(solver.adop()).as("the fourth root of 5 * 13 - 7 * 7").isCloseTo(2, within(1e-12));
    }
}
