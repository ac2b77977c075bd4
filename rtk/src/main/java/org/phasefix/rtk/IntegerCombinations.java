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

    /** The whole state and its covariance after {@link #condition}. */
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
    private int count;

    IntegerCombinations(FilterState state, int maxCount, Backend backend) {
        this.state = state;
        int states = state.capacity();
        floats = new double[maxCount];
        covariance = new double[maxCount * maxCount];
        fixedX = new double[states];
        fixedP = new double[states * states];
        conditioning = new FixedSolution(states, maxCount, backend);
        starts = new int[maxCount + 1];
        terms = new int[2 * maxCount * maxCount];
        coefficients = new double[terms.length];
        cross = new double[states * maxCount];
        jointX = new double[states + maxCount];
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
        Arrays.fill(cross, 0, n * count, 0.0);
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, x, 0);
            for (int k = starts[j]; k < starts[j + 1]; k += 2) {
                int plus = terms[k] * n;
                int minus = terms[k + 1] * n;
                double multiple = coefficients[k];
                for (int i = 0; i < n; i++) {
                    cross[j * n + i] += multiple * (p[plus + i] - p[minus + i]);
                }
            }
            for (int i = j; i < count; i++) {
                covariance[j * count + i] = combine(i, cross, j * n);
            }
        }
    }

    /** Conditions the state that was projected on the combinations' integers. It may be the last result itself. */
    boolean condition(double[] x, double[] p, double[] integers) {
        int n = state.size;
        int joint = n + count;
        System.arraycopy(x, 0, jointX, 0, n);
        System.arraycopy(floats, 0, jointX, n, count);
        for (int i = 0; i < n; i++) {
            System.arraycopy(p, i * n + i, jointP, i * joint + i, n - i);
            for (int j = 0; j < count; j++) {
                jointP[i * joint + n + j] = cross[j * n + i];
            }
        }
        for (int j = 0; j < count; j++) {
            System.arraycopy(covariance, j * count + j, jointP, (n + j) * joint + n + j, count - j);
        }
        return conditioning.apply(n, count, jointX, jointP, integers, fixedX, fixedP) == Status.OK;
    }

    private double combine(int combination, double[] vector, int offset) {
        double sum = 0;
        for (int k = starts[combination]; k < starts[combination + 1]; k += 2) {
            sum += coefficients[k] * (vector[offset + terms[k]] - vector[offset + terms[k + 1]]);
        }
        return sum;
    }
}
