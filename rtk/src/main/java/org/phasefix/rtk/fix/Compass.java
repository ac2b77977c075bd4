package org.phasefix.rtk.fix;

import org.phasefix.filter.internal.Covariance;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.CompassSolver;
import org.phasefix.lambda.internal.Sphere;
import org.phasefix.lambda.internal.StudentT;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Setup;

/** Searches the loaded combinations with the baseline's known length. */
final class Compass {
    /** The odds that the length is wrong, before any data. */
    private static final double WRONG_LENGTH = 1e-3;

    /** The last search's best integers. Their norms are their costs less the floats' own. */
    final Candidate best;

    long nodesVisited;

    private final CompassSolver solver;
    private final IntegerCombinations combinations;
    private final Sphere sphere = new Sphere();
    private final double length;
    private final double givenSigma;

    /** The baseline and then the combinations, and their covariance. */
    private final double[] floats;

    private final double[] covariance;
    private final double[] baseline = new double[3];
    private final double[] conditioned = new double[9];
    private double sigma;
    private double floatCost;

    Compass(Setup setup, IntegerCombinations combinations) {
        this.combinations = combinations;
        best = new Candidate(setup.maxChannels());
        solver = new CompassSolver(setup.maxChannels(), 2, setup.backend());
        length = setup.get(Option.BASELINE_LENGTH);
        givenSigma = setup.lengthSigma();
        floats = new double[setup.maxChannels() + 3];
        covariance = new double[floats.length * floats.length];
    }

    /**
     * Takes the state that the combinations were projected from. Returns false if the floats already contradict the
     * length, or the search fails.
     */
    boolean search(double[] x, Covariance p, PairedSignals signals, long nodes) {
        int n = combinations.count();
        int size = n + 3;
        Vector3 base = signals.basePosition();
        for (int axis = 0; axis < 3; axis++) {
            floats[axis] = x[axis] - base.get(axis);
            for (int row = axis; row < size; row++) {
                covariance[axis * size + row] = row < 3 ? p.get(row, axis) : combinations.cross(axis, row - 3);
            }
        }
        System.arraycopy(combinations.floats, 0, floats, 3, n);
        for (int j = 0; j < n; j++) {
            System.arraycopy(combinations.covariance, j * (n + 1), covariance, (j + 3) * (size + 1), n - j);
        }
        sigma = Math.sqrt(givenSigma * givenSigma + signals.carrySigma() * signals.carrySigma());
        loadBaseline();
        sphere.load(length, sigma, conditioned);
        floatCost = sphere.distance(baseline, 0);
        nodesVisited = 0;
        if (wrongLengthOdds() > 1) {
            return false;
        }
        solver.setLength(length, sigma);
        solver.setNodeBudget(nodes);
        Status status = solver.solve(n, 2, floats, covariance, best.integers, best.norms);
        nodesVisited = solver.nodesVisited();
        if (status != Status.OK) {
            return false;
        }
        for (int rank = 0; rank < 2; rank++) {
            best.norms[rank] = Math.max(0, best.norms[rank] - floatCost);
        }
        best.logDensity = StudentT.logDensity(n, solver.adop(), best.norms[0]);
        return true;
    }

    double adop() {
        return solver.adop();
    }

    /** Returns the odds that the length is wrong, given the floats alone. */
    double wrongLengthOdds() {
        return WRONG_LENGTH * StudentT.odds(1, 0, floatCost);
    }

    /** Returns what the length adds to the norm of other integers z, from their plain norm's inv(Q) (a - z). */
    double addedNorm(Misfit misfit) {
        int n = combinations.count();
        loadBaseline();
        for (int column = 0; column < 3; column++) {
            for (int j = 0; j < n; j++) {
                baseline[column] -= combinations.cross(column, j) * misfit.weighted[j];
                double gain = 0;
                for (int i = 0; i < n; i++) {
                    gain += combinations.cross(column, i) * misfit.precision[j * n + i];
                }
                for (int row = column; row < 3; row++) {
                    conditioned[3 * column + row] -= gain * combinations.cross(row, j);
                }
            }
        }
        sphere.load(length, sigma, conditioned);
        return sphere.distance(baseline, 0) - floatCost;
    }

    private void loadBaseline() {
        for (int axis = 0; axis < 3; axis++) {
            baseline[axis] = floats[axis];
            System.arraycopy(covariance, axis * (combinations.count() + 4), conditioned, 4 * axis, 3 - axis);
        }
    }
}
