package org.phasefix.kernel.spi;

import java.util.ServiceLoader;

/** Finds the back ends. The Vector API is probed once, when it is first wanted. */
public final class Backends {
    private static final Kernels SCALAR = new ScalarKernels();

    private Backends() {}

    public static Kernels scalar() {
        return SCALAR;
    }

    public static Kernels vector() {
        if (!VectorProbe.OBSTACLE.isEmpty()) {
            throw new IllegalStateException("the vector back end is not available: " + VectorProbe.OBSTACLE);
        }
        return Fastest.KERNELS;
    }

    /** Returns the vector back end or, with one logged reason, the scalar one. */
    public static Kernels fastest() {
        return Fastest.KERNELS;
    }

    public static Kernels adaptive() {
        return AdaptiveKernels.INSTANCE.start();
    }

    public static Kernels provided(String name) {
        for (BackendProvider provider : ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader())) {
            if (provider.name().equals(name)) {
                return provider.load();
            }
        }
        throw new IllegalArgumentException("no back end is called '" + name
                + "': use auto, scalar, vector or, with phasefix-native on the path, lapack");
    }

    private static final class VectorProbe {
        /** Why the Vector API cannot be used; empty if it can. */
        static final String OBSTACLE = probe();

        private static String probe() {
            // Without C2 or Graal, vectors stay objects: slower than scalar code, and allocating.
            if (!Jit.optimises()) {
                return "the optimising compiler is switched off";
            }
            if (!Fma.FUSED) {
                return "the processor is not known to have fused multiply-add";
            }
            VectorModule.load();
            try {
                return VectorKernels.lanes() < 2 ? "the processor has no vectors of doubles" : "";
            } catch (LinkageError moduleAbsent) {
                return "start Java with --add-modules jdk.incubator.vector";
            }
        }
    }

    private static final class Fastest {
        static final Kernels KERNELS = choose();

        private static Kernels choose() {
            if (VectorProbe.OBSTACLE.isEmpty()) {
                return VectorKernels.create();
            }
            System.getLogger("org.phasefix.kernel")
                    .log(System.Logger.Level.INFO, "Using the scalar back end: {0}", VectorProbe.OBSTACLE);
            return SCALAR;
        }
    }
}
