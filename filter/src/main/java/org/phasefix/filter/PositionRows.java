package org.phasefix.filter;

/** {@link RowCompression}'s sums for rows of the first three states alone, with no loop over the columns. */
final class PositionRows {
    private static final int WIDTH = RowCompression.WIDTH;

    private PositionRows() {}

    /** Says whether such rows fill a group. */
    static boolean fill(SparseMeasurements rows, int group) {
        for (int row = rows.groupStart[group]; row < rows.groupStart[group + 1]; row++) {
            int k = rows.rowStart[row];
            if (rows.rowStart[row + 1] != k + 3
                    || rows.states[k] != 0
                    || rows.states[k + 1] != 1
                    || rows.states[k + 2] != 2) {
                return false;
            }
        }
        return true;
    }

    /**
     * Adds a group to the normal equations. Its shared noise is taken out by a running mean (Welford): each row
     * less the mean of those before it is independent of them.
     */
    static void accumulate(SparseMeasurements rows, int group, double[] normal) {
        double meanVariance = rows.sharedVariances[group];
        double meanX = 0;
        double meanY = 0;
        double meanZ = 0;
        double meanV = 0;
        for (int row = rows.groupStart[group]; row < rows.groupStart[group + 1]; row++) {
            int k = rows.rowStart[row];
            double x = rows.partials[k] - meanX;
            double y = rows.partials[k + 1] - meanY;
            double z = rows.partials[k + 2] - meanZ;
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
