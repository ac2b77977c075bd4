package org.phasefix.kernel;

import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import java.util.Arrays;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Digits;
import org.phasefix.kernel.spi.ExtendedMatrix;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Scratch;

/**
 * Dense linear algebra on flat column-major arrays without padding. Arrays may be longer than needed, and an output may
 * be the same array as an input. Of a symmetric or triangular input only the lower triangle is read. After a failure
 * the outputs are untouched.
 *
 * <p><b>Accuracy.</b> Each method states its own, with e = 2^-52 and barring underflow. A matrix counts as positive
 * definite if every pivot is more than n e times its diagonal element, which is certain up to a condition number of 1 /
 * (2 n e). A condition number is always that of the matrix scaled to a unit diagonal, so units do not matter.
 *
 * <p>An instance owns its workspace, allocates nothing after construction and belongs to one thread.
 */
public final class LinearAlgebra {
    private final Kernels kernels;
    private final int maxSize;

    /** A square block with a second block under it. */
    private final PaddedMatrix stack;

    private final PaddedMatrix result;
    private final ExtendedMatrix extended;

    /** Makes room for matrices of up to {@code maxSize} rows and columns, on {@link Backend#adaptive}. */
    public LinearAlgebra(int maxSize) {
        this(maxSize, Backend.adaptive());
    }

    /** Makes room for matrices of up to {@code maxSize} rows and columns. */
    public LinearAlgebra(int maxSize, Backend backend) {
        this.maxSize = Checks.size("maxSize", maxSize, 1, Checks.MAX_DIMENSION);
        Scratch scratch = Scratch.of(backend);
        kernels = scratch.kernels();
        stack = scratch.matrix(Scratch.Kind.LARGE, 2 * padRows(maxSize), maxSize);
        result = scratch.matrix(Scratch.Kind.SMALL, maxSize, maxSize);
        extended = scratch.extendedMatrix(Scratch.Kind.EXTENDED, maxSize);
    }

    /**
     * Factorises A = L L'. The upper triangle of {@code l} is set to zero. It is backward stable: whatever the
     * condition, L L' is within (n + 4) e sqrt(A(i, i) A(j, j)) of A(i, j).
     */
    public Status cholesky(int n, double[] a, double[] l) {
        checkMatrix("l", l, n, n);
        Status status = factorise(n, a, n);
        if (status == Status.OK) {
            for (int j = 0; j < n; j++) {
                Arrays.fill(l, j * n, j * n + j, 0.0);
                System.arraycopy(stack.values(), j * stack.stride() + j, l, j * n + j, n - j);
            }
        }
        return status;
    }

    /** Factorises A = L diag(d) L', where L is unit lower triangular, as accurately as {@link #cholesky}. */
    public Status ldl(int n, double[] a, double[] l, double[] d) {
        Checks.length("d", d, n);
        Status status = cholesky(n, a, l);
        if (status == Status.OK) {
            for (int j = 0; j < n; j++) {
                double root = l[j * n + j];
                d[j] = root * root;
                for (int i = j; i < n; i++) {
                    l[j * n + i] /= root;
                }
            }
        }
        return status;
    }

    /**
     * Inverts a symmetric positive definite matrix. Both triangles of {@code inverse} are written.
     *
     * <p>For the condition number k, element (i, j) of the inverse X is within min(4 n e k, 1e-6) sqrt(X(i, i) X(j,
     * j)). Where doubles would not give that, from about k = 1e9, the work is repeated with 31 digits, at some 20 times
     * the cost. From about k = 1e17 the status is {@link Status#ILL_CONDITIONED}.
     */
    public Status invert(int n, double[] a, double[] inverse) {
        checkMatrix("inverse", inverse, n, n);
        Status status = factorise(n, a, 2 * padRows(n));
        if (status != Status.OK) {
            return status;
        }
        result.clear(n, n);
        kernels.invertFactor(stack, n, result);
        double condition = conditionOf(n, a);
        if (!Double.isFinite(condition)) {
            return Status.NOT_FINITE;
        }
        status = condition <= Digits.MOST_LOSS ? Status.OK : invertExtended(n, a);
        if (status == Status.OK) {
            kernels.copySymmetric(n, result.values(), result.stride(), inverse, n);
        }
        return status;
    }

    /**
     * Solves L X = B for X, n x {@code columns}. A zero on the diagonal of L gives {@link Status#NOT_FINITE}. It is
     * backward stable: element by element, |L X - B| is at most (n + 2) e |L| |X|.
     */
    public Status solveLower(int n, int columns, double[] l, double[] b, double[] x) {
        return solveTriangular(n, columns, l, false, b, x);
    }

    /** Solves L' X = B for X, n x {@code columns}, as {@link #solveLower} does L X = B. */
    public Status solveLowerTransposed(int n, int columns, double[] l, double[] b, double[] x) {
        return solveTriangular(n, columns, l, true, b, x);
    }

    /** C := A B, where A is rows x depth and B is depth x columns. The error is at most depth e |A| |B|. */
    public void multiply(int rows, int columns, int depth, double[] a, double[] b, double[] c) {
        checkMatrix("b", b, depth, columns);
        product(rows, columns, depth, a, b, depth, 1, c);
    }

    /** C := A B', where A is rows x depth and B is columns x depth. The error is at most depth e |A| |B'|. */
    public void multiplyTransposed(int rows, int columns, int depth, double[] a, double[] b, double[] c) {
        checkMatrix("b", b, columns, depth);
        product(rows, columns, depth, a, b, 1, columns, c);
    }

    private Status factorise(int n, double[] a, int height) {
        checkMatrix("a", a, n, n);
        stack.clear(height, n);
        stack.loadLower(n, a);
        boolean definite = kernels.cholesky(stack, n, n);
        double tolerance = Checks.pivotTolerance(n);
        for (int j = 0; definite && j < n; j++) {
            double root = stack.get(j, j);
            definite = root * root > tolerance * a[j * n + j];
        }
        return definite ? Status.OK : Checks.whyNotDefinite(n, a);
    }

    /** Returns the trace of the scaled matrix's inverse, which is within a factor n of the condition number. */
    private double conditionOf(int n, double[] a) {
        double trace = 0;
        for (int j = 0; j < n; j++) {
            trace += a[j * n + j] * result.get(j, j);
        }
        return trace;
    }

    private Status invertExtended(int n, double[] a) {
        extended.clear(n);
        extended.addLower(n, a, 0, n);
        for (int k = 0; k < n; k++) {
            if (!(extended.get(k, k) > 0)) {
                return Status.NOT_POSITIVE_DEFINITE;
            }
            extended.sweep(k);
        }
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                result.set(i, j, 0.0 - extended.get(i, j));
            }
        }
        return conditionOf(n, a) <= Digits.MOST_CONDITION ? Status.OK : Status.ILL_CONDITIONED;
    }

    /** Solves X' = B' inv(L)'. With its rows and columns in reverse order, L' is lower triangular too. */
    private Status solveTriangular(int n, int columns, double[] l, boolean transposed, double[] b, double[] x) {
        checkMatrix("l", l, n, n);
        checkMatrix("b", b, n, columns);
        checkMatrix("x", x, n, columns);
        int top = padRows(n);
        stack.clear(top + columns, n);
        for (int j = 0; j < n; j++) {
            int source = transposed ? n - 1 - j : j;
            if (!Checks.allFinite(l, j * n + j, j * n + n)) {
                return Status.NOT_FINITE;
            }
            for (int i = j; i < n; i++) {
                stack.set(i, j, transposed ? l[(n - 1 - i) * n + source] : l[j * n + i]);
            }
            for (int k = 0; k < columns; k++) {
                stack.set(top + k, j, b[k * n + source]);
            }
        }
        Blocked.solveBelow(kernels, stack, n, top + columns);
        for (int j = 0; j < n; j++) {
            int first = j * stack.stride() + top;
            if (!Checks.allFinite(stack.values(), first, first + columns)) {
                return Status.NOT_FINITE;
            }
        }
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < columns; k++) {
                x[k * n + (transposed ? n - 1 - j : j)] = stack.get(top + k, j);
            }
        }
        return Status.OK;
    }

    /** Stacks A over -B', so that the subtracting tile leaves A B. */
    private void product(
            int rows, int columns, int depth, double[] a, double[] b, int columnStep, int depthStep, double[] c) {
        checkMatrix("a", a, rows, depth);
        checkMatrix("c", c, rows, columns);
        int top = padRows(rows);
        stack.clear(top + columns, depth);
        for (int k = 0; k < depth; k++) {
            System.arraycopy(a, k * rows, stack.values(), k * stack.stride(), rows);
            for (int j = 0; j < columns; j++) {
                stack.set(top + j, k, -b[j * columnStep + k * depthStep]);
            }
        }
        result.clear(rows, columns);
        for (int j = 0; j < columns; j += PaddedMatrix.PANEL) {
            kernels.subtractPanelProduct(stack, 0, top, 0, depth, result, j, 0, rows);
        }
        for (int j = 0; j < columns; j++) {
            System.arraycopy(result.values(), j * result.stride(), c, j * rows, rows);
        }
    }

    private void checkMatrix(String name, double[] matrix, int rows, int columns) {
        Checks.size("the number of rows", rows, 1, maxSize);
        Checks.size("the number of columns", columns, 1, maxSize);
        Checks.length(name, matrix, rows * columns);
    }
}
