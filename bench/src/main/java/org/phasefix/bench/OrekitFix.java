package org.phasefix.bench;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.estimation.measurements.gnss.IntegerLeastSquareSolution;
import org.orekit.estimation.measurements.gnss.ModifiedLambdaMethod;
import org.phasefix.gnss.sim.IntegerProblem;

/** Orekit's MLAMBDA. The problems are put into its types beforehand, so that only the fix is timed. */
final class OrekitFix {
    private final ModifiedLambdaMethod method = new ModifiedLambdaMethod();
    private final IdentityHashMap<IntegerProblem, Arguments> prepared = new IdentityHashMap<>();

    private record Arguments(int[] indices, RealMatrix covariance) {}

    OrekitFix(List<IntegerProblem> problems) {
        for (IntegerProblem problem : problems) {
            int n = problem.n();
            RealMatrix covariance = new Array2DRowRealMatrix(n, n);
            for (int at = 0; at < n * n; at++) {
                covariance.setEntry(at % n, at / n, problem.covariance()[at]);
            }
            prepared.put(problem, new Arguments(IntStream.range(0, n).toArray(), covariance));
        }
    }

    /** Returns the best two vectors of one of the problems. */
    IntegerLeastSquareSolution[] solve(IntegerProblem problem) {
        Arguments arguments = Objects.requireNonNull(prepared.get(problem));
        return method.solveILS(2, problem.floats(), arguments.indices, arguments.covariance);
    }
}
