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
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.job.live.SolutionServer;

/** A run's output and the files that are named after it. None replaces an older one until it is published. */
public final class Outputs implements Closeable {
    private final OutputFile main;
    private final @Nullable SolutionServer server;
    private final @Nullable Path file;
    private final List<Source> inputs;
    private final List<OutputFile> opened = new ArrayList<>();

    Outputs(Request.Destination destination, List<Source> inputs, Warnings warnings) throws IOException {
        this.inputs = inputs;
        file = destination.file();
        main = file == null
                ? OutputFile.of(Objects.requireNonNullElse(destination.stream(), OutputStream.nullOutputStream()))
                : create(file);
        try {
            server = destination.server().isEmpty() ? null : new SolutionServer(destination.server(), warnings);
        } catch (IOException failure) {
            main.close();
            throw failure;
        }
    }

    /** Refuses a file to write that is one of the inputs. */
    public static void refuseInput(Path file, List<Source> inputs) throws IOException {
        for (Source source : inputs) {
            if (source.isSameFile(file)) {
                throw new JobException(
                        JobException.Kind.BAD_OPTIONS, file + ": this is an input, and will not be overwritten");
            }
        }
    }

    /** Returns where the solutions go. */
    OutputStream stream() {
        OutputStream clients = server;
        return clients == null
                ? main.stream()
                : new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int count) throws IOException {
                        main.stream().write(bytes, offset, count);
                        clients.write(bytes, offset, count);
                    }
                };
    }

    /** Sends the clients what has been written. */
    void serve() throws IOException {
        if (server != null) {
            server.flush();
        }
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
        return create(beside(file, tag, extension));
    }

    /** Names a file after the output: its stem, a tag, and the given extension or else its own. */
    public static Path beside(Path output, String tag, String extension) {
        String name = String.valueOf(output.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return output.resolveSibling(
                name.substring(0, dot) + tag + (extension.isEmpty() ? name.substring(dot) : extension));
    }

    void publish() throws IOException {
        serve();
        main.publish();
        for (OutputFile output : opened) {
            output.publish();
        }
    }

    @Override
    public void close() throws IOException {
        try (main;
                server) {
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
        refuseInput(path, inputs);
        OutputFile output = OutputFile.of(path);
        if (!path.equals(file)) {
            opened.add(output);
        }
        return output;
    }
}
