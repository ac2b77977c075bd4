package org.phasefix.filter;

import static org.phasefix.kernel.spi.SparseColumns.LEADING;

import java.util.Arrays;
import org.phasefix.kernel.spi.SparseColumns;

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
    private final double[] mean = new double[WIDTH];

    /** One row: its partials by the common states, and its innovation. */
    private final double[] dense = new double[WIDTH];

    private final SparseMeasurements compressed;
    private int commonCount;

    RowCompression(int maxStates, int maxRows) {
        uses = new int[Math.max(maxStates, LEADING)];
        places = new int[uses.length];
        absorbed = new boolean[maxRows + 1];
        compressed = new SparseMeasurements(MAX_COMMON, MAX_COMMON * MAX_COMMON);
    }

    /** Returns the rows that stand in for the groups that {@link #absorbs}; they are empty if nothing is gained. */
    SparseMeasurements compress(int n, SparseMeasurements rows) {
        compressed.clear();
        if ((choosePositionRows(rows) > commonCount && factorise(rows, true))
                || (chooseCommonRows(n, rows) > commonCount && factorise(rows, false))) {
            emit();
        }
        return compressed;
    }

    boolean absorbs(int group) {
        return compressed.rowCount > 0 && absorbed[group];
    }

    /** The usual case, which is found without a count: rows of the leading states alone. Returns their number. */
    private int choosePositionRows(SparseMeasurements rows) {
        commonCount = LEADING;
        for (int state = 0; state < commonCount; state++) {
            common[state] = state;
        }
        int count = 0;
        for (int group = 0; group < rows.groupCount; group++) {
            absorbed[group] = rows.isSimple(group) && rows.listStart(group) == rows.listStart(group + 1);
            count += absorbed[group] ? rows.groupSize(group) : 0;
        }
        return count;
    }

    private int chooseCommonRows(int n, SparseMeasurements rows) {
        if (rows.listStart(rows.groupCount) > MAX_COMMON * rows.rowCount) { // most rows are too long
            return 0;
        }
        findCommonStates(n, rows);
        int count = 0;
        for (int group = 0; group < rows.groupCount; group++) {
            absorbed[group] = rows.isSimple(group) && touchesOnlyCommon(rows, group);
            count += absorbed[group] ? rows.groupSize(group) : 0;
        }
        return count;
    }

    /** Sums the chosen groups' normal equations and factorises them; false if that would lose digits. */
    private boolean factorise(SparseMeasurements rows, boolean positionOnly) {
        Arrays.fill(normal, 0, commonCount * WIDTH, 0.0);
        for (int group = 0; group < rows.groupCount; group++) {
            if (absorbed[group] && positionOnly) {
                PositionRows.accumulate(rows, group, normal);
            } else if (absorbed[group]) {
                accumulate(rows, group);
            }
        }
        return factoriseNormal();
    }

    /** A state is common if more than half of the rows touch it. */
    private void findCommonStates(int n, SparseMeasurements rows) {
        SparseColumns h = rows.partials;
        Arrays.fill(uses, 0, Math.max(n, LEADING), 0);
        for (int k = 0; k < LEADING * rows.rowCount; k++) {
            uses[k % LEADING] += h.leading[k] != 0 ? 1 : 0;
        }
        for (int k = 0, end = rows.listStart(rows.groupCount); k < end; k++) {
            uses[h.rows[k]]++;
        }
        commonCount = 0;
        for (int state = 0; state < Math.max(n, LEADING); state++) {
            places[state] = -1;
            if (2 * uses[state] > rows.rowCount && commonCount < MAX_COMMON) {
                places[state] = commonCount;
                common[commonCount++] = state;
            }
        }
    }

    private boolean touchesOnlyCommon(SparseMeasurements rows, int group) {
        SparseColumns h = rows.partials;
        for (int k = rows.listStart(group), end = rows.listStart(group + 1); k < end; k++) {
            if (places[h.rows[k]] < 0) {
                return false;
            }
        }
        for (int k = LEADING * rows.groupStart[group]; k < LEADING * rows.groupStart[group + 1]; k++) {
            if (h.leading[k] != 0 && places[k % LEADING] < 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Adds a group to the normal equations. Its shared noise is taken out by a running mean (Welford): each row less
     * the mean of those before it is independent of them.
     */
    private void accumulate(SparseMeasurements rows, int group) {
        SparseColumns h = rows.partials;
        Arrays.fill(mean, 0);
        double meanVariance = rows.sharedVariances[group];
        for (int row = rows.groupStart[group]; row < rows.groupStart[group + 1]; row++) {
            Arrays.fill(dense, 0);
            for (int place = 0; place < commonCount && common[place] < LEADING; place++) {
                dense[place] = h.leading[LEADING * row + common[place]];
            }
            for (int k = h.starts[row]; k < h.starts[row + 1]; k++) {
                dense[places[h.rows[k]]] += h.values[k];
            }
            dense[commonCount] = rows.innovations[row];
            double weight = 1 / (rows.variances[row] + meanVariance);
            double gain = meanVariance * weight;
            for (int a = commonCount; a >= 0; a--) {
                dense[a] -= mean[a];
                mean[a] += gain * dense[a];
                for (int b = a; b <= commonCount; b++) {
                    normal[a * WIDTH + b] += weight * dense[a] * dense[b];
                }
            }
            meanVariance = gain * rows.variances[row];
        }
    }

    /** Cholesky of N in place. The extra row b' becomes (inv(L) b)'. */
    private boolean factoriseNormal() {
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
