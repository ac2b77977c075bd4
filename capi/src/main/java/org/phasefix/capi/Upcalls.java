package org.phasefix.capi;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;

/** Turns the methods of {@link Exports} into C functions. The library calls it through JNI, once for each. */
final class Upcalls {
    private Upcalls() {}

    /** Returns a function's address. What its method throws becomes a status, since it would end the process. */
    @SuppressWarnings("restricted")
    static long link(String name) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle report =
                lookup.findStatic(Outcome.class, "of", MethodType.methodType(int.class, Throwable.class, long.class));
        for (Method method : Exports.class.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                MethodHandle guarded = MethodHandles.catchException(lookup.unreflect(method), Throwable.class, report);
                return Linker.nativeLinker()
                        .upcallStub(guarded, describe(method.getParameterTypes()), Arena.global())
                        .address();
            }
        }
        throw new NoSuchMethodException(name);
    }

    private static FunctionDescriptor describe(Class<?>[] types) {
        MemoryLayout[] layouts = new MemoryLayout[types.length];
        for (int i = 0; i < types.length; i++) {
            layouts[i] = types[i] == int.class
                    ? ValueLayout.JAVA_INT
                    : types[i] == long.class ? ValueLayout.JAVA_LONG : ValueLayout.JAVA_DOUBLE;
        }
        return FunctionDescriptor.of(ValueLayout.JAVA_INT, layouts);
    }
}
