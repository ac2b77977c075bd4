package org.phasefix.cli.flags;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.text.Failure;
import org.phasefix.foreign.Lapack;
import org.phasefix.kernel.Backend;

/** The flags that choose a back end. */
public final class BackendFlags {
    private @Nullable String name;
    private @Nullable Path lapack;

    public void declare(FlagTable table) {
        table.value("--backend", "NAME", "auto (default), scalar, vector or lapack.", given -> name = given)
                .value(
                        "--lapack",
                        "FILE",
                        "Use the lapack back end on this shared library.",
                        given -> lapack = Path.of(given));
    }

    /** Returns the back end asked for by flag or property, or else the given one. */
    public Backend backend(Supplier<Backend> automatic) {
        String wanted = name != null ? name : System.getProperty("phasefix.backend", "auto");
        try {
            if (lapack == null && wanted.equals("auto")) {
                return automatic.get();
            }
            return lapack != null ? Lapack.open(lapack) : Backend.named(wanted);
        } catch (IllegalArgumentException unknown) {
            throw Failure.usage(unknown.getMessage());
        } catch (IllegalStateException unavailable) {
            throw Failure.badInput(unavailable.getMessage());
        }
    }
}
