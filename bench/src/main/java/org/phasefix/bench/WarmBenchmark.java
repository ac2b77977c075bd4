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
import org.phasefix.kernel.Status;
import org.phasefix.lambda.WarmSolver;

/** The integer fix on recorded problems in their own order, each from the last one's transform. */
@State(Scope.Thread)
public class WarmBenchmark {
    /** The same order without the warm start. */
    static final String COLD = "cold";

    @Param("")
    public String problems = "";

    @Param({"vector", COLD, Peers.TUNED})
    public String implementation = "";

    private List<Series.Step> steps;
    private Predicate<Series.Step> solve;
    private int position;

    @Setup
    public void setUp() throws IOException {
        List<IntegerProblem> all = Problems.integers(problems);
        steps = Series.of(all);
        int size = all.stream().mapToInt(IntegerProblem::n).max().orElseThrow();
        if (implementation.equals(COLD) || Peers.isRtklib(implementation) || implementation.equals(Peers.OREKIT)) {
            Predicate<IntegerProblem> cold =
                    IntegerFixBenchmark.solver(implementation.equals(COLD) ? "vector" : implementation, all);
            solve = step -> cold.test(step.problem());
        } else {
            double[] fixed = new double[2 * size];
            double[] norms = new double[2];
            WarmSolver solver = new WarmSolver(size, 2, Backend.named(implementation));
            solve = step -> solver.solve(
                            step.problem().n(),
                            2,
                            step.ids(),
                            step.problem().floats(),
                            step.problem().covariance(),
                            fixed,
                            norms)
                    == Status.OK;
        }
    }

    @Benchmark
    public boolean warm() {
        position = position + 1 == steps.size() ? 0 : position + 1;
        return solve.test(steps.get(position));
    }
}
