package org.phasefix.kernel.spi;

/** A back end from another module, found through {@link java.util.ServiceLoader} when it is asked for by name. */
public interface BackendProvider {
    String name();

    /** Returns the back end, or throws {@link IllegalStateException} with the reason why it is not available. */
    Kernels load();
}
