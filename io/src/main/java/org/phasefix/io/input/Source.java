package org.phasefix.io.input;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.text.Warnings;

/** Something to read: a file, a file inside a zip, or a pipe. A pipe can be opened only once. */
public final class Source {
    /** The argument that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final int MAX_ENTRIES = 10_000;

    private final String name;
    private final @Nullable Path path;
    private final @Nullable String entry;
    private final boolean live;
    private UnaryOperator<InputStream> relay = UnaryOperator.identity();
    private @Nullable Input opened;

    private Source(String name, @Nullable Path path, @Nullable String entry) {
        this.name = name;
        this.path = path;
        this.entry = entry;
        live = path == null || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Returns the source of a file, or of the first file in a zip. */
    public static Source of(Path path) {
        return new Source(path.toString(), path, null);
    }

    /** Returns the source of a receiver's stream that is already open. */
    public static Source ofConnection(String name, InputStream stream, Warnings warnings) {
        Source source = new Source(name, null, null);
        source.opened = new Input(name, stream, warnings);
        return source;
    }

    /** Has a pipe's bytes read through another stream. */
    public void relayThrough(UnaryOperator<InputStream> wrapper) {
        relay = live ? wrapper : relay;
    }

    /** Returns what an argument names: standard input, a file, the matches of a wildcard, or the files in a zip. */
    public static List<Source> named(String argument) throws IOException {
        if (argument.equals(STANDARD_INPUT)) {
            return List.of(new Source("standard input", null, null));
        }
        List<Source> sources = new ArrayList<>();
        for (Path path : Wildcards.expand(argument)) {
            List<String> entries = zipEntries(path);
            if (entries.size() > 1) {
                entries.forEach(entry -> sources.add(new Source(path + "!" + entry, path, entry)));
            } else {
                sources.add(of(path));
            }
        }
        return sources;
    }

    public String name() {
        return name;
    }

    /** Says whether this is a pipe, whose data may still be on its way. */
    public boolean isLive() {
        return live;
    }

    public boolean isZipEntry() {
        return entry != null;
    }

    /** Returns the size on disk, or zero if that is not known. */
    public long size() {
        return path == null ? 0 : path.toFile().length();
    }

    public boolean isSameFile(Path other) throws IOException {
        return path != null && !live && Files.exists(other) && Files.isSameFile(path, other);
    }

    /** Finds the kind without using up a pipe. */
    public Kind kind(Warnings warnings) throws IOException {
        if (live) {
            opened = open(warnings);
            return opened.kind();
        }
        try (Input input = open(warnings)) {
            return input.kind();
        }
    }

    public Input open(Warnings warnings) throws IOException {
        if (opened != null) {
            return opened;
        }
        if (path == null) {
            return new Input(name, relay.apply(System.in), null, true, warnings);
        }
        if (Files.isDirectory(path)) {
            throw new InputException(name + ": this is a folder, not a file");
        }
        try {
            return new Input(name, relay.apply(new FileInputStream(path.toFile())), entry, live, warnings);
        } catch (InputException refused) {
            throw refused;
        } catch (IOException failure) {
            String cause = Files.notExists(path) ? "no such file" : "cannot be read: " + reason(failure);
            throw new InputException(name + ": " + cause, failure);
        }
    }

    /** Opens some bytes from the end of a plain file, behind others that stand in for all before them. */
    public Input openTail(byte[] start, int length) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(Objects.requireNonNull(path).toFile(), "r")) {
            int count = (int) Math.min(length, file.length());
            byte[] bytes = Arrays.copyOf(start, start.length + count);
            file.seek(file.length() - count);
            file.readFully(bytes, start.length, count);
            return new Input(name, new ByteArrayInputStream(bytes), null, false, Warnings.IGNORED);
        }
    }

    /** Returns the operating system's words for a failure, without the file name that Java puts in. */
    public static String reason(IOException failure) {
        if (failure instanceof FileSystemException system) {
            return system instanceof NoSuchFileException
                    ? "no such file or folder"
                    : Objects.requireNonNullElse(system.getReason(), "permission denied");
        }
        return String.valueOf(failure.getMessage()).replaceFirst("^.* \\((.*)\\)$", "$1");
    }

    /** A file that is no zip, or one whose directory is lost, has no list of entries and is read as a stream. */
    private static List<String> zipEntries(Path path) throws InputException {
        if (!Files.isRegularFile(path)) {
            return List.of();
        }
        List<String> names;
        try (InputStream start = new FileInputStream(path.toFile())) {
            if (start.read() != 'P' || start.read() != 'K') {
                return List.of();
            }
            try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
                names = zip.stream()
                        .filter(Unpacker::isContent)
                        .limit(MAX_ENTRIES + 1)
                        .map(ZipEntry::getName)
                        .toList();
            }
        } catch (IOException | IllegalArgumentException unlisted) {
            return List.of();
        }
        if (names.size() > MAX_ENTRIES) {
            throw new InputException(path + ": the zip holds more than the limit of " + MAX_ENTRIES + " files");
        }
        return names;
    }
}
