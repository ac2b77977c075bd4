package org.phasefix.bench;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.BatchSolver;
import org.phasefix.lambda.LambdaSolver;

/** The best integers of many float vectors that are drawn from one covariance. A call is one vector's fix. */
@State(Scope.Thread)
public class BatchBenchmark {
    /** {@link LambdaSolver#search} for each vector, on one reduction. */
    static final String SINGLY = "singly";

    private static final int VECTORS = 1024;

    @Param({"n=12", "n=40"})
    public String problems = "";

    @Param({"vector", "scalar", SINGLY})
    public String implementation = "";

    private IntSupplier solve;

    @Setup
    public void setUp() throws IOException {
        IntegerProblem problem = Problems.integers(problems).getFirst();
        int n = problem.n();
        double[] floats = new double[n * VECTORS];
        new Draws(n, problem.covariance()).fill(floats, new SplittableRandom(1));
        double[] fixed = new double[floats.length];
        double[] norms = new double[VECTORS];
        if (implementation.equals(SINGLY)) {
            LambdaSolver solver = new LambdaSolver(n, 1);
            solver.reduce(n, problem.covariance());
            double[] one = new double[n];
            solve = () -> {
                int solved = 0;
                for (int from = 0; from < floats.length; from += n) {
                    System.arraycopy(floats, from, one, 0, n);
                    solved += solver.search(1, one, fixed, norms) == Status.OK ? 1 : 0;
                }
                return solved;
            };
        } else {
            BatchSolver solver = new BatchSolver(n, 1, Backend.named(implementation));
            solver.reduce(n, problem.covariance());
            Status[] statuses = new Status[VECTORS];
            solve = () -> solver.search(VECTORS, 1, floats, fixed, norms, statuses);
        }
    }

    @Benchmark
    @OperationsPerInvocation(VECTORS)
    public int batch() {
        return solve.getAsInt();
    }

    @Benchmark
    @OperationsPerInvocation(VECTORS)
    @Threads(Threads.MAX)
    public int parallel() {
        return solve.getAsInt();
    }
}
