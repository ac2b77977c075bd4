package org.phasefix.rtk.fix;

import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.internal.StudentT;
import org.phasefix.rtk.common.Setup;

/** Completes the held integers of a selection: finds the other ambiguities' best integers given them. */
final class HeldSearch {
    /** Held integers in fewer directions do not determine a position. */
    private static final int LEAST_HELD = 3;

    /** New integers that can move the position by more than this, in metres, must stand a test of their own. */
    private static final double LEVERAGE = 0.05;

    private final IntegerCombinations combinations;
    private final Misfit misfit;
    private final LinearAlgebra algebra;
    private final LambdaSolver solver;

    /** The places of the differences that are not held, and their floats and covariance given the others. */
    private final int[] free;

    private final double[] floats;
    private final double[] covariance;
    private final double[] integers;
    private final double[] gains;
    private final double[] norms = new double[2];
    private long nodesVisited;

    HeldSearch(
            Setup setup, IntegerCombinations combinations, Misfit misfit, LinearAlgebra algebra, LambdaSolver solver) {
        this.combinations = combinations;
        this.misfit = misfit;
        int most = setup.maxChannels();
        this.algebra = algebra;
        this.solver = solver;
        free = new int[most];
        floats = new double[most];
        gains = new double[most];
        covariance = new double[most * most];
        integers = new double[2 * most];
    }

    long nodesVisited() {
        return nodesVisited;
    }

    /**
     * Fills in the candidate, with only those rivals that keep the held integers. Returns false if there is none.
     */
    boolean complete(Selection set, Held held, FaultOdds faults, long nodes, Candidate candidate) {
        double[] all = combinations.floats;
        int n = set.size();
        int count = 0;
        nodesVisited = 0;
        for (int i = 0; i < n; i++) {
            boolean known = held.has(set.channel(i)) && held.has(set.reference(i));
            candidate.integers[i] = known ? held.integer(set.channel(i), set.reference(i)) : all[i];
            free[count] = i;
            count += known ? 0 : 1;
        }
        if (n - count < LEAST_HELD || Double.isNaN(misfit.weigh(candidate.integers))) {
            return false;
        }
        if (count > 0 && !search(n, count, all, nodes)) {
            return false;
        }
        System.arraycopy(candidate.integers, 0, candidate.integers, n, n);
        for (int i = 0; i < count; i++) {
            candidate.integers[free[i]] = integers[i];
            candidate.integers[n + free[i]] = integers[count + i];
        }
        double norm = misfit.weigh(candidate.integers);
        candidate.norms[0] = norm;
        candidate.norms[1] = count == 0 ? Double.POSITIVE_INFINITY : norm - norms[0] + norms[1];
        double scale = (StudentT.DEGREES + Math.max(0, norm - norms[0])) / (StudentT.DEGREES + n - count);
        candidate.doubt = count == 0 ? 0 : doubt(set, count, scale, faults);
        return true;
    }

    /** Given the held part, the covariance is the inverse of the free block of inv(Q). */
    private boolean search(int n, int count, double[] all, long nodes) {
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                covariance[j * count + i] = misfit.precision[free[j] * n + free[i]];
            }
        }
        if (algebra.invert(count, covariance, covariance) != Status.OK) {
            return false;
        }
        for (int j = 0; j < count; j++) {
            floats[j] = all[free[j]];
            for (int i = 0; i < count; i++) {
                floats[j] += covariance[j * count + i] * misfit.weighted[free[i]];
            }
        }
        solver.setNodeBudget(nodes);
        Status status = solver.solve(count, 2, floats, covariance, integers, norms);
        nodesVisited = solver.nodesVisited();
        return status == Status.OK;
    }

    /** The odds of the vectors beyond the second best, and of a fault that matters, at the held part's scale. */
    private double doubt(Selection set, int count, double scale, FaultOdds faults) {
        double adop = solver.adop() * Math.sqrt(scale);
        double odds = 0;
        if (leverage(count) > LEVERAGE * LEVERAGE) {
            int satellites = 0;
            for (int i = 0; i < count; i++) {
                int first = 0;
                while (set.channel(free[first]).link() != set.channel(free[i]).link()) {
                    first++;
                }
                satellites += first == i ? 1 : 0;
            }
            odds = faults.ofBias(count, satellites, StudentT.logDensity(count, adop, norms[0] / scale));
        }
        return OddsTest.doubt(count, adop, norms[0] / scale, norms[1] / scale, odds);
    }

    /** Returns the position's variance that only the new integers remove: the trace of G C G', with G = Qba inv(Q). */
    private double leverage(int count) {
        int n = combinations.count();
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int j = 0; j < count; j++) {
                gains[j] = 0;
                for (int i = 0; i < n; i++) {
                    gains[j] += combinations.cross(axis, i) * misfit.precision[free[j] * n + i];
                }
                for (int i = 0; i <= j; i++) {
                    sum += (i == j ? 1 : 2) * gains[i] * gains[j] * covariance[i * count + j];
                }
            }
        }
        return sum;
    }
}
