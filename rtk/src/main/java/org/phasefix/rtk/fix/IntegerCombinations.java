package org.phasefix.rtk.fix;

import java.util.Arrays;
import org.phasefix.filter.FixedSolution;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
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
    private final FixedSolution conditioning;
    private final int[] starts;
    private final int[] terms;
    private final double[] coefficients;

    /** P D', a column per combination. The JIT vectorises loops over whole arrays, and not over slices of one. */
    private final double[][] cross;

    /** A column of P. */
    private final double[] subtracted;

    private final double[] jointX;
    private final double[] jointP;
    private final double[] block;
    private final boolean wholeCovariance;
    private int count;

    IntegerCombinations(Estimate estimate, int maxCount, boolean wholeCovariance, Backend backend) {
        this.wholeCovariance = wholeCovariance;
        int kept = wholeCovariance ? estimate.capacity() : estimate.motionStates();
        block = new double[kept * kept];
        this.estimate = estimate;
        int states = estimate.capacity();
        floats = new double[maxCount];
        covariance = new double[maxCount * maxCount];
        fixedX = new double[states];
        fixedP = new double[states * states];
        conditioning = new FixedSolution(kept, maxCount, backend);
        starts = new int[maxCount + 1];
        terms = new int[2 * maxCount * maxCount];
        coefficients = new double[terms.length];
        cross = new double[maxCount][states];
        subtracted = new double[states];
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
        terms[next] = estimate.ambiguityIndex(channel);
        coefficients[next] = multiple;
        terms[next + 1] = estimate.ambiguityIndex(reference);
        coefficients[next + 1] = -multiple;
        starts[count] = next + 2;
    }

    /** Computes the floats D x and their covariance D P D'. */
    void project(double[] x, double[] p) {
        boolean plain = isPlain();
        for (int j = 0; j < count; j++) {
            floats[j] = combine(j, x);
            double[] column = cross[j];
            if (plain) {
                subtractColumns(p, j);
                for (int i = j; i < count; i++) {
                    covariance[j * count + i] = column[terms[2 * i]] - column[terms[2 * i + 1]];
                }
            } else {
                sumColumns(p, j);
                for (int i = j; i < count; i++) {
                    covariance[j * count + i] = combine(i, column);
                }
            }
        }
    }

    /**
     * Conditions the state that was projected on the combinations' integers. Of the covariance only the motion states'
     * block is worked out, unless a second stage needs it all.
     */
    boolean condition(double[] x, double[] p, double[] integers) {
        int n = estimate.size();
        int kept = wholeCovariance ? n : estimate.motionStates();
        int joint = kept + count;
        System.arraycopy(x, 0, jointX, 0, kept);
        System.arraycopy(floats, 0, jointX, kept, count);
        for (int i = 0; i < kept; i++) {
            System.arraycopy(p, i * n + i, jointP, i * joint + i, kept - i);
            for (int j = 0; j < count; j++) {
                jointP[i * joint + kept + j] = cross[j][i];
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
            double[] column = cross[j];
            for (int i = kept; i < n; i++) {
                fixedX[i] -= weight * column[i];
            }
        }
        return true;
    }

    /** Says whether each combination is one double difference, as it is unless a part is being fixed. */
    private boolean isPlain() {
        boolean plain = starts[count] == 2 * count;
        for (int j = 0; plain && j < count; j++) {
            plain = coefficients[2 * j] == 1;
        }
        return plain;
    }

    private void subtractColumns(double[] p, int combination) {
        int n = estimate.size();
        int reference = terms[2 * combination + 1];
        if (combination == 0 || reference != terms[2 * combination - 1]) {
            System.arraycopy(p, reference * n, subtracted, 0, n);
        }
        double[] column = cross[combination];
        System.arraycopy(p, terms[2 * combination] * n, column, 0, n);
        for (int i = 0; i < n; i++) {
            column[i] -= subtracted[i];
        }
    }

    private void sumColumns(double[] p, int combination) {
        int n = estimate.size();
        double[] column = cross[combination];
        Arrays.fill(column, 0, n, 0.0);
        for (int k = starts[combination]; k < starts[combination + 1]; k += 2) {
            for (int i = 0; i < n; i++) {
                column[i] += coefficients[k] * (p[terms[k] * n + i] - p[terms[k + 1] * n + i]);
            }
        }
    }

    private double combine(int combination, double[] vector) {
        double sum = 0;
        for (int k = starts[combination]; k < starts[combination + 1]; k += 2) {
            sum += coefficients[k] * (vector[terms[k]] - vector[terms[k + 1]]);
        }
        return sum;
    }
}
