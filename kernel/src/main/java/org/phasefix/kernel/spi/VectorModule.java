package org.phasefix.kernel.spi;

/**
 * Loads the Vector API into the running JVM. The usual way, {@code --add-modules}, makes the JVM print a warning at
 * every start and give up its archived module graph. This way works on the class path, if {@code
 * java.base/jdk.internal.module} is exported, as the launcher and the C library have it.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Does nothing if it cannot be had this way. */
    @SuppressWarnings("EmptyCatch") // the probe that follows says what is missing
    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException notExported) {
            // left to --add-modules
        }
    }
}
