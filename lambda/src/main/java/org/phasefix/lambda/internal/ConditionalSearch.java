package org.phasefix.lambda.internal;

import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;

/** Integer least squares for the ambiguities that are not held, given those that are. */
final class ConditionalSearch {
    /** Fewer held integers do not determine a baseline. */
    private static final int LEAST_HELD = 3;

    /** New integers that can move the baseline by more than this, in metres, must stand a test of their own. */
    private static final double LEVERAGE = 0.05;

    /** The last result. Its rivals are only those that keep the held integers. */
    final Candidate best;

    long nodesVisited;

    private final FloatSet set;
    private final AmbiguityResiduals residuals;
    private final LinearAlgebra algebra;
    private final LambdaSolver solver;

    /** The places of the free ambiguities, and their floats and covariance given the others. */
    private final int[] free;

    private final double[] floats;
    private final double[] covariance;
    private final double[] integers;
    private final double[] gains;
    private final double[] norms = new double[2];

    ConditionalSearch(FloatSet set, AmbiguityResiduals residuals, LinearAlgebra algebra, LambdaSolver solver) {
        this.set = set;
        this.residuals = residuals;
        this.algebra = algebra;
        this.solver = solver;
        int most = set.floats.length;
        best = new Candidate(most);
        free = new int[most];
        floats = new double[most];
        gains = new double[most];
        covariance = new double[most * most];
        integers = new double[2 * most];
    }

    /** Returns false if there is no result. */
    boolean search(long nodes) {
        int n = set.n;
        int count = 0;
        nodesVisited = 0;
        for (int i = 0; i < n; i++) {
            boolean known = !Double.isNaN(set.held[i]);
            best.integers[i] = known ? set.held[i] : set.floats[i];
            free[count] = i;
            count += known ? 0 : 1;
        }
        double norm = n - count < LEAST_HELD ? Double.NaN : residuals.weigh(best.integers);
        if (Double.isNaN(norm) || (count > 0 && !searchFree(count, nodes))) {
            return false;
        }
        System.arraycopy(best.integers, 0, best.integers, n, n);
        for (int i = 0; i < count; i++) {
            best.integers[free[i]] = integers[i];
            best.integers[n + free[i]] = integers[count + i];
        }
        norm = count == 0 ? norm : residuals.weigh(best.integers);
        best.norms[0] = norm;
        best.norms[1] = count == 0 ? Double.POSITIVE_INFINITY : norm - norms[0] + norms[1];
        double scale = (StudentT.DEGREES + Math.max(0, norm - norms[0])) / (StudentT.DEGREES + n - count);
        best.doubt = count == 0 ? 0 : doubt(count, scale);
        return true;
    }

    /** Given the held part, C is the inverse of the free block of inv(Q), and the floats move by C inv(Q) e. */
    private boolean searchFree(int count, long nodes) {
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                covariance[j * count + i] = residuals.precision[free[j] * set.n + free[i]];
            }
        }
        if (algebra.invert(count, covariance, covariance) != Status.OK) {
            return false;
        }
        for (int j = 0; j < count; j++) {
            floats[j] = set.floats[free[j]];
            for (int i = 0; i < count; i++) {
                floats[j] += covariance[j * count + i] * residuals.weighted[free[i]];
            }
        }
        solver.setNodeBudget(nodes);
        Status status = solver.solve(count, 2, floats, covariance, integers, norms);
        nodesVisited = solver.nodesVisited();
        return status == Status.OK;
    }

    /** The odds of the vectors beyond the second best, and of a bias that matters, at the held part's scale. */
    private double doubt(int count, double scale) {
        double adop = solver.adop() * Math.sqrt(scale);
        double odds = 0;
        if (leverage(count) > LEVERAGE * LEVERAGE) {
            int sources = 0;
            for (int i = 0; i < count; i++) {
                int first = 0;
                while (set.sources[free[first]] != set.sources[free[i]]) {
                    first++;
                }
                sources += first == i ? 1 : 0;
            }
            odds = set.oddsOfBias(count, sources, StudentT.logDensity(count, adop, norms[0] / scale));
        }
        return OddsTest.doubt(count, adop, norms[0] / scale, norms[1] / scale, odds);
    }

    /** Returns the baseline's variance that only the new integers remove: the trace of G C G', with G = Qba inv(Q). */
    private double leverage(int count) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int j = 0; j < count; j++) {
                gains[j] = 0;
                for (int i = 0; i < set.n; i++) {
                    gains[j] += set.cross(axis, i) * residuals.precision[free[j] * set.n + i];
                }
                for (int i = 0; i <= j; i++) {
                    sum += (i == j ? 1 : 2) * gains[i] * gains[j] * covariance[i * count + j];
                }
            }
        }
        return sum;
    }
}
