package org.phasefix.cli.flags;

/**
 * Loads the Vector API into the running JVM. The usual way, {@code --add-modules}, makes the JVM print a warning at
 * every start and give up its archived module graph. This way needs {@code java.base/jdk.internal.module} to be
 * exported, as the launcher has it.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Returns false if the module cannot be had; the kernels then say why they are scalar. */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notExported) {
            return false;
        }
    }
}
