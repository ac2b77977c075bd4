package org.phasefix.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.foreign.Rtklib;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;

/** The whole integer fix with two candidates. */
@State(Scope.Thread)
public class IntegerFixBenchmark {
    @Param({"n=12", "n=24", "n=40"})
    public String problems = "";

    @Param({"vector", "scalar", Peers.RTKLIB, Peers.OREKIT})
    public String implementation = "";

    private Shuffle<IntegerProblem> shuffle;
    private Predicate<IntegerProblem> solve;

    @Setup
    public void setUp() throws IOException {
        List<IntegerProblem> all = Problems.integers(problems);
        shuffle = new Shuffle<>(all);
        solve = solver(implementation, all);
    }

    static Predicate<IntegerProblem> solver(String implementation, List<IntegerProblem> all) {
        if (implementation.equals(Peers.OREKIT)) {
            OrekitFix orekit = new OrekitFix(all);
            return problem -> orekit.solve(problem).length == 2;
        }
        int size = all.stream().mapToInt(IntegerProblem::n).max().orElseThrow();
        double[] fixed = new double[2 * size];
        double[] norms = new double[2];
        if (Peers.isRtklib(implementation)) {
            Rtklib rtklib = Peers.rtklib(implementation);
            return problem -> rtklib.lambda(problem.n(), 2, problem.floats(), problem.covariance(), fixed, norms) == 0;
        }
        LambdaSolver solver = new LambdaSolver(size, 2, Backend.named(implementation));
        return problem ->
                solver.solve(problem.n(), 2, problem.floats(), problem.covariance(), fixed, norms) == Status.OK;
    }

    @Benchmark
    public boolean fix() {
        return solve.test(shuffle.next());
    }
}
