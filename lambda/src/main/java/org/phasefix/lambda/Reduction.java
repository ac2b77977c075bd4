package org.phasefix.lambda;

/**
 * LAMBDA reduction: exchanges neighbouring levels until the conditional variances no longer fall steeply.
 *
 * <p>Gauss transformations do not change the search tree, so they are made only where an exchange needs one (Xie, Chang
 * and Borno 2013, "Partial LLL reduction"). The even and the odd pairs of levels take turns. Pairs of one parity do not
 * touch each other, so they are tested without a branch, and their exchanges overlap in the processor.
 */
final class Reduction {
    /** An exchange must shrink a variance below this share. The margin ends the loop in spite of rounding. */
    private static final double THOROUGH = 0.999;

    /** Most searches are so short that smaller gains cost more than they save. */
    private static final double QUICK = 0.9;

    /** A greater multiple would let the rest of its row grow, so that is then reduced too. */
    private static final double SAFE_MULTIPLE = 16;

    /** With no conditional variance beyond this, in cycles squared, a wrong branch dies within a level or two. */
    private static final double STRONG = 0.1;

    /** A level of such a problem may then branch about three cycles each way, which costs less than exchanges. */
    private static final double STRONG_LENIENCE = 8;

    private static final long EVEN = 0x5555_5555_5555_5555L;

    private Reduction() {}

    /** Exchanges levels wherever that helps a search for two candidates or, if thorough, wherever it helps at all. */
    static void reorder(Basis basis, boolean thorough) {
        double gain = thorough ? THOROUGH : QUICK;
        double largest = largestVariance(basis);
        double lenience = thorough ? 0 : largest <= STRONG ? STRONG_LENIENCE : 1;
        if (largest <= lenience * branchingVariance(basis)) {
            return;
        }
        for (int first = 0; first < basis.size - 1; ) {
            boolean movedFirst = (reorderWindow(basis, first, gain, lenience) & 1) != 0;
            first += movedFirst && first > 0 ? -Long.SIZE : Long.SIZE;
        }
    }

    /** Brings every regression into [-1/2, 1/2]. */
    static void decorrelate(Basis basis) {
        for (int earlier = basis.size - 2; earlier >= 0; earlier--) {
            basis.reduceColumn(earlier);
        }
    }

    /**
     * Makes the last of some levels the only one that depends on an ambiguity, by Euclid's algorithm on each pair. The
     * others are then a basis for the problem without it.
     *
     * @param coefficients the ambiguity's row of Z, by level; destroyed
     */
    static void isolate(Basis basis, int levels, double[] coefficients) {
        for (int level = 0; level < levels - 1; level++) {
            while (coefficients[level] != 0) {
                double multiple = Math.rint(coefficients[level + 1] / coefficients[level]);
                double remainder = coefficients[level + 1] - multiple * coefficients[level];
                basis.subtract(level + 1, level, multiple);
                basis.exchange(level);
                coefficients[level + 1] = coefficients[level];
                coefficients[level] = remainder;
            }
        }
    }

    /** Works on up to 64 pairs, a bit each, and returns those that it has exchanged. */
    private static long reorderWindow(Basis basis, int first, double gain, double lenience) {
        double[] variances = basis.variances;
        long all = -1L >>> (Long.SIZE - Math.min(Long.SIZE, basis.size - 1 - first));
        long moved = 0;
        for (long due = all, parity = EVEN; due != 0 && basis.transform.isExact(); parity = ~parity) {
            double harmless = lenience * branchingVariance(basis);
            long chosen = 0;
            long correlated = 0;
            for (long left = due & parity; left != 0; left &= left - 1) {
                int level = first + Long.numberOfTrailingZeros(left);
                double regression = basis.regression(level + 1, level);
                double reduced = regression - Math.rint(regression);
                double exchanged = variances[level + 1] + reduced * reduced * variances[level];
                long pair = Long.lowestOneBit(left);
                chosen |= pair & isLess(exchanged, gain * variances[level]) & isLess(harmless, variances[level]);
                correlated |= pair & isLess(0.5, regression);
            }
            for (long left = chosen & correlated; left != 0; left &= left - 1) {
                reducePair(basis, first + Long.numberOfTrailingZeros(left));
            }
            for (long left = chosen; left != 0; left &= left - 1) {
                basis.exchange(first + Long.numberOfTrailingZeros(left));
            }
            moved |= chosen;
            due = ((due & ~parity) | chosen | chosen << 1 | chosen >>> 1) & all;
        }
        return moved;
    }

    /**
     * The best vector has a norm of about n, and seldom 2n. One cycle at the last level adds 1 / d to that, and gives a
     * second. The search hardly branches at a level where a cycle costs more than that, with the 2n paid by half a
     * cycle. Such a level can stay.
     */
    private static double branchingVariance(Basis basis) {
        return 1 / (8 * basis.size + 1 / basis.variances[basis.size - 1]);
    }

    /** Positive doubles order as their bits do, and those compare sooner. */
    private static double largestVariance(Basis basis) {
        long largest = 0;
        for (int level = 0; level < basis.size; level++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(basis.variances[level]));
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns all ones if |a| is less than |b|, else zero. Magnitudes order as their bits do, with NaN last. */
    private static long isLess(double a, double b) {
        return (Double.doubleToRawLongBits(Math.abs(a)) - Double.doubleToRawLongBits(Math.abs(b))) >> 63;
    }

    private static void reducePair(Basis basis, int level) {
        double multiple = Math.rint(basis.regression(level + 1, level));
        basis.subtract(level + 1, level, multiple);
        for (int earlier = level - 1; earlier >= 0 && Math.abs(multiple) > SAFE_MULTIPLE; earlier--) {
            double regression = basis.regression(level + 1, earlier);
            if (Math.abs(regression) > 0.5) {
                basis.subtract(level + 1, earlier, Math.rint(regression));
            }
        }
    }
}
