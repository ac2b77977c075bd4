package org.phasefix.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.foreign.internal.NativeLibrary;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.GnssFiles;

/**
 * Reading a RINEX observation file. RTKLIB's side is {@code readrnx}, the function with which {@code rnx2rtkp} reads,
 * called alone so that no solving or writing is counted.
 */
@State(Scope.Thread)
public class ParseBenchmark {
    /** Room for RTKLIB's obs_t, which starts with its count. */
    private static final int OBSERVATIONS_SIZE = 64;

    /** More than RTKLIB's nav_t needs. */
    private static final int NAVIGATION_SIZE = 16 << 20;

    @Param("rover.obs")
    public String problems = "";

    @Param({"vector", Peers.RTKLIB})
    public String implementation = "";

    private Callable<Integer> read;

    @Setup
    public void setUp() {
        read = implementation.equals(Peers.RTKLIB) ? rtklib() : phasefix();
    }

    @Benchmark
    public int parse() throws Exception {
        int count = read.call();
        if (count == 0) {
            throw new IllegalStateException(problems + " gave no observations");
        }
        return count;
    }

    private Callable<Integer> phasefix() {
        Navigation navigation = new Navigation();
        ObservationEpoch epoch = new ObservationEpoch();
        return () -> {
            int rows = 0;
            try (GnssFiles.Observations file =
                    GnssFiles.openObservations(Path.of(problems), navigation, warning -> {})) {
                while (file.read(epoch)) {
                    rows += epoch.size();
                }
            }
            return rows;
        };
    }

    @SuppressWarnings("restricted")
    private Callable<Integer> rtklib() {
        NativeLibrary library =
                NativeLibrary.find(List.of(Peers.rtklib(Peers.RTKLIB).name()), "");
        Linker linker = Linker.nativeLinker();
        MethodHandle readrnx = linker.downcallHandle(
                library.function("readrnx"),
                FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS));
        MethodHandle freeobs = linker.downcallHandle(library.function("freeobs"), FunctionDescriptor.ofVoid(ADDRESS));
        Arena arena = Arena.ofAuto();
        MemorySegment file = arena.allocateFrom(problems);
        MemorySegment options = arena.allocateFrom("");
        MemorySegment observations = arena.allocate(OBSERVATIONS_SIZE, 8);
        MemorySegment navigation = arena.allocate(NAVIGATION_SIZE, 8);
        return () -> {
            try {
                int status = (int) readrnx.invokeExact(file, 1, options, observations, navigation, MemorySegment.NULL);
                int count = observations.get(JAVA_INT, 0);
                freeobs.invokeExact(observations);
                return status > 0 ? count : 0;
            } catch (Throwable cause) {
                throw NativeLibrary.failure("readrnx", cause);
            }
        };
    }
}
