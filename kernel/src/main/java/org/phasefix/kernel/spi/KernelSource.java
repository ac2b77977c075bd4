package org.phasefix.kernel.spi;

/** The side of a back end that the algorithms see, and users do not. */
public interface KernelSource {
    Kernels kernels();
}
