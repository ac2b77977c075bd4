package org.phasefix.kernel.spi;

/**
 * The lower triangle of a symmetric matrix in {@link DoubleDouble}s, and Gaussian elimination on it. A kernel repeats
 * its work here when doubles would leave too few digits. Only elements with row &gt;= column exist.
 */
public final class ExtendedMatrix {
    /** Column after column, each from its diagonal down. */
    private final ExtendedArray elements;

    private final ExtendedArray pivotColumn;
    private final DoubleDouble reciprocal = new DoubleDouble();
    private final DoubleDouble multiple = new DoubleDouble();
    private int order;

    ExtendedMatrix(int maxOrder, ExtendedArray elements) {
        this.elements = elements;
        pivotColumn = new ExtendedArray(maxOrder);
    }

    /** Sets the order and zeroes the matrix. */
    public void clear(int n) {
        order = n;
        elements.clear(n * (n + 1) / 2);
    }

    /** Adds the lower triangle of an n x n matrix, which starts at element {@code corner}, to the top left corner. */
    public void addLower(int n, double[] source, int corner, int stride) {
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                add(i, j, source[corner + j * stride + i]);
            }
        }
    }

    public void add(int row, int column, double term) {
        elements.add(at(row, column), term);
    }

    public void addProduct(int row, int column, DoubleDouble weight, double factor) {
        elements.addProduct(at(row, column), weight, factor);
    }

    /** Returns the nearest double. */
    public double get(int row, int column) {
        return elements.get(at(row, column));
    }

    /** Copies an element into a number, and returns that. */
    public DoubleDouble get(int row, int column, DoubleDouble into) {
        return elements.get(at(row, column), into);
    }

    /**
     * A step of A = U D U', with U unit lower triangular: the pivot stays as d(k), the rest of its column becomes U's,
     * and the later columns become the Schur complement.
     */
    public void eliminate(int k) {
        subtractOuterProduct(k, k + 1);
    }

    /**
     * The same step on the earlier rows and columns too. Sweeping the pivots of A turns [A .; B C] into [-inv(A) .; B
     * inv(A), C - B inv(A) B'].
     */
    public void sweep(int k) {
        subtractOuterProduct(k, 0);
        elements.set(at(k, k), reciprocal.negate());
    }

    private void subtractOuterProduct(int k, int first) {
        reciprocal.set(1).divide(get(k, k, multiple));
        for (int i = first; i < order; i++) {
            pivotColumn.set(i, i == k ? multiple.set(0) : get(Math.max(i, k), Math.min(i, k), multiple));
        }
        for (int j = first; j < order; j++) {
            if (j != k) {
                pivotColumn.get(j, multiple).multiply(reciprocal);
                elements.set(at(Math.max(j, k), Math.min(j, k)), multiple);
                elements.addScaled(at(j, j), multiple.negate(), pivotColumn, j, order - j);
            }
        }
    }

    private int at(int row, int column) {
        return column * order - column * (column + 1) / 2 + row;
    }
}
