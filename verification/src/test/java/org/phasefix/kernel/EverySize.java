package org.phasefix.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.phasefix.filter.FixedSolution;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.lambda.BatchSolver;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.WarmSolver;

/** Runs every kernel at every size from 1 to 70. As a program, it prints its back end and a hash of the results. */
public final class EverySize {
    private static final int LARGEST = 70;

    private EverySize() {}

    public static void main(String[] arguments) {
        Backend backend = Backend.preferred();
        int hash = 0;
        for (int round = 0; round < Integer.parseInt(arguments[0]); round++) { // the last runs compiled code
            hash = Arrays.deepHashCode(results(backend).toArray());
        }
        System.out.println(backend.name());
        System.out.println(hash == Arrays.deepHashCode(results(Backend.scalar()).toArray()) ? "agrees" : "differs");
    }

    static List<double[]> results(Backend backend) {
        List<double[]> results = new ArrayList<>();
        for (int n = 1; n <= LARGEST; n++) {
            LinearAlgebra algebra = new LinearAlgebra(n, backend);
            LambdaSolver solver = new LambdaSolver(n, 2, backend);
            KalmanUpdate update = new KalmanUpdate(n, 2 * n, backend);
            ProblemGenerator generator = new ProblemGenerator(n);
            double[] a = generator.covariance(n);
            double[][] out = new double[4][n * n];
            expectOk(algebra.cholesky(n, a, out[0]));
            expectOk(algebra.invert(n, a, out[1]));
            expectOk(algebra.solveLowerTransposed(n, n, out[0], a, out[2]));
            algebra.multiply(n, n, n, a, out[0], out[3]);
            results.addAll(List.of(out));

            IntegerProblem integers = generator.integerProblem(n, 0.2);
            double[] fixed = new double[2 * n];
            double[] norms = new double[2];
            expectOk(solver.solve(n, 2, integers.floats(), integers.covariance(), fixed, norms));
            results.addAll(warmAndBatch(integers, backend));
            UpdateProblem u =
                    n < 5 ? new UpdateProblem(n, n, new double[n], a.clone(), a, a, a) : generator.updateProblem(n);
            expectOk(update.apply(n, u.m(), u.x(), u.p(), u.h(), u.innovations(), u.r()));
            results.addAll(List.of(fixed, norms, u.x(), u.p()));
            results.addAll(denseAndConditioned(n, a, update, backend));
        }
        return results;
    }

    private static List<double[]> denseAndConditioned(int n, double[] a, KalmanUpdate update, Backend backend) {
        double[] x = new double[n];
        double[] p = a.clone();
        expectOk(update.apply(n, n, x, p, a, a, a));
        int reals = (n + 2) / 3;
        double[][] out = new double[2][reals * reals];
        if (n > 1) {
            expectOk(new FixedSolution(reals, n, backend).apply(reals, n - reals, x, a, a, out[0], out[1]));
        }
        return List.of(x, p, out[0], out[1]);
    }

    private static List<double[]> warmAndBatch(IntegerProblem problem, Backend backend) {
        int n = problem.n();
        double[][] out = new double[4][2 * n];
        WarmSolver warm = new WarmSolver(n, 2, backend);
        for (int round = 0; round < 2; round++) {
            expectOk(warm.solve(
                    n, 2, IntStream.range(0, n).toArray(), problem.floats(), problem.covariance(), out[0], out[1]));
        }
        BatchSolver batch = new BatchSolver(n, 1, backend);
        expectOk(batch.reduce(n, problem.covariance()));
        batch.search(1, 1, problem.floats(), out[2], out[3], new Status[1]);
        return List.of(out);
    }

    private static void expectOk(Status status) {
        if (status != Status.OK) {
            throw new AssertionError(status);
        }
    }
}
