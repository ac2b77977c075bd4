package org.phasefix.kernel;

import org.phasefix.kernel.spi.Backends;

/**
 * The code that runs the inner loops. The scalar and vector back ends add in the same order, so they agree to the bit.
 * Back ends may be shared between threads. Only Phasefix implements this interface: the kernels refuse any other.
 */
public interface Backend {
    /** Returns a short description, such as {@code scalar} or {@code vector (512 bits)}. */
    String name();

    /**
     * Returns once the loops are compiled, which takes about a second. Until then the Vector API is very slow and
     * allocates, which {@link #adaptive} spares its users.
     */
    void warmUp();

    /**
     * Returns the back end that the system property {@code phasefix.backend} names (see {@link #named}). Without the
     * property, that is the vector back end where it is available, and otherwise the scalar one.
     */
    static Backend preferred() {
        return named(System.getProperty("phasefix.backend", "auto"));
    }

    /**
     * Returns a back end without a slow start, which never allocates. It is the default of every kernel and engine. It
     * is scalar at first, and changes to the vector loops once they are compiled, which changes no result. A daemon
     * thread sees to that within a few seconds, unless {@code -Dphasefix.threads=false} forbids it; {@link #warmUp}
     * does so at once. If the property {@code phasefix.backend} names a back end, that one is returned.
     */
    static Backend adaptive() {
        String name = System.getProperty("phasefix.backend", "auto");
        return name.equals("auto") ? LoadedBackend.shared(Backends.adaptive()) : named(name);
    }

    /** Returns the plain Java back end, which is always available. */
    static Backend scalar() {
        return LoadedBackend.shared(Backends.scalar());
    }

    /**
     * Returns the Vector API back end.
     *
     * @throws IllegalStateException with the reason, if this JVM cannot run it at speed
     */
    static Backend vector() {
        return LoadedBackend.shared(Backends.vector());
    }

    /**
     * Returns the back end called {@code auto}, {@code scalar}, {@code vector} or, with {@code phasefix-native}
     * present, {@code lapack}.
     *
     * @throws IllegalArgumentException if there is no back end of that name
     * @throws IllegalStateException with the reason, if it is not available here
     */
    static Backend named(String name) {
        return switch (name) {
            case "auto" -> LoadedBackend.shared(Backends.fastest());
            case "scalar" -> scalar();
            case "vector" -> vector();
            default -> new LoadedBackend(Backends.provided(name));
        };
    }
}
