package org.phasefix.rtk.fix;

import org.phasefix.lambda.internal.StudentT;
import org.phasefix.rtk.common.Setup;

/**
 * The best integer equivariant estimate, for an epoch that cannot be fixed (Teunissen 2003): the state given the mean
 * of the integer vectors, each weighted by its odds. If the covariance is right, its mean square error is never more
 * than the float's, so it is reported with the float's covariance.
 */
final class Equivariant {
    /** The state, in the estimate's layout. */
    final double[] x;

    private final IntegerFix fix;
    private final double[] mean;

    Equivariant(Setup setup, int capacity, IntegerFix fix) {
        this.fix = fix;
        x = new double[capacity];
        mean = new double[setup.maxChannels()];
    }

    /** Takes the search that has just failed. The vectors beyond its best two average to the floats. */
    boolean estimate(int states) {
        Candidate best = fix.free;
        IntegerCombinations combinations = fix.combinations;
        int n = combinations.count();
        double second = StudentT.odds(n, best.norms[1], best.norms[0]);
        double share = (1 + second) / (1 + second + best.doubt);
        for (int i = 0; i < n; i++) {
            double found = (best.integers[i] + second * best.integers[n + i]) / (1 + second);
            mean[i] = combinations.floats[i] + share * (found - combinations.floats[i]);
        }
        boolean conditioned = combinations.condition(fix.floats.x, fix.floats.p, mean);
        System.arraycopy(combinations.fixedX, 0, x, 0, states);
        return conditioned;
    }
}
