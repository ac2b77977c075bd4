package org.phasefix.rtk.screen;

import org.phasefix.rtk.common.Median;

/**
 * How much noisier or quieter than its model an observable is at this site, as a factor on the variance. It follows
 * the residuals slowly, and stays near the model until they have told it enough.
 */
final class NoiseScale {
    /** What the model counts for at the start, and the most that the past counts for, in degrees of freedom. */
    private static final double MODEL_WEIGHT = 10;

    private static final double MEMORY = 300;
    private static final double GREATEST = 400;

    private final double least;
    private final double[] squares;
    private int count;
    private double factor = 1;
    private double weight = MODEL_WEIGHT;

    NoiseScale(int maxCount, double least) {
        squares = new double[maxCount];
        this.least = least;
    }

    double factor() {
        return Math.max(factor, least);
    }

    /** Says whether the residuals are more than four times what the model expects. */
    boolean isFarAboveModel() {
        return factor > 4 * 4;
    }

    void forget() {
        factor = 1;
        weight = MODEL_WEIGHT;
    }

    /** Notes a squared residual over the variance that it had with the present factor. */
    void add(double standardisedSquare) {
        squares[count++] = standardisedSquare;
    }

    /** Learns from the residuals noted. Their median is not swayed by outliers. */
    void learn(int redundancy) {
        if (redundancy > 0 && count > 0) {
            double seen = Math.min(GREATEST, factor() * Median.of(squares, count) / Median.OF_SQUARED_NORMAL);
            weight = Math.min(weight + redundancy, Math.max(MEMORY, redundancy));
            factor += (seen - factor) * redundancy / weight;
        }
        count = 0;
    }
}
