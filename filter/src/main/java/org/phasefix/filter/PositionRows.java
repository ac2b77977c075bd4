package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

/** {@link RowCompression}'s sums for rows of the first three states alone, with no loop over the columns. */
final class PositionRows {
    private static final int WIDTH = RowCompression.WIDTH;

    private PositionRows() {}

    static void accumulate(SparseMeasurements rows, int group, double[] normal) {
        double[] h = rows.partials.leading;
        double meanVariance = rows.sharedVariances[group];
        double meanX = 0;
        double meanY = 0;
        double meanZ = 0;
        double meanV = 0;
        for (int row = rows.groupStart[group], end = rows.groupStart[group + 1]; row < end; row++) {
            double x = h[LEADING * row] - meanX;
            double y = h[LEADING * row + 1] - meanY;
            double z = h[LEADING * row + 2] - meanZ;
            double v = rows.innovations[row] - meanV;
            double weight = 1 / (rows.variances[row] + meanVariance);
            addOuterProduct(normal, weight, x, y, z, v);
            double gain = meanVariance * weight;
            meanX += gain * x;
            meanY += gain * y;
            meanZ += gain * z;
            meanV += gain * v;
            meanVariance = gain * rows.variances[row];
        }
    }

    private static void addOuterProduct(double[] normal, double weight, double x, double y, double z, double v) {
        normal[0] += weight * x * x;
        normal[1] += weight * x * y;
        normal[2] += weight * x * z;
        normal[3] += weight * x * v;
        normal[WIDTH + 1] += weight * y * y;
        normal[WIDTH + 2] += weight * y * z;
        normal[WIDTH + 3] += weight * y * v;
        normal[2 * WIDTH + 2] += weight * z * z;
        normal[2 * WIDTH + 3] += weight * z * v;
    }
}
