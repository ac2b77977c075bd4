package org.phasefix.lambda;

/**
 * LAMBDA reduction: exchanges neighbouring levels until the conditional variances no longer fall steeply.
 *
 * <p>Gauss transformations do not change the search tree, so they are made only where an exchange needs one (Xie, Chang
 * and Borno 2013, "Partial LLL reduction").
 */
final class Reduction {
    /** Exchange whenever it helps at all; the margin ends the loop in spite of rounding. */
    static final double THOROUGH = 0.999;

    /** The usual LLL constant. Most searches are so short that further exchanges would cost more than they save. */
    static final double QUICK = 0.75;

    private Reduction() {}

    /** Exchanges levels wherever that shrinks the earlier variance below {@code gain} times its value. */
    static void reorder(Basis basis, double gain) {
        double[] variances = basis.variances;
        int level = 0;
        while (level < basis.size - 1 && basis.isExact()) {
            double regression = basis.regression(level + 1, level);
            double multiple = Math.rint(regression);
            double reduced = regression - multiple;
            double exchanged = variances[level + 1] + reduced * reduced * variances[level];
            if (exchanged < gain * variances[level]) {
                if (multiple != 0) {
                    basis.subtract(level + 1, level, multiple);
                    if (Math.abs(multiple) > 1) { // a large multiple would let the rest of the row grow
                        reduceRow(basis, level + 1, level - 1);
                    }
                }
                basis.exchange(level, reduced, exchanged);
                level = Math.max(level - 1, 0);
            } else {
                level++;
            }
        }
    }

    /** Brings every regression into [-1/2, 1/2]. */
    static void decorrelate(Basis basis) {
        for (int level = 1; level < basis.size; level++) {
            reduceRow(basis, level, level - 1);
        }
    }

    private static void reduceRow(Basis basis, int level, int from) {
        for (int earlier = from; earlier >= 0; earlier--) {
            double multiple = Math.rint(basis.regression(level, earlier));
            if (multiple != 0) {
                basis.subtract(level, earlier, multiple);
            }
        }
    }
}
