package org.phasefix.foreign.internal;

import java.nio.file.Path;
import org.phasefix.foreign.Lapack;
import org.phasefix.kernel.spi.BackendProvider;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.Kernels;

/** Offers the back end {@code lapack}. The property {@code phasefix.lapack} names its library. */
public final class LapackProvider implements BackendProvider {
    @Override
    public String name() {
        return "lapack";
    }

    @Override
    public Kernels load() {
        String file = System.getProperty("phasefix.lapack", "");
        return KernelBackend.kernelsOf(file.isEmpty() ? Lapack.find() : Lapack.open(Path.of(file)));
    }
}
