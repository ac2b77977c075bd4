package org.phasefix.job.run;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.option.Settings;
import org.phasefix.kernel.Backend;

/** All that is asked of a run. Its maker fills it in, and the run only reads it. */
public final class Request {
    /** The span and the interval of the rover's epochs, in nanoseconds. */
    public record Window(long start, long end, long interval) {
        static final Window ALL = new Window(Long.MIN_VALUE, Long.MAX_VALUE, 0);
    }

    /**
     * Where the solutions are written: to a file or a stream or neither, and to a server's address unless it is empty.
     */
    public record Destination(@Nullable Path file, @Nullable OutputStream stream, String server) {}

    public List<String> inputs = List.of();
    public List<String> roverInputs = List.of();
    public List<String> baseInputs = List.of();
    public Settings settings = new Settings();

    /** What there was to say of the settings. */
    public final List<String> warnings = new ArrayList<>();

    public @Nullable Backend backend;
    public Window window = Window.ALL;
    public OptionalLong approximateTime = OptionalLong.empty();
    public Destination destination = new Destination(null, null, "");

    public Request copy() {
        Request copy = new Request();
        copy.inputs = inputs;
        copy.roverInputs = roverInputs;
        copy.baseInputs = baseInputs;
        copy.settings = settings.copy();
        copy.warnings.addAll(warnings);
        copy.backend = backend;
        copy.window = window;
        copy.approximateTime = approximateTime;
        copy.destination = destination;
        return copy;
    }
}
