package org.phasefix.lambda;

import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Scratch;

/**
 * A factorisation U diag(d) U' of the covariance of the transformed ambiguities z = Z'a, with the integer steps that
 * change it.
 *
 * <p>A <em>level</em> is a place in the order of conditioning; level 0 is fixed first. A <em>slot</em> is a row of U,
 * where an ambiguity stays for good. Reordering changes {@code slotAt} and moves no data: U(slotAt[i], j) is the
 * regression of level i on the innovation of level j, for j &lt; i. The elements for j &gt; i are never read.
 */
final class Basis {
    /** The most that the steps may change the witness's norm: a tenth of the error that the solvers allow. */
    private static final double STEP_TOLERANCE = 1e-7;

    /** The steps' rounding cannot reach that while k times the square of the bound on inv(Z) is under this. */
    private static final double HARMLESS_GROWTH = 1e12;

    final Kernels kernels;
    int size;
    final int[] slotAt;

    /** The conditional variances d, by level. */
    final double[] variances;

    /** U. */
    final PaddedMatrix factor;

    final Floats floats;
    final Transform transform;

    /** The column of the transform that each slot stands for. */
    final int[] columnOf;

    /** An estimate of k, the condition number of the correlations before any step. */
    double condition;

    /**
     * M of {@link #decorrelate}, with a row for each slot; the levels whose columns are not zero; and their weights.
     */
    private final PaddedMatrix multiples;

    private final int[] sources;
    private final double[] weights;
    private final Witness witness;
    private boolean stepped;

    Basis(int capacity, Scratch scratch) {
        kernels = scratch.kernels();
        slotAt = new int[capacity];
        variances = new double[capacity];
        factor = new PaddedMatrix(capacity + 1, capacity + 1);
        floats = new Floats(capacity);
        transform = new Transform(capacity, kernels);
        columnOf = new int[capacity];
        multiples = scratch.matrix(Scratch.Kind.SMALL, capacity, capacity);
        sources = new int[capacity];
        weights = new double[capacity];
        witness = new Witness(capacity, this);
    }

    /** Takes up the factors that a {@link Factoriser} has written. */
    void start(int n, double estimatedCondition) {
        size = n;
        stepped = false;
        condition = estimatedCondition;
        floats.start(n);
    }

    /** Takes up factors that were made anew for the present Z. */
    void renew() {
        witness.start();
    }

    /** Says whether the steps so far have kept the integers exact, and the norms' digits. */
    boolean isSound() {
        return transform.isExact() && (!stepped || !isDelicate() || witness.error() <= STEP_TOLERANCE);
    }

    /** Says whether Z is large enough for rounding to matter, at this condition. */
    boolean isDelicate() {
        return !(condition * transform.inverseBound() * transform.inverseBound() < HARMLESS_GROWTH);
    }

    /** Returns det(Q)^(1 / 2n), which no step changes. */
    double adop() {
        double product = 1;
        long exponent = 0; // kept apart, so that one logarithm serves and nothing overflows
        for (int level = 0; level < size; level++) {
            double next = product * variances[level];
            if (!(next > 0x1p-500 && next < 0x1p500)) {
                int own = Math.getExponent(variances[level]);
                exponent += own + Math.getExponent(product);
                next = Math.scalb(product, -Math.getExponent(product)) * Math.scalb(variances[level], -own);
            }
            product = next;
        }
        return Math.exp((Math.log(product) + exponent * Math.log(2)) / (2 * size));
    }

    /** Returns the column of the transform that a level stands for. */
    int columnAt(int level) {
        return columnOf[slotAt[level]];
    }

    double floatAt(int level) {
        return floats.values[slotAt[level]];
    }

    /** Returns the regression of {@code level} on the innovation of an earlier level. */
    double regression(int level, int earlier) {
        return factor.get(slotAt[level], earlier);
    }

    /**
     * The integer Gauss transformation z(level) -= multiple z(earlier). Returns the sum of the squares of the
     * regressions on the levels before {@code earlier}.
     */
    double subtract(int level, int earlier, double multiple) {
        beforeStep();
        int target = slotAt[level];
        int source = slotAt[earlier];
        double[] u = factor.values();
        int stride = factor.stride();
        int end = earlier * stride + target;
        double squares = 0;
        for (int at = target, toSource = source - target; at < end; at += stride) {
            double regression = u[at] - multiple * u[at + toSource];
            u[at] = regression;
            squares += regression * regression;
        }
        u[end] -= multiple;
        follow(target, source, multiple);
        return squares;
    }

    /**
     * Brings every regression into [-1/2, 1/2], by U := (I - M) U. Column by column from the last, the multiples M are
     * what the later columns' multiples leave of U, rounded.
     */
    void decorrelate() {
        beforeStep();
        multiples.clear(size, size);
        double[] u = factor.values();
        double[] m = multiples.values();
        for (int earlier = size - 2, terms = 0; earlier >= 0; earlier--) {
            int column = earlier * factor.stride();
            int top = earlier * multiples.stride();
            for (int k = 0; k < terms; k++) {
                weights[k] = u[column + slotAt[sources[k]]];
            }
            kernels.combineColumns(multiples, 0, size, sources, weights, 0, terms, m, top);
            boolean used = false;
            for (int level = earlier + 1; level < size; level++) {
                int target = slotAt[level];
                double regression = u[column + target] - m[top + target];
                double multiple = Math.rint(regression);
                u[column + target] = regression - multiple;
                m[top + target] = multiple;
                if (multiple != 0) {
                    follow(target, slotAt[earlier], multiple);
                    used = true;
                }
            }
            sources[terms] = earlier;
            terms += used ? 1 : 0;
        }
    }

    /** Exchanges {@code level} and the next. */
    void exchange(int level) {
        int early = slotAt[level];
        int late = slotAt[level + 1];
        double regression = factor.get(late, level);
        double firstVariance = variances[level + 1] + regression * regression * variances[level];
        double share = variances[level] / firstVariance;
        double reversed = regression * share;
        variances[level + 1] *= share;
        variances[level] = firstVariance;
        slotAt[level] = late;
        slotAt[level + 1] = early;
        kernels.exchangeColumns(factor, level, regression, reversed, size);
        factor.set(early, level, reversed);
    }

    /** Most problems need no Gauss transformation, and so no witness. */
    private void beforeStep() {
        if (!stepped) {
            witness.start();
            stepped = true;
        }
    }

    /** Makes a Gauss transformation of U on all else. */
    private void follow(int target, int source, double multiple) {
        floats.subtract(target, source, multiple);
        witness.subtract(target, source, multiple);
        transform.subtract(columnOf[target], columnOf[source], multiple);
    }
}
