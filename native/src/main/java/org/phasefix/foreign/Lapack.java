package org.phasefix.foreign;

import java.nio.file.Path;
import java.util.List;
import org.phasefix.foreign.internal.LapackKernels;
import org.phasefix.foreign.internal.NativeLibrary;
import org.phasefix.kernel.Backend;

/**
 * The back end that runs Cholesky factorisation and inversion in LAPACK. It needs a 64-bit build with 32-bit integers,
 * which is the usual kind. It pays only for large matrices, so it is never chosen unless asked for.
 */
public final class Lapack {
    private static final List<String> NAMES = List.of(
            "libopenblas.so.0",
            "libopenblas.so",
            "libopenblas.dylib",
            "libopenblas.dll",
            "liblapack.so.3",
            "liblapack.so",
            "liblapack.dylib");

    private Lapack() {}

    /**
     * Returns the back end on OpenBLAS or, failing that, the system's LAPACK.
     *
     * @throws IllegalStateException if neither is installed
     */
    public static Backend find() {
        return new LapackKernels(NativeLibrary.find(
                NAMES, "install OpenBLAS or LAPACK (Debian: libopenblas0), or give the library's path"));
    }

    /**
     * Returns the back end on the given shared library.
     *
     * @throws IllegalStateException if it cannot be loaded or is not LAPACK
     */
    public static Backend open(Path library) {
        return new LapackKernels(NativeLibrary.open(library));
    }
}
