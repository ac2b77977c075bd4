package org.phasefix.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.lambda.AcceptanceTest;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.RatioTest;

/** The best vector and the verdict of the ratio test at 3, by the search that stops when that is decided. */
@State(Scope.Thread)
public class DecisionBenchmark {
    /** The whole search for two candidates. */
    static final String SOLVE = "solve";

    @Param({"n=40", "single-epoch-n=40"})
    public String problems = "";

    @Param({"vector", SOLVE})
    public String implementation = "";

    private Shuffle<IntegerProblem> shuffle;
    private Predicate<IntegerProblem> verdict;

    @Setup
    public void setUp() throws IOException {
        List<IntegerProblem> all = Problems.integers(problems);
        shuffle = new Shuffle<>(all);
        if (implementation.equals(SOLVE)) {
            verdict = IntegerFixBenchmark.solver("vector", all);
            return;
        }
        int size = all.stream().mapToInt(IntegerProblem::n).max().orElseThrow();
        LambdaSolver solver = new LambdaSolver(size, 1, Backend.named(implementation));
        AcceptanceTest test = RatioTest.of(3);
        double[] fixed = new double[size];
        double[] norm = new double[1];
        verdict = problem -> {
            solver.decide(problem.n(), test, problem.floats(), problem.covariance(), fixed, norm);
            return solver.wasAccepted();
        };
    }

    @Benchmark
    public boolean decide() {
        return verdict.test(shuffle.next());
    }
}
