package org.phasefix.gnss;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import org.phasefix.foreign.internal.NativeLibrary;
import org.phasefix.verification.support.Needs;

/** Calls any of RTKLIB's model functions. Arrays are passed by address, and copied back afterwards. */
final class RtklibModels {
    private static final MemoryLayout TIME = MemoryLayout.structLayout(JAVA_LONG, JAVA_DOUBLE);
    private static final long UNIX_SECONDS_AT_GPS_EPOCH = 315_964_800;

    private final NativeLibrary library =
            NativeLibrary.find(List.of(Needs.rtklib().name()), "");
    final Arena arena = Arena.ofAuto();

    /** RTKLIB's gtime_t, which is passed by value. */
    record Time(long reading) {}

    double number(String name, Object... arguments) {
        return (double) call(name, JAVA_DOUBLE, arguments);
    }

    Object call(String name, MemoryLayout result, Object... arguments) {
        MemoryLayout[] layouts = Stream.of(arguments)
                .map(argument -> switch (argument) {
                    case Time _ -> TIME;
                    case Integer _ -> JAVA_INT;
                    case Double _ -> JAVA_DOUBLE;
                    default -> ADDRESS;
                })
                .toArray(MemoryLayout[]::new);
        List<Object> values = Stream.of(arguments).map(this::toNative).toList();
        try {
            Object returned = Linker.nativeLinker()
                    .downcallHandle(
                            library.function(name),
                            result == null
                                    ? FunctionDescriptor.ofVoid(layouts)
                                    : FunctionDescriptor.of(result, layouts))
                    .invokeWithArguments(values);
            for (int i = 0; i < arguments.length; i++) {
                if (arguments[i] instanceof double[] array) {
                    MemorySegment.ofArray(array).copyFrom((MemorySegment) values.get(i));
                }
            }
            return returned;
        } catch (Throwable failure) {
            throw new AssertionError(name, failure);
        }
    }

    private Object toNative(Object argument) {
        return switch (argument) {
            case double[] array -> arena.allocateFrom(JAVA_DOUBLE, array);
            case String text -> arena.allocateFrom(text);
            case Time time -> {
                MemorySegment struct = arena.allocate(TIME);
                struct.set(JAVA_LONG, 0, UNIX_SECONDS_AT_GPS_EPOCH + time.reading / GpsTime.SECOND);
                struct.set(JAVA_DOUBLE, 8, time.reading % GpsTime.SECOND / 1e9);
                yield struct;
            }
            default -> argument;
        };
    }
}
