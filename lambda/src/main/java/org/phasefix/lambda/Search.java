package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * MLAMBDA search (Chang, Yang and Zhou 2005): depth first, each level's integers from the nearest outwards, inside an
 * ellipsoid that shrinks to the worst candidate kept.
 */
final class Search {
    private final Basis basis;
    private final Shortlist shortlist;

    /** Column k holds every slot's float, conditioned on the integers of the levels before k. */
    private final PaddedMatrix conditioned;

    private final double[] precisions;
    private final double[] centres;
    private final double[] integers;
    private final double[] steps;

    /** The squared norm of the levels before each level. */
    private final double[] partialNorms;

    private long nodes;

    Search(int capacity, Basis basis, Shortlist shortlist) {
        this.basis = basis;
        this.shortlist = shortlist;
        conditioned = new PaddedMatrix(capacity, capacity);
        precisions = new double[capacity];
        centres = new double[capacity];
        integers = new double[capacity];
        steps = new double[capacity];
        partialNorms = new double[capacity];
    }

    /**
     * Fills the shortlist with vectors of the first {@code depth} levels. The budget is enforced only once the list is
     * full, so there always is a result.
     */
    Status run(int depth, int candidates, long budget) {
        int n = basis.size;
        prepare(n, candidates);
        double radius = Double.POSITIVE_INFINITY;
        long visited = 0;
        int level = 0;
        double residual = enter(0);
        while (visited < budget || !shortlist.isFull()) {
            visited++;
            double norm = partialNorms[level] + residual * residual * precisions[level];
            if (norm < radius) {
                if (level < depth - 1) {
                    basis.kernels.addScaledColumn(basis.factor, level, residual, conditioned, level, level + 1, n);
                    partialNorms[++level] = norm;
                    residual = enter(level);
                    continue;
                }
                radius = shortlist.add(integers, depth, norm);
            } else if (--level < 0) {
                nodes = visited;
                return shortlist.isFull() ? Status.OK : Status.NOT_FINITE;
            } else if (radius == Double.POSITIVE_INFINITY) { // only an overflowed norm lies outside no ellipsoid
                nodes = visited;
                return Status.NOT_FINITE;
            }
            residual = advance(level);
        }
        nodes = visited;
        return Status.BUDGET_SPENT;
    }

    long nodes() {
        return nodes;
    }

    private void prepare(int n, int candidates) {
        shortlist.clear(candidates);
        conditioned.clear(n, 1);
        System.arraycopy(basis.floats, 0, conditioned.values(), 0, n);
        for (int level = 0; level < n; level++) {
            precisions[level] = 1 / basis.variances[level];
        }
    }

    /** Takes the level's nearest integer, and returns it less the conditional float. */
    private double enter(int level) {
        double centre = conditioned.get(basis.slotAt[level], level);
        double nearest = Math.rint(centre);
        centres[level] = centre;
        integers[level] = nearest;
        steps[level] = Math.copySign(1.0, centre - nearest);
        return nearest - centre;
    }

    /** Takes the level's next integer, on the other side of the float: steps go +1, -2, +3 or their negatives. */
    private double advance(int level) {
        double step = steps[level];
        integers[level] += step;
        steps[level] = -step - Math.copySign(1.0, step);
        return integers[level] - centres[level];
    }
}
