package org.phasefix.bench;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.phasefix.foreign.Rtklib;

/** The implementations that a benchmark's parameter can name, beside Phasefix's back ends. */
final class Peers {
    static final String RTKLIB = "rtklib";

    /** RTKLIB as {@code scripts/tune-rtklib.sh} builds it. */
    static final String TUNED = "tuned";

    /** The update as {@code scripts/build-eigen-peer.sh} builds it: at its fastest, and as it is usually written. */
    static final String EIGEN = "eigen";

    static final String PLAIN_EIGEN = "eigen-plain";

    static final String OREKIT = "orekit";
    static final String EJML = "ejml";
    static final String LAPACK = "lapack";

    /** The system property with the path of another RTKLIB build, in place of the system's. */
    static final String RTKLIB_PATH = "phasefix.bench.rtklib";

    /** The one with the folder of the peers that the scripts build. */
    private static final String TUNED_FOLDER = "phasefix.bench.tuned";

    private static final int LONGEST_NAME = 64;

    private Peers() {}

    static boolean isRtklib(String implementation) {
        return implementation.equals(RTKLIB) || implementation.equals(TUNED);
    }

    /** Says whether an implementation has anything to show on a benchmark's problems. */
    static boolean competes(String implementation, Class<?> benchmark, String problems) {
        if (implementation.equals(OREKIT)) {
            return benchmark == IntegerFixBenchmark.class || benchmark == WarmBenchmark.class;
        } else if (implementation.startsWith(EIGEN)) {
            return benchmark == KalmanBenchmark.class;
        }
        return !(isRtklib(implementation) && problems.contains(Problems.ABANDONED_BY_RTKLIB));
    }

    static Rtklib rtklib(String implementation) {
        if (implementation.equals(TUNED)) {
            if (!Files.exists(tuned("librtklib.so"))) {
                throw new IllegalStateException("it is not built; run scripts/tune-rtklib.sh");
            }
            return Rtklib.open(tuned("librtklib.so"));
        }
        String path = System.getProperty(RTKLIB_PATH, "");
        return path.isEmpty() ? Rtklib.find() : Rtklib.open(Path.of(path));
    }

    static EigenUpdate eigen(String implementation) {
        if (!Files.exists(tuned("libeigen-update.so"))) {
            throw new IllegalStateException("it is not built; run scripts/build-eigen-peer.sh");
        }
        return new EigenUpdate(tuned("libeigen-update.so"), implementation.equals(PLAIN_EIGEN));
    }

    /** Returns the system's {@code rnx2rtkp}, and the tuned one if it is built. */
    static List<String> programs() {
        return Files.exists(tuned("rnx2rtkp"))
                ? List.of("rnx2rtkp", tuned("rnx2rtkp").toString())
                : List.of("rnx2rtkp");
    }

    static String label(String program) {
        return program.equals("rnx2rtkp") ? program : "tuned rnx2rtkp";
    }

    /** Says which of its kernels the tuned build's OpenBLAS has picked for this processor. */
    @SuppressWarnings("restricted")
    static String describeTuned() {
        if (!Files.exists(tuned("librtklib.so"))) {
            return "no tuned RTKLIB: scripts/tune-rtklib.sh builds one";
        }
        try {
            MemorySegment function = SymbolLookup.libraryLookup(tuned("librtklib.so"), Arena.global())
                    .findOrThrow("openblas_get_corename");
            MemorySegment name = (MemorySegment) Linker.nativeLinker()
                    .downcallHandle(function, FunctionDescriptor.of(ValueLayout.ADDRESS))
                    .invokeExact();
            return "tuned RTKLIB on OpenBLAS's kernels for "
                    + name.reinterpret(LONGEST_NAME).getString(0);
        } catch (Throwable absent) {
            return "tuned RTKLIB without OpenBLAS: " + absent.getMessage();
        }
    }

    private static Path tuned(String file) {
        return Path.of(System.getProperty(TUNED_FOLDER, ""), file);
    }
}
