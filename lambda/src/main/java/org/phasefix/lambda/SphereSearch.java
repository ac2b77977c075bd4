package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.internal.Sphere;

/**
 * The depth-first search with a known length. The integers down to a level leave a baseline and its covariance. Their
 * norm plus that baseline's distance from the sphere is the least cost that real values below them could give, so it
 * bounds the whole branch.
 *
 * <p>The nearest integers may lie far from the sphere, and give a uselessly large first radius. So the radius starts
 * small and doubles, and shrinks within each round.
 */
final class SphereSearch {
    /** The baseline's regression on each level's innovation, 3 x n. */
    final double[] gains;

    /** Element k has the baseline's covariance given the levels before k. */
    final Sphere[] spheres;

    /** The baseline given the levels before k of the present path, 3 x (n + 1). The caller writes the first. */
    final double[] baselines;

    /** The baseline given the best integers. */
    final double[] best = new double[3];

    private final Basis basis;
    private final Shortlist shortlist;
    private final Level[] levels;
    private final double[] residuals;
    private final double[] path;
    private int listed;
    private long nodes;

    SphereSearch(int capacity, Basis basis, Shortlist shortlist) {
        this.basis = basis;
        this.shortlist = shortlist;
        gains = new double[3 * capacity];
        baselines = new double[3 * capacity + 3];
        spheres = new Sphere[capacity + 1];
        Arrays.setAll(spheres, i -> new Sphere());
        levels = new Level[capacity];
        Arrays.setAll(levels, i -> new Level(null));
        residuals = new double[capacity];
        path = new double[capacity];
    }

    /** Fills the shortlist. No vector costs less than {@code floor}. */
    Status run(int candidates, double floor, long budget) {
        shortlist.clear(candidates);
        listed = 0;
        nodes = 0;
        if (!listNearest(candidates)) {
            return Status.NOT_FINITE;
        }
        for (double excess = basis.size + candidates; ; excess *= 2) {
            if (!searchWithin(floor + excess, budget)) {
                return Status.BUDGET_SPENT;
            } else if (shortlist.radius() <= floor + excess) {
                return Status.OK;
            }
        }
    }

    long nodes() {
        return nodes;
    }

    /** Bootstraps, so that there is a result whatever the budget. Returns false if a cost overflows. */
    private boolean listNearest(int candidates) {
        int last = basis.size - 1;
        for (int k = 0; k < last; k++) {
            enter(k);
            levels[k + 1].normAbove = visit(k);
        }
        enter(last);
        for (int rank = 0; rank < candidates; rank++) {
            offer(visit(last));
            residuals[last] = levels[last].advance();
        }
        return listed == candidates;
    }

    /** Returns false if the budget ran out. */
    private boolean searchWithin(double limit, long budget) {
        int k = 0;
        enter(0);
        while (nodes < budget) {
            double room = Math.min(limit, shortlist.radius());
            double norm = visit(k);
            if (!(norm < room)) {
                if (--k < 0) {
                    return true;
                }
            } else if (spheres[k + 1].isWithin(baselines, 3 * k + 3, room - norm)) {
                if (k + 1 < basis.size) {
                    levels[++k].normAbove = norm;
                    enter(k);
                    continue;
                }
                offer(norm);
            }
            residuals[k] = levels[k].advance(); // a further integer may be nearer to the sphere
        }
        return false;
    }

    private void enter(int level) {
        double conditional = basis.floatAt(level);
        for (int earlier = 0; earlier < level; earlier++) {
            conditional += basis.regression(level, earlier) * residuals[earlier];
        }
        residuals[level] = levels[level].enter(conditional);
    }

    /** Conditions the baseline on a level's integer, and returns the norm down to it. */
    private double visit(int level) {
        nodes++;
        double residual = residuals[level];
        for (int at = 3 * level; at < 3 * level + 3; at++) {
            baselines[at + 3] = baselines[at] + gains[at] * residual;
        }
        path[level] = levels[level].integer;
        return levels[level].normAbove + residual * residual / basis.variances[level];
    }

    /** Lists the present path, unless it is too costly or an earlier round has listed it. */
    private void offer(double norm) {
        int n = basis.size;
        double cost = norm + spheres[n].distance(baselines, 3 * n);
        for (int rank = 0; rank < listed; rank++) {
            int offset = shortlist.offset(rank);
            if (shortlist.norm(rank) == cost && isPath(offset)) {
                return;
            }
        }
        if (cost < shortlist.radius()) {
            if (listed == 0 || cost < shortlist.norm(0)) {
                System.arraycopy(baselines, 3 * n, best, 0, 3);
            }
            listed += shortlist.radius() == Double.POSITIVE_INFINITY ? 1 : 0;
            System.arraycopy(path, 0, shortlist.vectors(), shortlist.admit(cost), n);
        }
    }

    private boolean isPath(int offset) {
        for (int level = 0; level < basis.size; level++) {
            if (shortlist.vectors()[offset + level] != path[level]) {
                return false;
            }
        }
        return true;
    }
}
