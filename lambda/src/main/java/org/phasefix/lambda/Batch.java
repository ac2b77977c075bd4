package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * A block of float vectors for one reduced basis, a row each, so that every step is vectorised across them. All are
 * bootstrapped at once. That is the best vector unless another integer at some level stays under its norm; only such
 * vectors are searched, one by one.
 */
final class Batch {
    static final int VECTORS = 64;

    /** The caller's side: fractions of the original ambiguities on the way in, and integers on the way out. */
    final PaddedMatrix original;

    /** The transformed floats and their bootstrapped integers, a column per level. */
    final PaddedMatrix floats;

    final PaddedMatrix integers;

    /** The squared norm of each bootstrapped vector. */
    final double[] norms = new double[VECTORS];

    final Weights forward;
    final Weights backward;

    /** U, with its diagonal of ones. */
    final Weights regressions;

    private final Resolver resolver;
    private final Basis basis;

    /** The residuals of the levels that are done, and the floats of the others. */
    private final PaddedMatrix conditioning;

    /** The least that a vector costs which leaves the bootstrapped one at any level. */
    private final double[] rivalNorms = new double[VECTORS];

    /** The sum of the magnitudes of each vector's integers. */
    private final double[] lengths = new double[VECTORS];

    private final double[] centres = new double[VECTORS];
    private final double[] nearest = new double[VECTORS];

    Batch(int capacity, Resolver resolver) {
        this.resolver = resolver;
        basis = resolver.basis;
        original = block(capacity);
        floats = block(capacity);
        integers = block(capacity);
        conditioning = block(capacity);
        Transform z = basis.transform;
        forward = new Weights(capacity, basis.kernels, (level, i) -> z.forward.get(i, basis.columnAt(level)));
        backward = new Weights(capacity, basis.kernels, (i, level) -> z.inverse.get(i, basis.columnAt(level)));
        regressions = new Weights(
                capacity, basis.kernels, (level, k) -> k < level ? basis.regression(level, k) : k == level ? 1 : 0);
    }

    /** Bootstraps the first vectors of {@link #floats}. */
    void bootstrap(int vectors) {
        int stride = floats.stride();
        System.arraycopy(floats.values(), 0, conditioning.values(), 0, basis.size * stride);
        Arrays.fill(norms, 0);
        Arrays.fill(lengths, 0);
        Arrays.fill(rivalNorms, Double.POSITIVE_INFINITY);
        for (int level = 0; level < basis.size; level++) {
            regressions.apply(level, conditioning, vectors, centres, 0);
            round(1 / basis.variances[level]);
            System.arraycopy(centres, 0, conditioning.values(), level * stride, vectors);
            System.arraycopy(nearest, 0, integers.values(), level * stride, vectors);
        }
    }

    /** Says whether a vector's bootstrapped integers are certain to be its best, and to go back exactly. */
    boolean isProven(int vector) {
        return norms[vector] < rivalNorms[vector] && basis.transform.restoresExactly(lengths[vector]);
    }

    /** Searches for one vector, into the resolver's shortlist. */
    Status search(int vector, int candidates) {
        basis.floats.start(basis.size);
        for (int level = 0; level < basis.size; level++) {
            basis.floats.values[basis.slotAt[level]] = floats.get(vector, level);
        }
        return resolver.searchLevels(0, basis.size, candidates);
    }

    /** Turns the centres into residuals. The JIT vectorises this loop, since it runs over whole arrays. */
    private void round(double precision) {
        for (int i = 0; i < VECTORS; i++) {
            nearest[i] = Math.rint(centres[i]);
            double residual = nearest[i] - centres[i];
            double next = 1 - Math.abs(residual);
            rivalNorms[i] = Math.min(rivalNorms[i], norms[i] + next * next * precision);
            norms[i] += residual * residual * precision;
            lengths[i] += Math.abs(nearest[i]);
            centres[i] = residual;
        }
    }

    private static PaddedMatrix block(int columns) {
        PaddedMatrix block = new PaddedMatrix(VECTORS, columns);
        block.reshape(VECTORS);
        return block;
    }
}
