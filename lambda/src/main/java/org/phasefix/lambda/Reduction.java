package org.phasefix.lambda;

/**
 * LAMBDA reduction: exchanges neighbouring levels until the conditional variances no longer fall steeply.
 *
 * <p>Gauss transformations do not change the search tree, so they are made only where an exchange needs one (Xie, Chang
 * and Borno 2013, "Partial LLL reduction"). The even and the odd pairs of levels take turns. Pairs of one parity do not
 * touch each other, so they are tested without a branch, and their exchanges overlap in the processor.
 *
 * <p><b>Growth.</b> The transformations that are left out let U grow, and its rounding errors with it. The growth is
 * bounded as follows, for any n.
 *
 * <ol>
 *   <li>An exchange rotates U sqrt(d). It changes the variance of no z, and puts two d between their old values, so the
 *       largest d never rises.
 *   <li>A Gauss transformation changes only its target's variance, which is d(i) + the sum of U(i, j)^2 d(j).
 *   <li>If it leaves that row of U longer than B, all of U is brought into [-1/2, 1/2]. No row is then longer than
 *       sqrt(n) / 2, which is less than B.
 * </ol>
 *
 * <p>So each variance keeps its first value or is within B^2 + 2 times the largest d, and U(i, j)^2 is within that over
 * d(j). A step rounds a row by e times the root of its variance, however many steps have gone before.
 *
 * <p>It has to be all of U. To shorten one row takes multiples from inv(U), which is large as long as the other rows
 * are not reduced, and those multiples make inv(U) larger still. Even a reduced U can have a large inverse, so {@link
 * Basis#isSound} checks the outcome.
 */
final class Reduction {
    /** An exchange must shrink a variance below this share. The margin ends the loop in spite of rounding. */
    private static final double THOROUGH = 0.999;

    /** Most searches are so short that smaller gains cost more than they save. */
    private static final double QUICK = 0.9;

    /** B lies between these. The least exceeds sqrt(n) / 2 for every n. */
    private static final double LEAST_ROW_LIMIT = 64;

    private static final double MOST_ROW_LIMIT = 2048;

    /** With no conditional variance beyond this, in cycles squared, a wrong branch dies within a level or two. */
    private static final double STRONG = 0.1;

    /** A level of such a problem may then branch about three cycles each way, which costs less than exchanges. */
    private static final double STRONG_LENIENCE = 8;

    private static final long EVEN = 0x5555_5555_5555_5555L;

    private Reduction() {}

    /** Says whether any level is so weak that a short search would branch at it. */
    static boolean helps(Basis basis) {
        double largest = largestVariance(basis);
        return largest > lenience(largest) * branchingVariance(basis, Double.POSITIVE_INFINITY);
    }

    /**
     * Exchanges levels wherever that helps a short search.
     *
     * @param margin how far beyond the best norm the search will look, if it finds no second vector sooner
     */
    static void reorderQuickly(Basis basis, double margin) {
        reorder(basis, QUICK, lenience(largestVariance(basis)), margin);
    }

    /** Exchanges levels wherever that helps at all. */
    static void reorderThoroughly(Basis basis) {
        reorder(basis, THOROUGH, 0, Double.POSITIVE_INFINITY);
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

    private static void reorder(Basis basis, double gain, double lenience, double margin) {
        for (int first = 0; first < basis.size - 1; ) {
            boolean movedFirst = (reorderWindow(basis, first, gain, lenience, margin) & 1) != 0;
            first += movedFirst && first > 0 ? -Long.SIZE : Long.SIZE;
        }
    }

    /** Works on up to 64 pairs, a bit each, and returns those that it has exchanged. */
    private static long reorderWindow(Basis basis, int first, double gain, double lenience, double margin) {
        double[] variances = basis.variances;
        long all = -1L >>> (Long.SIZE - Math.min(Long.SIZE, basis.size - 1 - first));
        double rowLimit = rowLimit(basis);
        long moved = 0;
        for (long due = all, parity = EVEN; due != 0 && basis.transform.isExact(); parity = ~parity) {
            double harmless = lenience * branchingVariance(basis, margin);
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
            boolean overgrown = false;
            for (long left = chosen & correlated; left != 0; left &= left - 1) {
                int level = first + Long.numberOfTrailingZeros(left);
                double multiple = Math.rint(basis.regression(level + 1, level));
                overgrown |= basis.subtract(level + 1, level, multiple) > rowLimit * rowLimit;
            }
            if (overgrown) {
                basis.decorrelate();
            }
            for (long left = chosen; left != 0; left &= left - 1) {
                basis.exchange(first + Long.numberOfTrailingZeros(left));
            }
            moved |= chosen;
            due = ((due & ~parity) | chosen | chosen << 1 | chosen >>> 1) & all;
        }
        return moved;
    }

    private static double lenience(double largestVariance) {
        return largestVariance <= STRONG ? STRONG_LENIENCE : 1;
    }

    /** Returns B. A greater one saves time and costs digits, of which large and ill-conditioned problems have fewer. */
    private static double rowLimit(Basis basis) {
        double limit = Math.min(0x1p21 / (basis.size * basis.size), 0x1p22 / Math.sqrt(basis.condition));
        return Math.clamp(limit, LEAST_ROW_LIMIT, MOST_ROW_LIMIT);
    }

    /**
     * The best vector has a norm of about n, and seldom 2n. One cycle at the last level adds 1 / d to that, and gives a
     * second, unless the margin is less. The search hardly branches at a level where a cycle costs more than that, with
     * the 2n paid by half a cycle. Such a level can stay.
     */
    private static double branchingVariance(Basis basis, double margin) {
        return 1 / (8 * basis.size + Math.min(margin, 1 / basis.variances[basis.size - 1]));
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
}
