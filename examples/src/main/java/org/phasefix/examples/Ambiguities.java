package org.phasefix.examples;

import java.util.Arrays;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.RatioTest;

/** Solves the three-dimensional problem of de Jonge and Tiberius (1996). */
public final class Ambiguities {
    private Ambiguities() {}

    public static void main(String[] arguments) {
        double[] floats = {5.45, 3.10, 2.97}; // cycles
        double[] covariance = {6.290, 5.978, 0.544, 5.978, 6.292, 2.340, 0.544, 2.340, 6.288};
        double[] fixed = new double[3 * 2]; // the best vector, then the second best
        double[] norms = new double[2];

        LambdaSolver solver = new LambdaSolver(64, 2); // allocates here, and never again
        Status status = solver.solve(3, 2, floats, covariance, fixed, norms);
        boolean accepted = RatioTest.accepts(status, norms, 3.0);
        System.out.println(Arrays.toString(Arrays.copyOf(fixed, 3)) + ", accepted: " + accepted);
    }
}
