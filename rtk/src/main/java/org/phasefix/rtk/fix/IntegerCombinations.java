package org.phasefix.rtk.fix;

import org.phasefix.filter.internal.Conditioning;
import org.phasefix.filter.internal.Covariance;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.rtk.PartialFix;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.estimate.Estimate;

/** Integer combinations of the filter's ambiguities: their floats and covariance, and the state given their values. */
final class IntegerCombinations {
    /** The floats of the combinations, and their covariance (lower triangle). */
    final double[] floats;

    final double[] covariance;

    /** The state and its covariance, in the filter's layout, after {@link #condition}. */
    final double[] fixedX;

    final double[] fixedP;

    private final Estimate estimate;
    private final Conditioning conditioning;
    private final int[] starts;
    private final int[] terms;
    private final double[] coefficients;
    private final double[] weights;
    private final double[] column;

    /** The rows of P D' for the states whose covariance is wanted, a column per combination. */
    private final double[] cross;

    /** The floats less their integers, times the inverse of their covariance. */
    private final double[] weighted;

    private final boolean wholeCovariance;
    private int count;

    IntegerCombinations(Estimate estimate, int maxCount, PartialFix method, Backend backend) {
        wholeCovariance = method == PartialFix.WIDE_LANE;
        this.estimate = estimate;
        int states = estimate.capacity();
        int kept = wholeCovariance ? states : estimate.motionStates();
        floats = new double[maxCount];
        covariance = new double[maxCount * maxCount];
        fixedX = new double[states];
        fixedP = new double[states * kept];
        conditioning = new Conditioning(kept, maxCount, backend);
        starts = new int[maxCount + 1];
        terms = new int[2 * maxCount * (method == PartialFix.SUBSET ? maxCount : 2)];
        coefficients = new double[terms.length];
        weights = new double[terms.length];
        column = Covariance.newColumn(states);
        cross = new double[kept * maxCount];
        weighted = new double[maxCount];
    }

    int count() {
        return count;
    }

    /** Returns the covariance of a motion state and a combination, as last projected. */
    double cross(int state, int combination) {
        return cross[combination * keptStates() + state];
    }

    void clear() {
        count = 0;
    }

    void startCombination() {
        starts[count + 1] = starts[count];
        count++;
    }

    /** Adds a multiple of the double difference of two channels to the last combination. */
    void addDifference(double multiple, Channel channel, Channel reference) {
        int next = starts[count];
        terms[next] = estimate.ambiguityIndex(channel);
        coefficients[next] = multiple;
        terms[next + 1] = estimate.ambiguityIndex(reference);
        coefficients[next + 1] = -multiple;
        starts[count] = next + 2;
    }

    /** Computes the floats D x and their covariance D P D'. */
    void project(double[] x, Covariance p) {
        boolean plain = isPlain();
        int kept = keptStates();
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, x);
            p.combine(terms, coefficients, starts[j], starts[j + 1], column);
            System.arraycopy(column, 0, cross, j * kept, kept);
            for (int i = j, top = j * count; i < count; i++) {
                covariance[top + i] = plain ? column[terms[2 * i]] - column[terms[2 * i + 1]] : combine(i, column);
            }
        }
    }

    /**
     * Conditions the state that was projected on the combinations' integers. Of the covariance only the motion states'
     * block is worked out, unless a second stage needs it all.
     */
    boolean condition(double[] x, Covariance p, double[] integers) {
        int n = estimate.size();
        int kept = keptStates();
        load(p, kept, integers);
        if (conditioning.solve(covariance, 0, count) != Status.OK) {
            return false;
        }
        conditioning.copyResult(x, fixedX, fixedP, n);
        conditioning.copyWeightedResiduals(weighted);
        for (int j = 0; j < count; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                weights[k] = coefficients[k] * weighted[j];
            }
        }
        p.combine(terms, weights, 0, starts[count], column);
        for (int i = kept; i < n; i++) {
            fixedX[i] = x[i] - column[i];
        }
        return true;
    }

    private int keptStates() {
        return wholeCovariance ? estimate.size() : estimate.motionStates();
    }

    private void load(Covariance p, int kept, double[] integers) {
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

    /** Says whether each combination is one double difference, as it is unless a part is being fixed. */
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
