package org.phasefix.io.output;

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
public final class OutputFile implements Closeable {
    private final OutputStream stream;
    private final @Nullable Path target;
    private final @Nullable OutputStream borrowed;
    private @Nullable Path draft;

    private OutputFile(OutputStream raw, @Nullable Path target, @Nullable Path draft, @Nullable OutputStream borrowed) {
        stream = new BufferedOutputStream(raw, 1 << 16);
        this.target = target;
        this.draft = draft;
        this.borrowed = borrowed;
    }

    /** Takes a stream that is to stay open. */
    public static OutputFile of(OutputStream borrowed) {
        return new OutputFile(borrowed, null, null, borrowed);
    }

    public static OutputFile of(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(path + ": cannot be written: it is a folder");
        }
        try {
            if (isDevice(path)) {
                return new OutputFile(new FileOutputStream(path.toFile(), true), null, null, null);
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

    /** Says whether a path is a pipe or a device, which is written in place. */
    public static boolean isDevice(Path path) {
        return Files.exists(path)
                && (!Files.isRegularFile(path) || path.toAbsolutePath().startsWith("/dev"));
    }

    public OutputStream stream() {
        return stream;
    }

    /** Flushes, and puts the file in its place. Writing may go on. */
    public void publish() throws IOException {
        stream.flush();
        if (borrowed instanceof PrintStream console && console.checkError()) {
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
            if (borrowed == null) {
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
