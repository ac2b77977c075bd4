package org.phasefix.filter.internal;

import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;

/** Sums of differences of states, D x: their values and covariance, and the state given other values for them. */
public final class LinearCombinations {
    /** The floats of the combinations, and their covariance (lower triangle). */
    public final double[] floats;

    public final double[] covariance;

    /** The state and its covariance, after {@link #condition}. */
    public final double[] fixedX;

    public final double[] fixedP;

    private final Conditioning conditioning;
    private final int[] starts;
    private final int[] terms;
    private final double[] coefficients;
    private final double[] weights;
    private final double[] column;

    /** The rows of P D' for the states whose covariance is wanted, a column per combination. */
    public final double[] cross;

    /** The floats less their integers, times the inverse of their covariance. */
    private final double[] weighted;

    private final int maxKept;
    private int count;

    /** The covariance is conditioned only for the first {@code kept} states. */
    public LinearCombinations(int states, int kept, int maxCount, int maxDifferences, Backend backend) {
        maxKept = kept;
        floats = new double[maxCount];
        covariance = new double[maxCount * maxCount];
        fixedX = new double[states];
        fixedP = new double[states * kept];
        conditioning = new Conditioning(kept, maxCount, backend);
        starts = new int[maxCount + 1];
        terms = new int[2 * maxDifferences];
        coefficients = new double[terms.length];
        weights = new double[terms.length];
        column = WorkingEstimate.newColumn(states);
        cross = new double[kept * maxCount];
        weighted = new double[maxCount];
    }

    public int count() {
        return count;
    }

    public void clear() {
        count = 0;
    }

    public void startCombination() {
        starts[count + 1] = starts[count];
        count++;
    }

    /** Adds a multiple of the difference of two states to the last combination. */
    public void addDifference(double multiple, int state, int reference) {
        int next = starts[count];
        terms[next] = state;
        coefficients[next] = multiple;
        terms[next + 1] = reference;
        coefficients[next + 1] = -multiple;
        starts[count] = next + 2;
    }

    /** Computes the floats D x and their covariance D P D'. */
    public void project(WorkingEstimate p) {
        boolean plain = isPlain();
        int kept = keptStates(p);
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, p.x);
            p.combine(terms, coefficients, starts[j], starts[j + 1], column);
            System.arraycopy(column, 0, cross, j * kept, kept);
            for (int i = j, top = j * count; i < count; i++) {
                covariance[top + i] = plain ? column[terms[2 * i]] - column[terms[2 * i + 1]] : combine(i, column);
            }
        }
    }

    /** Conditions the estimate that was projected on other values z: x - P D' inv(D P D') (D x - z). */
    public boolean condition(WorkingEstimate p, double[] integers) {
        double[] x = p.x;
        int n = p.size();
        int kept = keptStates(p);
        load(p, kept, integers);
        if (conditioning.solve(covariance, 0, count) != Status.OK) {
            return false;
        }
        conditioning.copyResult(x, fixedX, fixedP, n);
        conditioning.copyWeightedResiduals(weighted);
        correct(p, weighted, kept);
        return true;
    }

    /** Computes D x alone, for an estimate that has been reloaded. */
    public void reproject(WorkingEstimate p) {
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, p.x);
        }
    }

    /** Conditions its state, given inv(D P D') (D x - z). The conditioned covariance stays as it is. */
    public void recondition(WorkingEstimate p, double[] weightedResiduals) {
        correct(p, weightedResiduals, 0);
    }

    private void correct(WorkingEstimate p, double[] weightedResiduals, int from) {
        for (int j = 0; j < count; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                weights[k] = coefficients[k] * weightedResiduals[j];
            }
        }
        p.combine(terms, weights, 0, starts[count], column);
        for (int i = from; i < p.size(); i++) {
            fixedX[i] = p.x[i] - column[i];
        }
    }

    public int keptStates(WorkingEstimate p) {
        return Math.min(maxKept, p.size());
    }

    private void load(WorkingEstimate p, int kept, double[] integers) {
        conditioning.start(kept, count);
        for (int j = 0; j < count; j++) {
            conditioning.setResidual(j, floats[j] - integers[j]);
            for (int i = 0; i < kept; i++) {
                conditioning.setCross(i, j, cross[j * kept + i]);
            }
        }
        for (int j = 0; j < kept; j++) {
            for (int i = j; i < kept; i++) {
                conditioning.setReal(i, j, p.get(i, j));
            }
        }
    }

    /** Says whether each combination is one difference. */
    private boolean isPlain() {
        boolean plain = starts[count] == 2 * count;
        for (int j = 0; plain && j < count; j++) {
            plain = coefficients[2 * j] == 1;
        }
        return plain;
    }

    private double combine(int combination, double[] vector) {
        double sum = 0;
        for (int k = starts[combination]; k < starts[combination + 1]; k += 2) {
            sum += coefficients[k] * (vector[terms[k]] - vector[terms[k + 1]]);
        }
        return sum;
    }
}
