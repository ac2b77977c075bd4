package org.phasefix.cli.flags;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.text.Failure;
import org.phasefix.foreign.Lapack;
import org.phasefix.kernel.Backend;
import picocli.CommandLine.Option;

/** The flags that choose a back end. */
public final class BackendFlags {
    private static final String NAME_HELP = "auto (default), scalar, vector or lapack.";
    private static final String LAPACK_HELP = "Use the lapack back end on this shared library.";

    @Option(names = "--backend", paramLabel = "NAME", description = NAME_HELP)
    private @Nullable String name;

    @Option(names = "--lapack", paramLabel = "FILE", description = LAPACK_HELP)
    private @Nullable Path lapack;

    /** For a command whose flags are not read from annotations. */
    public void declare(FlagTable table) {
        table.value("--backend", "NAME", NAME_HELP, given -> name = given)
                .value("--lapack", "FILE", LAPACK_HELP, given -> lapack = Path.of(given));
    }

    /** Returns the back end asked for by flag or property, or else the given one. */
    public Backend backend(Supplier<Backend> automatic) {
        String wanted = name != null ? name : System.getProperty("phasefix.backend", "auto");
        try {
            if (lapack == null && wanted.equals("auto")) {
                return automatic.get();
            }
            if (!wanted.equals("scalar")) {
                VectorModule.load();
            }
            return lapack != null ? Lapack.open(lapack) : Backend.named(wanted);
        } catch (IllegalArgumentException unknown) {
            throw Failure.usage(unknown.getMessage());
        } catch (IllegalStateException unavailable) {
            throw Failure.badInput(unavailable.getMessage());
        }
    }

    /** Returns the back end that suits a run of unknown length. */
    public static Backend adaptive() {
        VectorModule.load();
        return Backend.adaptive();
    }

    /** Returns the fastest back end once warm. */
    public static Backend fastest() {
        VectorModule.load();
        return Backend.preferred();
    }
}
