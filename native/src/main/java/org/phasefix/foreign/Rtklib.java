package org.phasefix.foreign;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.List;
import org.phasefix.foreign.internal.NativeLibrary;
import org.phasefix.kernel.spi.Checks;

/**
 * RTKLIB's numerical functions, for cross-checks and benchmarks. RTKLIB 2.4.3 and RTKLIB-EX both fit. They work
 * on the Java arrays in place, read both triangles of symmetric inputs, and return RTKLIB's code: 0 for success.
 */
public final class Rtklib {
    private static final List<String> NAMES = List.of("libRTKLib.so.1", "librtklib.so", "librtklib.dylib");
    private static final MethodHandle LAMBDA = NativeLibrary.downcall(
            FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS));
    private static final MethodHandle FILTER = NativeLibrary.downcall(
            FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT));
    private static final MethodHandle MATINV =
            NativeLibrary.downcall(FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT));

    private final String name;
    private final MemorySegment lambda;
    private final MemorySegment filter;
    private final MemorySegment matinv;

    private Rtklib(NativeLibrary library) {
        name = library.name();
        lambda = library.function("lambda");
        filter = library.function("filter");
        matinv = library.function("matinv");
    }

    /**
     * Loads the system's RTKLIB.
     *
     * @throws IllegalStateException if it is not installed
     */
    public static Rtklib find() {
        return new Rtklib(NativeLibrary.find(NAMES, "install RTKLIB (Debian: librtklib1), or give the library's path"));
    }

    /**
     * Loads the given build.
     *
     * @throws IllegalStateException if it cannot be loaded or is not RTKLIB
     */
    public static Rtklib open(Path library) {
        return new Rtklib(NativeLibrary.open(library));
    }

    /** Returns the name or path under which the library was loaded. */
    public String name() {
        return name;
    }

    /** Calls {@code lambda}, with the arguments of {@code LambdaSolver.solve}. It gives up on long searches. */
    public int lambda(
            int n, int candidates, double[] floats, double[] covariance, double[] fixed, double[] squaredNorms) {
        checkMatrix("floats", floats, n, 1);
        checkMatrix("covariance", covariance, n, n);
        checkMatrix("fixed", fixed, n, candidates);
        checkMatrix("squaredNorms", squaredNorms, candidates, 1);
        try {
            return (int) LAMBDA.invokeExact(
                    lambda, n, candidates, ofArray(floats), ofArray(covariance), ofArray(fixed), ofArray(squaredNorms));
        } catch (Throwable cause) {
            throw NativeLibrary.failure("lambda", cause);
        }
    }

    /**
     * Calls {@code filter}, with the arguments of {@code KalmanUpdate.apply}. RTKLIB leaves out every state that is
     * exactly zero or has no variance.
     */
    public int filter(int n, int m, double[] x, double[] p, double[] h, double[] innovations, double[] r) {
        checkMatrix("x", x, n, 1);
        checkMatrix("p", p, n, n);
        checkMatrix("h", h, n, m);
        checkMatrix("innovations", innovations, m, 1);
        checkMatrix("r", r, m, m);
        try {
            return (int) FILTER.invokeExact(
                    filter, ofArray(x), ofArray(p), ofArray(h), ofArray(innovations), ofArray(r), n, m);
        } catch (Throwable cause) {
            throw NativeLibrary.failure("filter", cause);
        }
    }

    /** Calls {@code matinv}, which inverts an n x n matrix in place. */
    public int matinv(int n, double[] a) {
        checkMatrix("a", a, n, n);
        try {
            return (int) MATINV.invokeExact(matinv, ofArray(a), n);
        } catch (Throwable cause) {
            throw NativeLibrary.failure("matinv", cause);
        }
    }

    /** C checks no bounds, so a short array here would corrupt the heap. */
    private static void checkMatrix(String name, double[] matrix, int rows, int columns) {
        Checks.size("the number of rows", rows, 1, Checks.MAX_DIMENSION);
        Checks.size("the number of columns", columns, 1, Checks.MAX_DIMENSION);
        Checks.length(name, matrix, rows * columns);
    }
}
