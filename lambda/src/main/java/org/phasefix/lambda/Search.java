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
     * Fills the shortlist with vectors for the levels from {@code first} to before {@code depth}, whose floats are
     * already conditioned on any earlier ones. The budget is enforced only once the list is full, so there always is a
     * result.
     */
    Status run(int first, int depth, int candidates, long budget) {
        int n = basis.size;
        prepare(n, first, candidates);
        double radius = Double.POSITIVE_INFINITY;
        long visited = 0;
        int level = first;
        double residual = enter(first, basis.floatAt(first));
        while (visited < budget || !shortlist.isFull()) {
            visited++;
            double norm = partialNorms[level] + residual * residual * precisions[level];
            if (norm < radius) {
                if (level < depth - 1) {
                    // The next float is worked out apart, so that it need not wait for the vector loop.
                    int next = basis.slotAt[level + 1];
                    double centre = conditioned.get(next, level) + basis.factor.get(next, level) * residual;
                    basis.kernels.addScaledColumn(basis.factor, level, residual, conditioned, level, level + 1, n);
                    partialNorms[++level] = norm;
                    residual = enter(level, centre);
                    continue;
                }
                radius = shortlist.add(integers, depth, norm);
            } else if (--level < first || radius == Double.POSITIVE_INFINITY) { // only an overflow lies outside that
                nodes = visited;
                return shortlist.isFull() ? Status.OK : Status.NOT_FINITE;
            }
            residual = advance(level);
        }
        nodes = visited;
        return Status.BUDGET_SPENT;
    }

    long nodes() {
        return nodes;
    }

    private void prepare(int n, int first, int candidates) {
        shortlist.clear(candidates);
        partialNorms[first] = 0;
        conditioned.reshape(n);
        System.arraycopy(basis.floats, 0, conditioned.values(), first * conditioned.stride(), PaddedMatrix.padRows(n));
        for (int level = 0; level < n; level++) {
            precisions[level] = 1 / basis.variances[level];
        }
    }

    /** Takes the level's nearest integer, and returns it less the conditional float. */
    private double enter(int level, double centre) {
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
