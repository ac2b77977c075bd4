package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/** Vectorial bootstrapping on a kept reduction, whose floats it conditions as it goes. */
final class Blocks {
    private Blocks() {}

    static void check(int[] sizes) {
        Checks.size("the number of block sizes", sizes.length, 1, Integer.MAX_VALUE);
        for (int size : sizes) {
            Checks.size("a block size", size, 1, Integer.MAX_VALUE);
        }
    }

    /** Writes the integers by level, each block's from a search or else rounded. */
    static Status fix(Resolver resolver, int[] sizes, boolean search, double[] integers) {
        Basis basis = resolver.basis;
        Status status = Status.OK;
        for (int block = 0, first = 0, end; first < basis.size && Resolver.hasResult(status); block++, first = end) {
            end = first + Math.min(basis.size - first, sizes[Math.min(block, sizes.length - 1)]);
            Status searched = search ? resolver.searchLevels(first, end, 1) : Status.OK;
            status = searched == Status.OK ? status : searched;
            for (int level = first; level < end; level++) {
                integers[level] = search ? resolver.shortlist.integer(0, level) : Math.rint(basis.floatAt(level));
            }
            for (int level = first; level < end; level++) {
                double innovation = integers[level] - basis.floatAt(level);
                for (int later = level + 1; later < basis.size; later++) {
                    basis.floats.values[basis.slotAt[later]] += basis.regression(later, level) * innovation;
                }
            }
        }
        return status;
    }
}
