package org.phasefix.filter;

import java.util.Arrays;

/**
 * Replaces many rows that touch the same few states with one row per state that carries the same information. On a
 * short baseline every code row touches only the position, so half of all rows become three.
 *
 * <p>With N = H inv(R) H' = L L' and b = H inv(R) v summed over those rows, the new rows are L' with innovations
 * inv(L) b and unit noise.
 */
final class RowCompression {
    private static final int MAX_COMMON = 9;

    /** Width of the normal equations: the common states, then the innovation. */
    static final int WIDTH = MAX_COMMON + 1;

    /** Normal equations square the condition number, so they are used only while they lose few digits. */
    private static final double LEAST_PIVOT_SHARE = 1e-4;

    private final int[] uses;

    /** For each state, its place among the common states, or -1. */
    private final int[] places;

    private final int[] common = new int[MAX_COMMON];
    private final boolean[] absorbed;
    private final double[] normal = new double[WIDTH * WIDTH];
    private final double[] scales = new double[WIDTH];
    private final double[] weights;

    /** The rows of one group, a column per common state and one for the innovations. */
    private final double[] dense;

    private final SparseMeasurements compressed;
    private int commonCount;

    RowCompression(int maxStates, int maxRows) {
        uses = new int[maxStates];
        places = new int[maxStates];
        absorbed = new boolean[maxRows + 1];
        weights = new double[maxRows + 1];
        dense = new double[(maxRows + 1) * WIDTH];
        compressed = new SparseMeasurements(MAX_COMMON, MAX_COMMON * MAX_COMMON);
    }

    /** Returns the rows that stand in for the groups that {@link #absorbs}; they are empty if nothing is gained. */
    SparseMeasurements compress(int n, SparseMeasurements rows) {
        compressed.clear();
        int absorbedRows = absorbPositionRows(rows);
        if (absorbedRows == 0) {
            absorbedRows = absorbCommonRows(n, rows);
        }
        if (absorbedRows > commonCount && factorise()) {
            emit();
        }
        return compressed;
    }

    boolean absorbs(int group) {
        return compressed.rowCount > 0 && absorbed[group];
    }

    /** The usual case, which is found without a count: rows of the first three states alone. Returns their number. */
    private int absorbPositionRows(SparseMeasurements rows) {
        commonCount = 3;
        for (int state = 0; state < commonCount; state++) {
            common[state] = state;
        }
        Arrays.fill(normal, 0, commonCount * WIDTH, 0.0);
        int count = 0;
        for (int group = 0; group < rows.groupCount; group++) {
            absorbed[group] = rows.isSimple(group) && PositionRows.fill(rows, group);
            if (absorbed[group]) {
                PositionRows.accumulate(rows, group, normal);
                count += rows.groupStart[group + 1] - rows.groupStart[group];
            }
        }
        return count;
    }

    private int absorbCommonRows(int n, SparseMeasurements rows) {
        findCommonStates(n, rows);
        Arrays.fill(normal, 0, commonCount * WIDTH, 0.0);
        int count = 0;
        for (int group = 0; group < rows.groupCount; group++) {
            absorbed[group] = touchesOnlyCommon(rows, group) && rows.isSimple(group);
            if (absorbed[group]) {
                accumulate(rows, group);
                count += rows.groupStart[group + 1] - rows.groupStart[group];
            }
        }
        return count;
    }

    /** A state is common if more than half of the rows touch it. */
    private void findCommonStates(int n, SparseMeasurements rows) {
        Arrays.fill(uses, 0, n, 0);
        for (int k = 0, end = rows.partialCount(); k < end; k++) {
            uses[rows.states[k]]++;
        }
        commonCount = 0;
        for (int state = 0; state < n; state++) {
            places[state] = -1;
            if (2 * uses[state] > rows.rowCount && commonCount < MAX_COMMON) {
                places[state] = commonCount;
                common[commonCount++] = state;
            }
        }
    }

    private boolean touchesOnlyCommon(SparseMeasurements rows, int group) {
        int end = rows.rowStart[rows.groupStart[group + 1]];
        for (int k = rows.rowStart[rows.groupStart[group]]; k < end; k++) {
            if (places[rows.states[k]] < 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Noise shared by a group acts as one more row, of zeros, after which every row is independent but has an unknown
     * offset. Taking out the weighted mean removes the offset without cancellation.
     */
    private void accumulate(SparseMeasurements rows, int group) {
        int first = rows.groupStart[group];
        int size = rows.groupStart[group + 1] - first;
        int height = size + 1;
        int width = commonCount + 1;
        Arrays.fill(dense, 0, height * width, 0.0);
        double totalWeight = 0;
        for (int i = 0; i < size; i++) {
            for (int k = rows.rowStart[first + i]; k < rows.rowStart[first + i + 1]; k++) {
                dense[places[rows.states[k]] * height + i] += rows.partials[k];
            }
            dense[commonCount * height + i] = rows.innovations[first + i];
            weights[i] = 1 / rows.variances[first + i];
            totalWeight += weights[i];
        }
        double shared = rows.sharedVariances[group];
        weights[size] = shared > 0 ? 1 / shared : 0;
        double meanScale = shared / (1 + shared * totalWeight);
        for (int column = 0; column < height * width; column += height) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += weights[i] * dense[column + i];
            }
            for (int i = 0; i < height; i++) {
                dense[column + i] -= sum * meanScale;
            }
        }
        for (int a = 0; a < commonCount; a++) {
            for (int b = a; b < width; b++) {
                double sum = 0;
                for (int i = 0; i < height; i++) {
                    sum += weights[i] * dense[a * height + i] * dense[b * height + i];
                }
                normal[a * WIDTH + b] += sum;
            }
        }
    }

    /** Cholesky of N in place. The extra row b' becomes (inv(L) b)'. */
    private boolean factorise() {
        for (int j = 0; j < commonCount; j++) {
            scales[j] = normal[j * WIDTH + j];
        }
        for (int j = 0; j < commonCount; j++) {
            double pivot = normal[j * WIDTH + j];
            if (!(pivot > LEAST_PIVOT_SHARE * scales[j])) {
                return false;
            }
            double scale = 1 / Math.sqrt(pivot);
            for (int i = j; i <= commonCount; i++) {
                normal[j * WIDTH + i] *= scale;
            }
            for (int k = j + 1; k < commonCount; k++) {
                for (int i = k; i <= commonCount; i++) {
                    normal[k * WIDTH + i] -= normal[j * WIDTH + i] * normal[j * WIDTH + k];
                }
            }
        }
        return true;
    }

    private void emit() {
        for (int j = 0; j < commonCount; j++) {
            compressed.addRow(normal[j * WIDTH + commonCount], 1);
            for (int i = j; i < commonCount; i++) {
                compressed.addPartial(common[i], normal[j * WIDTH + i]);
            }
        }
    }
}
