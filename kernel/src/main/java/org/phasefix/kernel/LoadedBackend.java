package org.phasefix.kernel;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.phasefix.kernel.spi.KernelSource;
import org.phasefix.kernel.spi.Kernels;

/** A back end that was built in, or found by its name. */
record LoadedBackend(Kernels kernels) implements Backend, KernelSource {
    private static final Map<Kernels, Backend> BUILT_IN = new ConcurrentHashMap<>();

    /** Returns the same instance each time, for loops that live as long as the JVM. */
    static Backend shared(Kernels kernels) {
        Backend fresh = new LoadedBackend(kernels);
        return Objects.requireNonNullElse(BUILT_IN.putIfAbsent(kernels, fresh), fresh);
    }

    @Override
    public String name() {
        return kernels.name();
    }

    @Override
    public void warmUp() {
        kernels.warmUp();
    }
}
