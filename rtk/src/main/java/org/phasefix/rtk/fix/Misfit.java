package org.phasefix.rtk.fix;

import java.util.Arrays;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.rtk.common.Median;
import org.phasefix.rtk.common.Setup;

/** The inverse covariance of the loaded floats, and what it says of an integer vector. */
final class Misfit {
    /** inv(Q), n x n. */
    final double[] precision;

    /** inv(Q) e, with e the floats less the integers last weighed. */
    final double[] weighted;

    /** For each double difference, what freeing its channel or its reference would take off the norm last tested. */
    final double[] gains;

    final double[] referenceGains;

    private final double[] scratch;
    private final IntegerCombinations combinations;
    private final LinearAlgebra algebra;
    private boolean inverted;

    Misfit(Setup setup, IntegerCombinations combinations, LinearAlgebra algebra) {
        this.combinations = combinations;
        this.algebra = algebra;
        precision = new double[setup.maxChannels() * setup.maxChannels()];
        weighted = new double[setup.maxChannels()];
        gains = new double[weighted.length];
        referenceGains = new double[weighted.length];
        scratch = new double[weighted.length];
    }

    /** Notes that other floats have been loaded. */
    void expire() {
        inverted = false;
    }

    /** Returns e' inv(Q) e, or NaN if the covariance is not definite. */
    double weigh(double[] integers) {
        int n = combinations.count();
        inverted = inverted || algebra.invert(n, combinations.covariance, precision) == Status.OK;
        double norm = inverted ? 0 : Double.NaN;
        for (int j = 0; inverted && j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += precision[j * n + i] * (combinations.floats[i] - integers[i]);
            }
            weighted[j] = sum;
            norm += sum * (combinations.floats[j] - integers[j]);
        }
        return norm;
    }

    /**
     * Baarda's test for a bias in each channel: (c' inv(Q) e)^2 / (c' inv(Q) c). Returns the typical gain, which is 1
     * by the model and is not swayed by outliers, or NaN.
     */
    double testChannels(Selection set, double[] integers) {
        int n = set.size();
        if (Double.isNaN(weigh(integers))) {
            return Double.NaN;
        }
        for (int first = 0, end; first < n; first = end) {
            for (end = first; end < n && set.reference(end) == set.reference(first); end++) {
                gains[end] = gain(end, end + 1, n);
            }
            Arrays.fill(referenceGains, first, end, gain(first, end, n));
        }
        System.arraycopy(gains, 0, scratch, 0, n);
        return Median.of(scratch, n) / Median.OF_SQUARED_NORMAL;
    }

    /** Returns about the norm that is left if no channel may cost more than a limit, as if those beyond were faulty. */
    double normWithoutFaults(Selection set, double[] integers, double limit) {
        double norm = weigh(integers);
        testChannels(set, integers);
        double left = norm;
        for (int i = 0; i < set.size(); i++) {
            left -= Math.max(0, gains[i] - limit);
        }
        return Math.max(left, Math.min(norm, set.size()));
    }

    /** For a bias that enters a range of differences, as that of a reference does. */
    private double gain(int first, int end, int n) {
        double sum = 0;
        double weight = 0;
        for (int j = first; j < end; j++) {
            sum += weighted[j];
            for (int i = first; i < end; i++) {
                weight += precision[j * n + i];
            }
        }
        return sum * sum / weight;
    }
}
