package org.phasefix.bench;

import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;

/**
 * The public steps of the integer fix. They keep Z and reduce fully, which {@code solve} need not, so their sum exceeds
 * it. The reduction includes the factorisation.
 */
@State(Scope.Thread)
public class StageBenchmark {
    @Param({"n=12", "n=24", "n=40"})
    public String problems = "";

    @Param({"vector", "scalar"})
    public String implementation = "";

    private Shuffle<IntegerProblem> shuffle;
    private Shuffle<Reduced> reduced;
    private LambdaSolver solver;
    private double[] fixed;
    private final double[] norms = new double[2];

    private record Reduced(LambdaSolver solver, double[] floats) {}

    @Setup
    public void setUp() throws IOException {
        List<IntegerProblem> all = Problems.integers(problems);
        int size = all.stream().mapToInt(IntegerProblem::n).max().orElseThrow();
        Backend backend = Backend.named(implementation);
        shuffle = new Shuffle<>(all);
        solver = new LambdaSolver(size, 2, backend);
        fixed = new double[2 * size];
        reduced = new Shuffle<>(all.stream()
                .limit(8)
                .map(problem -> {
                    LambdaSolver own = new LambdaSolver(problem.n(), 2, backend);
                    own.reduce(problem.n(), problem.covariance());
                    return new Reduced(own, problem.floats());
                })
                .toList());
    }

    @Benchmark
    public Status ld() {
        IntegerProblem problem = shuffle.next();
        return solver.factorise(problem.n(), problem.covariance());
    }

    @Benchmark
    public Status reduction() {
        IntegerProblem problem = shuffle.next();
        return solver.reduce(problem.n(), problem.covariance());
    }

    @Benchmark
    public Status search() {
        Reduced next = reduced.next();
        return next.solver.search(2, next.floats, fixed, norms);
    }
}
