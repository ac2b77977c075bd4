package org.phasefix.bench;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import org.phasefix.foreign.internal.NativeLibrary;
import org.phasefix.gnss.sim.UpdateProblem;

/** The Kalman update of {@code src/main/cpp/update.cpp}. It works on the Java arrays in place. */
final class EigenUpdate {
    private static final MethodHandle FILTER = NativeLibrary.downcall(
            FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT));

    private final MemorySegment function;

    /** The plain update uses the zeros of H, and no other structure. */
    EigenUpdate(Path library, boolean plain) {
        function = NativeLibrary.open(library).function(plain ? "filter_plain" : "filter");
    }

    boolean apply(UpdateProblem u, double[] x, double[] p) {
        try {
            MemorySegment h = ofArray(u.h());
            MemorySegment v = ofArray(u.innovations());
            return (int) FILTER.invokeExact(function, ofArray(x), ofArray(p), h, v, ofArray(u.r()), u.n(), u.m()) == 0;
        } catch (Throwable cause) {
            throw NativeLibrary.failure("the update in Eigen", cause);
        }
    }
}
