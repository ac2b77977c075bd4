package org.phasefix.rtk;

import java.util.Arrays;
import org.phasefix.filter.FixedSolution;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;

/** Integer combinations of the filter's ambiguities: their floats and covariance, and the state given their values. */
final class IntegerCombinations {
    /** The floats of the combinations, and their covariance (lower triangle). */
    final double[] floats;

    final double[] covariance;

    /** The state and its covariance, in the filter's layout, after {@link #condition}. */
    final double[] fixedX;

    final double[] fixedP;

    private final FilterState state;
    private final FixedSolution conditioning;
    private final int[] starts;
    private final int[] terms;
    private final double[] coefficients;

    /** P D', a column per combination. */
    private final double[] cross;

    private final double[] jointX;
    private final double[] jointP;
    private final double[] block;
    private final boolean wholeCovariance;
    private int count;

    IntegerCombinations(FilterState state, int maxCount, boolean wholeCovariance, Backend backend) {
        this.wholeCovariance = wholeCovariance;
        int kept = wholeCovariance ? state.capacity() : state.motionStates;
        block = new double[kept * kept];
        this.state = state;
        int states = state.capacity();
        floats = new double[maxCount];
        covariance = new double[maxCount * maxCount];
        fixedX = new double[states];
        fixedP = new double[states * states];
        conditioning = new FixedSolution(kept, maxCount, backend);
        starts = new int[maxCount + 1];
        terms = new int[2 * maxCount * maxCount];
        coefficients = new double[terms.length];
        cross = new double[states * maxCount];
        jointX = new double[kept + maxCount];
        jointP = new double[jointX.length * jointX.length];
    }

    int count() {
        return count;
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
        terms[next] = channel.ambiguity.index;
        coefficients[next] = multiple;
        terms[next + 1] = reference.ambiguity.index;
        coefficients[next + 1] = -multiple;
        starts[count] = next + 2;
    }

    /** Computes the floats D x and their covariance D P D'. */
    void project(double[] x, double[] p) {
        int n = state.size;
        boolean plain = starts[count] == 2 * count;
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, x, 0);
            for (int k = starts[j]; k < starts[j + 1]; k += 2) {
                addColumns(p, k, j * n, k == starts[j]);
            }
            for (int i = j; i < count; i++) {
                covariance[j * count + i] = plain
                        ? coefficients[2 * i] * (cross[j * n + terms[2 * i]] - cross[j * n + terms[2 * i + 1]])
                        : combine(i, cross, j * n);
            }
        }
    }

    /**
     * Conditions the state that was projected on the combinations' integers. Of the covariance only the motion states'
     * block is worked out, unless a second stage needs it all.
     */
    boolean condition(double[] x, double[] p, double[] integers) {
        int n = state.size;
        int kept = wholeCovariance ? n : state.motionStates;
        int joint = kept + count;
        System.arraycopy(x, 0, jointX, 0, kept);
        System.arraycopy(floats, 0, jointX, kept, count);
        for (int i = 0; i < kept; i++) {
            System.arraycopy(p, i * n + i, jointP, i * joint + i, kept - i);
            for (int j = 0; j < count; j++) {
                jointP[i * joint + kept + j] = cross[j * n + i];
            }
        }
        for (int j = 0; j < count; j++) {
            System.arraycopy(covariance, j * count + j, jointP, (kept + j) * joint + kept + j, count - j);
        }
        if (conditioning.apply(kept, count, jointX, jointP, integers, fixedX, block) != Status.OK) {
            return false;
        }
        for (int i = 0; i < kept; i++) {
            System.arraycopy(block, i * kept, fixedP, i * n, kept);
        }
        conditioning.copyWeightedResiduals(jointX);
        System.arraycopy(x, kept, fixedX, kept, n - kept);
        for (int j = 0; j < count; j++) {
            double weight = jointX[j];
            for (int i = kept; i < n; i++) {
                fixedX[i] -= weight * cross[j * n + i];
            }
        }
        return true;
    }

    private void addColumns(double[] p, int term, int target, boolean first) {
        int n = state.size;
        int plus = terms[term] * n;
        int minus = terms[term + 1] * n;
        double multiple = coefficients[term];
        if (first) {
            Arrays.fill(cross, target, target + n, 0.0);
        }
        for (int i = 0; i < n; i++) {
            cross[target + i] += multiple * (p[plus + i] - p[minus + i]);
        }
    }

    private double combine(int combination, double[] vector, int offset) {
        double sum = 0;
        for (int k = starts[combination]; k < starts[combination + 1]; k += 2) {
            sum += coefficients[k] * (vector[offset + terms[k]] - vector[offset + terms[k + 1]]);
        }
        return sum;
    }
}
