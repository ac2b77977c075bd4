package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.ExtendedMatrix;
import org.phasefix.kernel.spi.SparseColumns;

/**
 * Measurements given by their structure: sparse rows of the design matrix, in groups whose noise is independent of
 * every other group's. Fill it anew for each update; it allocates nothing after construction.
 *
 * {@snippet :
 * rows.clear();
 * rows.startGroup(referenceVariance);          // double differences share the reference's noise
 * rows.addRow(innovation, satelliteVariance);
 * rows.addPartial(state, derivative);
 * }
 */
public final class SparseMeasurements {
    int rowCount;
    final double[] innovations;
    final double[] variances;

    /** H, with a column for each row. */
    final SparseColumns partials;

    private int partialCount;
    int highestState;

    int groupCount;
    final int[] groupStart;
    final double[] sharedVariances;
    private final boolean[] simple;

    /** Further covariances, each of a row and an earlier row of its group, in the order of their groups. */
    final int[] covarianceStart;

    final short[] covarianceRows;
    final short[] covarianceColumns;
    final double[] covariances;

    /** Makes room for {@code maxRows} rows with {@code maxPartials} partial derivatives among them all. */
    public SparseMeasurements(int maxRows, int maxPartials) {
        this(maxRows, maxPartials, maxRows * (maxRows - 1) / 2);
    }

    /** The same with room for only so many calls of {@link #addCovariance}, which may be none. */
    public SparseMeasurements(int maxRows, int maxPartials, int maxCovariances) {
        Checks.size("maxRows", maxRows, 1, Checks.MAX_DIMENSION);
        Checks.size("maxPartials", maxPartials, 1, Checks.MAX_DIMENSION * Checks.MAX_DIMENSION);
        Checks.size("maxCovariances", maxCovariances, 0, Checks.MAX_DIMENSION * Checks.MAX_DIMENSION);
        innovations = new double[maxRows];
        variances = new double[maxRows];
        partials = new SparseColumns(maxRows, maxPartials);
        groupStart = new int[maxRows + 2];
        sharedVariances = new double[maxRows + 1];
        simple = new boolean[maxRows + 1];
        covarianceStart = new int[maxRows + 2];
        covarianceRows = new short[maxCovariances];
        covarianceColumns = new short[maxCovariances];
        covariances = new double[maxCovariances];
        clear();
    }

    /** Removes every row. Rows added before any {@link #startGroup} share no noise. */
    public void clear() {
        rowCount = 0;
        partialCount = 0;
        highestState = 0;
        groupCount = 1;
        groupStart[1] = 0;
        covarianceStart[1] = 0;
        sharedVariances[0] = 0;
        simple[0] = true;
    }

    /** Starts a group whose rows have one noise term of this variance in common, beside their own. */
    public void startGroup(double sharedVariance) {
        if (groupStart[groupCount - 1] < rowCount) {
            groupStart[groupCount + 1] = rowCount;
            covarianceStart[groupCount + 1] = covarianceStart[groupCount];
            groupCount++;
        }
        sharedVariances[groupCount - 1] = sharedVariance;
        simple[groupCount - 1] = sharedVariance >= 0 && sharedVariance <= Double.MAX_VALUE;
    }

    /**
     * Adds a row to the current group and returns its index.
     *
     * @param innovation the measurement less its prediction
     * @param variance of the row's own noise, without the group's shared variance
     */
    public int addRow(double innovation, double variance) {
        if (rowCount == innovations.length) {
            throw new IllegalArgumentException("there is room for only " + rowCount + " rows");
        }
        innovations[rowCount] = innovation;
        variances[rowCount] = variance;
        if (!(variance > 0 && variance <= Double.MAX_VALUE)) {
            simple[groupCount - 1] = false;
        }
        partials.starts[rowCount + 1] = partials.starts[rowCount];
        partials.leading[LEADING * rowCount] = 0;
        partials.leading[LEADING * rowCount + 1] = 0;
        partials.leading[LEADING * rowCount + 2] = 0;
        groupStart[groupCount] = rowCount + 1;
        return rowCount++;
    }

    /** Adds to the last row its derivative by a state. Derivatives by the same state add up. */
    public void addPartial(int state, double derivative) {
        int next = partials.starts[rowCount];
        if (rowCount == 0 || state < 0 || partialCount == partials.rows.length) {
            throw refusedPartial(state);
        }
        partialCount++;
        highestState = Math.max(highestState, state);
        if (state < LEADING) {
            partials.leading[LEADING * (rowCount - 1) + state] += derivative;
        } else {
            partials.rows[next] = state;
            partials.values[next] = derivative;
            partials.starts[rowCount] = next + 1;
        }
    }

    /** Adds a covariance between the last row and an earlier row of its group, for noise of any other form. */
    public void addCovariance(int earlierRow, double covariance) {
        Checks.size("earlierRow", earlierRow, groupStart[groupCount - 1], rowCount - 2);
        int next = covarianceStart[groupCount];
        Checks.size("the number of covariances", next + 1, 1, covariances.length);
        covarianceRows[next] = (short) (rowCount - 1);
        covarianceColumns[next] = (short) earlierRow;
        covariances[next] = covariance;
        simple[groupCount - 1] = false;
        covarianceStart[groupCount] = next + 1;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    int groupSize(int group) {
        return groupStart[group + 1] - groupStart[group];
    }

    /** Returns where the listed partials of a group start. Those of the last end at {@link #groupCount}. */
    int listStart(int group) {
        return partials.starts[groupStart[group]];
    }

    /** Says whether the group's noise is its own and shared variances alone, all of them proper. */
    boolean isSimple(int group) {
        return simple[group];
    }

    boolean isFinite() {
        return Checks.allFinite(innovations, 0, rowCount)
                && Checks.allFinite(variances, 0, rowCount)
                && Checks.allFinite(partials.leading, 0, LEADING * rowCount)
                && Checks.allFinite(partials.values, 0, listStart(groupCount))
                && Checks.allFinite(sharedVariances, 0, groupCount)
                && Checks.allFinite(covariances, 0, covarianceStart[groupCount]);
    }

    /** Adds the lower triangle of the group's noise covariance to a matrix, starting at element {@code corner}. */
    void addNoise(int group, double[] matrix, int corner, int stride) {
        int first = groupStart[group];
        int size = groupSize(group);
        double shared = sharedVariances[group];
        for (int j = 0, column = corner; j < size; j++, column += stride) {
            matrix[column + j] += variances[first + j] + shared;
            for (int i = j + 1; i < size; i++) {
                matrix[column + i] += shared;
            }
        }
        for (int k = covarianceStart[group]; k < covarianceStart[group + 1]; k++) {
            matrix[corner + (covarianceColumns[k] - first) * stride + covarianceRows[k] - first] += covariances[k];
        }
    }

    /** Adds the same to a matrix of the group's size. */
    void addNoise(int group, ExtendedMatrix matrix) {
        int first = groupStart[group];
        for (int j = 0; j < groupSize(group); j++) {
            matrix.add(j, j, variances[first + j]);
            for (int i = j; i < groupSize(group); i++) {
                matrix.add(i, j, sharedVariances[group]);
            }
        }
        for (int k = covarianceStart[group]; k < covarianceStart[group + 1]; k++) {
            matrix.add(covarianceRows[k] - first, covarianceColumns[k] - first, covariances[k]);
        }
    }

    private IllegalArgumentException refusedPartial(int state) {
        if (rowCount == 0) {
            return new IllegalArgumentException("add a row before its partial derivatives");
        }
        return new IllegalArgumentException(
                state < 0
                        ? "a state index must not be negative, but is " + state
                        : "there is room for only " + partials.rows.length + " partial derivatives");
    }
}
