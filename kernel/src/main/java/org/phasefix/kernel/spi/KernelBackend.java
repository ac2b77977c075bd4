package org.phasefix.kernel.spi;

import org.phasefix.kernel.Backend;

/** Opens a user's {@link Backend} to the algorithms. */
public final class KernelBackend {
    private KernelBackend() {}

    public static Kernels kernelsOf(Backend backend) {
        if (backend instanceof KernelSource source) {
            return source.kernels();
        }
        throw new IllegalArgumentException("the back end '" + backend.name()
                + "' is not one of Phasefix's: take one from the methods of Backend or Lapack");
    }
}
