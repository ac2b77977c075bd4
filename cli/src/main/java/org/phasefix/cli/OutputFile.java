package org.phasefix.cli;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Source;

/** An output that replaces an existing file only when the run has succeeded. Until then it is written beside it. */
final class OutputFile implements Closeable {
    private final OutputStream stream;
    private final @Nullable Path target;
    private final @Nullable PrintStream console;
    private @Nullable Path draft;

    private OutputFile(OutputStream raw, @Nullable Path target, @Nullable Path draft, @Nullable PrintStream console) {
        stream = new BufferedOutputStream(raw, 1 << 16);
        this.target = target;
        this.draft = draft;
        this.console = console;
    }

    static OutputFile of(PrintStream console) {
        return new OutputFile(console, null, null, console);
    }

    static OutputFile of(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(path + ": cannot be written: it is a folder");
        }
        try {
            if (Files.exists(path)
                    && (!Files.isRegularFile(path) || path.toAbsolutePath().startsWith("/dev"))) {
                return new OutputFile(new FileOutputStream(path.toFile(), true), null, null, null); // a pipe or device
            }
            Path target = Files.exists(path) ? path.toRealPath() : path;
            Path draft = target.resolveSibling("." + target.getFileName() + "." + Long.toHexString(System.nanoTime()));
            OutputStream raw = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
            draft.toFile().deleteOnExit(); // also after an interrupt
            return new OutputFile(raw, target, draft, null);
        } catch (IOException failure) {
            throw new InputException(path + ": cannot be written: " + Source.reason(failure), failure);
        }
    }

    OutputStream stream() {
        return stream;
    }

    /** Flushes, and puts the file in its place. Writing may go on. */
    void publish() throws IOException {
        stream.flush();
        if (console != null && console.checkError()) {
            throw new InputException("standard output cannot be written");
        }
        if (draft != null && target != null) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            draft = null;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (console == null) {
                stream.close();
            } else {
                stream.flush();
            }
        } finally {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
