package org.phasefix.bench;

import org.phasefix.filter.KalmanUpdate;
import org.phasefix.lambda.LambdaSolver;

/** The Java side of embedding.c, which calls it through JNI to time the same kernels in the same JVM without C. */
final class JavaCalls {
    private static final int LARGEST = 64;
    private static final LambdaSolver SOLVER = new LambdaSolver(LARGEST, 2);
    private static final KalmanUpdate UPDATE = new KalmanUpdate(LARGEST, LARGEST);
    private static final double[] OUT = new double[LARGEST * LARGEST];
    private static final double[] SMALL = new double[LARGEST];

    private JavaCalls() {}

    static void solve(int calls, int n, double[] floats, double[] covariance, double[] identity) {
        for (int call = 0; call < calls; call++) {
            SOLVER.solve(n, 2, floats, covariance, OUT, SMALL);
        }
    }

    static void update(int calls, int n, double[] innovations, double[] covariance, double[] identity) {
        for (int call = 0; call < calls; call++) {
            System.arraycopy(covariance, 0, OUT, 0, n * n);
            UPDATE.apply(n, n, SMALL, OUT, identity, innovations, identity);
        }
    }
}
