package org.phasefix.kernel.spi;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.phasefix.kernel.Backend;

/** The one kind of {@link Backend}: it shows users the name of its loops, and shows the algorithms the loops. */
public record KernelBackend(Kernels kernels) implements Backend {
    private static final Map<Kernels, Backend> BUILT_IN = new ConcurrentHashMap<>();

    /** Returns the same instance each time, for loops that live as long as the JVM. */
    public static Backend shared(Kernels kernels) {
        Backend fresh = new KernelBackend(kernels);
        return Objects.requireNonNullElse(BUILT_IN.putIfAbsent(kernels, fresh), fresh);
    }

    public static Kernels kernelsOf(Backend backend) {
        return ((KernelBackend) backend).kernels;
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
