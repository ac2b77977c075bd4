package org.phasefix.bench;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.phasefix.kernel.LinearAlgebra;

/** Draws float vectors around zero from a covariance. */
final class Draws {
    private final int n;
    private final double[] root;

    Draws(int n, double[] covariance) {
        this.n = n;
        root = new double[n * n];
        new LinearAlgebra(n).cholesky(n, covariance, root);
    }

    /** Fills an array with vectors. */
    void fill(double[] floats, RandomGenerator random) {
        Arrays.fill(floats, 0);
        for (int from = 0; from < floats.length; from += n) {
            for (int j = 0; j < n; j++) {
                double innovation = random.nextGaussian();
                for (int i = j; i < n; i++) {
                    floats[from + i] += root[j * n + i] * innovation;
                }
            }
        }
    }
}
