package org.phasefix.kernel.spi;

/**
 * Columns with few elements, such as a receiver's partial derivatives. Nearly all of those touch the position, so the
 * three leading rows are held densely, and only the others are listed.
 */
public final class SparseColumns {
    public static final int LEADING = 3;

    /** The leading elements, column after column. */
    public final double[] leading;

    /** Column j lists its other elements from starts[j] to before starts[j + 1]. */
    public final int[] starts;

    public final int[] rows;
    public final double[] values;

    public SparseColumns(int maxColumns, int maxListed) {
        leading = new double[LEADING * maxColumns];
        starts = new int[maxColumns + 1];
        rows = new int[maxListed];
        values = new double[maxListed];
    }
}
