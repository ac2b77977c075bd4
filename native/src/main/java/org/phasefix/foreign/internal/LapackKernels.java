package org.phasefix.foreign.internal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.spi.Backends;
import org.phasefix.kernel.spi.Blocked;
import org.phasefix.kernel.spi.ForwardingKernels;
import org.phasefix.kernel.spi.KernelSource;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * Factorises and inverts in LAPACK, and leaves the other loops to the fastest Java back end. Fortran takes every
 * argument by address, so each thread has a small native block for its scalars, made at its first call.
 */
public final class LapackKernels extends ForwardingKernels implements Backend, KernelSource {
    /** (uplo, n, a, lda, info, length of uplo): the signature of both dpotrf and dpotri. */
    private static final MethodHandle IN_PLACE = NativeLibrary.downcall(
            FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private static final int LOWER = 0;
    private static final int ORDER = 4;
    private static final int STRIDE = 8;
    private static final int INFO = 12;
    private static final ThreadLocal<MemorySegment> SCALARS =
            ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(JAVA_INT, 4));

    private final Kernels java = Backends.fastest();
    private final String name;
    private final MemorySegment dpotrf;
    private final MemorySegment dpotri;

    public LapackKernels(NativeLibrary library) {
        name = "lapack (" + library.name() + ")";
        dpotrf = library.function("dpotrf_");
        dpotri = library.function("dpotri_");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Kernels kernels() {
        return this;
    }

    @Override
    public void warmUp() {
        java.warmUp();
    }

    @Override
    public boolean cholesky(PaddedMatrix a, int order, int rows) {
        if (call(dpotrf, a, order) != 0) {
            return false;
        }
        for (int j = 0; j < order; j++) {
            if (!Double.isFinite(a.get(j, j))) { // some builds let a NaN pivot pass
                return false;
            }
        }
        if (rows > order) {
            Blocked.solveBelow(java, a, order, rows);
        }
        return true;
    }

    @Override
    public boolean choleskyBordered(PaddedMatrix a, int order) {
        return cholesky(a, order + 1, order + 1);
    }

    @Override
    public void invertFactor(PaddedMatrix factor, int order, PaddedMatrix inverse) {
        call(dpotri, factor, order); // it fails only on a zero pivot, which the factorisation has excluded
        for (int j = 0; j < order; j++) {
            System.arraycopy(
                    factor.values(), j * factor.stride() + j, inverse.values(), j * inverse.stride() + j, order - j);
        }
    }

    /** Makes the two LAPACK calls and nothing else, for benchmarks. Only the lower triangle results. */
    public boolean invertInPlace(PaddedMatrix a, int order) {
        return call(dpotrf, a, order) == 0 && call(dpotri, a, order) == 0;
    }

    private static int call(MemorySegment function, PaddedMatrix a, int order) {
        MemorySegment scalars = SCALARS.get();
        scalars.set(ValueLayout.JAVA_BYTE, LOWER, (byte) 'L');
        scalars.set(JAVA_INT, ORDER, order);
        scalars.set(JAVA_INT, STRIDE, a.stride());
        long at = scalars.address();
        try {
            IN_PLACE.invokeExact(function, at + LOWER, at + ORDER, a.segment(), at + STRIDE, at + INFO, 1L);
        } catch (Throwable cause) {
            throw NativeLibrary.failure("LAPACK", cause);
        }
        return scalars.get(JAVA_INT, INFO);
    }

    @Override
    protected Kernels delegate() {
        return java;
    }
}
