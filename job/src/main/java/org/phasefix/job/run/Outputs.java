package org.phasefix.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.input.Source;
import org.phasefix.io.output.OutputFile;

/** A run's output and the files that are named after it. None replaces an older one until it is published. */
final class Outputs implements Closeable {
    final OutputFile main;

    private final @Nullable Path file;
    private final List<Source> inputs;
    private final List<OutputFile> opened = new ArrayList<>();

    Outputs(Request.Destination destination, List<Source> inputs) throws IOException {
        this.inputs = inputs;
        file = destination.file();
        main = file == null
                ? OutputFile.of(Objects.requireNonNullElseGet(destination.stream(), OutputStream::nullOutputStream))
                : create(file);
    }

    /** Opens NAME.pos's NAME.pos.stat, for example, or returns null if the output is no file. */
    @Nullable
    OutputFile appended(String suffix) throws IOException {
        return isNamed() ? create(Objects.requireNonNull(file).resolveSibling(file.getFileName() + suffix)) : null;
    }

    /** Opens NAME.pos's NAME_events.pos, for example. An empty extension keeps the output's. */
    @Nullable
    OutputFile tagged(String tag, String extension) throws IOException {
        if (file == null || !isNamed()) {
            return null;
        }
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return create(file.resolveSibling(
                name.substring(0, dot) + tag + (extension.isEmpty() ? name.substring(dot) : extension)));
    }

    void publish() throws IOException {
        main.publish();
        for (OutputFile output : opened) {
            output.publish();
        }
    }

    @Override
    public void close() throws IOException {
        try (main) {
            for (OutputFile output : opened) {
                output.close();
            }
        }
    }

    /** A pipe or a device has no place beside it. */
    private boolean isNamed() {
        return file != null && !OutputFile.isDevice(file);
    }

    private OutputFile create(Path path) throws IOException {
        Runner.refuseInput(path, inputs);
        OutputFile output = OutputFile.of(path);
        if (!path.equals(file)) {
            opened.add(output);
        }
        return output;
    }
}
