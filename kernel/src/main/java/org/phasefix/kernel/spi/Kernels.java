package org.phasefix.kernel.spi;

/**
 * The loops that a back end supplies. They are vectorised across rows only, so every element sees the same operations
 * in the same order at any vector width. A back end may widen a range of rows to multiples of
 * {@link PaddedMatrix#ROW_BLOCK}.
 */
public interface Kernels {
    /** The ints in the widest vector. */
    int KEY_BLOCK = 2 * PaddedMatrix.ROW_BLOCK;

    String name();

    /** Returns once the loops are compiled. */
    default void warmUp() {
        WarmUp.run(this);
    }

    /**
     * For the four columns j from {@code column} and rows i in [rowFrom, rowTo): C(i, j) -= sum of A(i + rowShift, k)
     * A(j + columnShift, k) over k in [kFrom, kTo). {@code rowShift} is a multiple of the row block.
     */
    void subtractPanelProduct(
            PaddedMatrix a,
            int rowShift,
            int columnShift,
            int kFrom,
            int kTo,
            PaddedMatrix c,
            int column,
            int rowFrom,
            int rowTo);

    /** X := X inv(T)' for rows [rowFrom, rowTo) of the panel at {@code column}; T is the matrix's loaded triangle. */
    void solvePanel(PaddedMatrix a, int column, int rowFrom, int rowTo);

    /**
     * Writes the sum of weights[k] A(:, columns[k]) over k in [from, to) to the same rows of the padded {@code out}.
     */
    void combineColumns(
            PaddedMatrix a,
            int rowFrom,
            int rowTo,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out,
            int outOffset);

    /**
     * Writes the first rows of A B(:, from to before to) into C, with their corner at the padded element {@code at}.
     */
    void multiplySparse(PaddedMatrix a, int rows, SparseColumns b, int from, int to, PaddedMatrix c, int at);

    /** C(:, target) := C(:, source) + weight A(:, column). */
    void addScaledColumn(PaddedMatrix a, int column, double weight, PaddedMatrix c, int source, int target, int rows);

    /** C(:, target + 1) := C(:, target) + A(:, column) w0 + ... + A(:, column + 3) w3, summed in that order. */
    void addScaledPanel(
            PaddedMatrix a,
            int column,
            double w0,
            double w1,
            double w2,
            double w3,
            PaddedMatrix c,
            int target,
            int rows);

    /** Multiplies rows [rowFrom, rowTo) of a column by a factor. */
    void scaleColumn(PaddedMatrix a, int column, double factor, int rowFrom, int rowTo);

    /** Divides each column of a Cholesky factor of order n by its diagonal element. */
    void normalise(PaddedMatrix a, int n);

    /** With u and v the columns {@code column} and {@code column + 1}: v := u - before v, then u := v_old + after v. */
    void exchangeColumns(PaddedMatrix a, int column, double before, double after, int rows);

    /** Fills both triangles of an n x n target from the source's lower one. Each comes with its stride. */
    void copySymmetric(int n, double[] source, int sourceStride, double[] target, int targetStride);

    /**
     * Copies the lower triangle of an unpadded n x n matrix, and says whether each |element (i, j)| is at most
     * bounds[i] bounds[j]. NaN fails. The rows of the target from n to {@code padRows(n + 1)} become zero.
     */
    boolean loadBounded(int n, double[] source, double[] bounds, PaddedMatrix target);

    /** Fills the panel at {@code column} above the diagonal from the lower triangle. */
    void completePanel(PaddedMatrix a, int column);

    /**
     * Writes for each of n keys, none negative, how many are smaller. Both arrays have room for n padded to {@link
     * #KEY_BLOCK}.
     */
    void rank(int n, int[] keys, int[] ranks);

    /** Returns a word whose bit i says that values[from + i] is not zero, for i below {@code count} (64 at most). */
    long nonZeroMask(double[] values, int from, int count);

    /**
     * Factorises the leading block A = L L' in place, and replaces the rows B from {@code padRows(order)} to
     * {@code rows} with B inv(L)'. The rows between the two must be zero. The upper triangle is scratch.
     *
     * @return false at the first pivot that is not positive
     */
    default boolean cholesky(PaddedMatrix a, int order, int rows) {
        return Blocked.cholesky(this, a, order, rows);
    }

    /**
     * The same for a matrix with one more row b' just under it, which becomes b' inv(L)'. Its own diagonal element must
     * exceed the square of that.
     */
    default boolean choleskyBordered(PaddedMatrix a, int order) {
        return Blocked.cholesky(this, a, order % PaddedMatrix.PANEL == 0 ? order : order + 1, order + 1);
    }

    /**
     * Writes inv(L L') to the lower triangle of {@code inverse}, which is zero on entry. Below L, {@code factor} has
     * {@code padRows(order)} more rows of zeros. It is destroyed.
     */
    default void invertFactor(PaddedMatrix factor, int order, PaddedMatrix inverse) {
        Blocked.invertFactor(this, factor, order, inverse);
    }
}
