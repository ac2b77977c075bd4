package org.phasefix.kernel.spi;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column-major workspace whose columns are padded to whole vectors and whose width is padded to whole panels, so that
 * no loop needs a mask or a tail. Padding is computed along with the rest and never flows into a real element.
 */
public final class PaddedMatrix {
    /** Rows come in multiples of the widest vector. */
    public static final int ROW_BLOCK = 8;

    /** Columns come in panels of this width. */
    public static final int PANEL = 4;

    private final double[] values;
    private @Nullable MemorySegment segment;
    private int stride;

    /** The diagonal block of the panel being solved, row by row, with its diagonal inverted; then its diagonal. */
    final double[] triangle = new double[PANEL * (PANEL + 1) / 2 + PANEL];

    public PaddedMatrix(int maxRows, int maxColumns) {
        this(new double[length(maxRows, maxColumns)]);
    }

    PaddedMatrix(double[] values) {
        this.values = values;
    }

    static int length(int maxRows, int maxColumns) {
        return (padRows(maxRows) + ROW_BLOCK) * padColumns(maxColumns);
    }

    public static int padRows(int rows) {
        return (rows + ROW_BLOCK - 1) & -ROW_BLOCK;
    }

    public static int padColumns(int columns) {
        return (columns + PANEL - 1) & -PANEL;
    }

    public double[] values() {
        return values;
    }

    /** Returns {@link #values} as native code takes them. */
    public MemorySegment segment() {
        if (segment == null) { // which spares other back ends the start of the foreign API
            segment = MemorySegment.ofArray(values);
        }
        return segment;
    }

    /** Returns the distance between columns in {@link #values}. */
    public int stride() {
        return stride;
    }

    /** Sets the height. The contents become arbitrary. */
    public void reshape(int rows) {
        int padded = padRows(rows);
        // A stride of 512 bytes would put a whole row into a few cache sets.
        stride = padded % 64 == 0 ? padded + ROW_BLOCK : padded;
    }

    /** Sets the shape and zeroes the matrix. That also clears the padding, where a stale denormal would be slow. */
    public void clear(int rows, int columns) {
        reshape(rows);
        Arrays.fill(values, 0, stride * padColumns(columns), 0.0);
    }

    /** Zeroes the columns that pad a width to whole panels. */
    public void clearLastPanel(int columns) {
        Arrays.fill(values, stride * columns, stride * padColumns(columns), 0.0);
    }

    public double get(int row, int column) {
        return values[column * stride + row];
    }

    public void set(int row, int column, double value) {
        values[column * stride + row] = value;
    }

    /** Copies the lower triangle of an unpadded n x n matrix into the top left corner. */
    public void loadLower(int n, double[] source) {
        loadLower(n, source, 0, n);
    }

    /** The same for a block of a larger matrix, which starts at element {@code corner}. */
    public void loadLower(int n, double[] source, int corner, int sourceStride) {
        for (int j = 0; j < n; j++) {
            System.arraycopy(source, corner + j * sourceStride + j, values, j * stride + j, n - j);
        }
    }
}
