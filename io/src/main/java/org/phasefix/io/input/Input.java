package org.phasefix.io.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.text.LineReader;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.Warnings;

/** An open, unpacked input whose kind is known. */
public final class Input implements Closeable {
    private static final int LONGEST_PRELUDE = 1 << 20;

    private final String name;
    private final Warnings warnings;
    private final Lookahead stream;
    private final Kind kind;
    private final Unpacker unpacker;
    private final boolean live;
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private Losses losses = Losses.IGNORED;

    /** Takes over a raw stream. {@code entry} names the file wanted if the stream is a zip of several. */
    public Input(String name, InputStream raw, @Nullable String entry, boolean live, Warnings warnings)
            throws IOException {
        this.live = live;
        this.name = name;
        this.warnings = warnings;
        try {
            unpacker = new Unpacker(name, warnings);
            stream = unpacker.unpack(raw, entry);

            kind = recognise(stream, live);
        } catch (IOException failure) {
            raw.close();
            throw failure;
        }
    }

    /** Takes over a connection, which is a receiver's stream whether or not anything has come yet. */
    Input(String name, InputStream connection, Warnings warnings) {
        this.name = name;
        this.warnings = warnings;
        live = true;
        unpacker = new Unpacker(name, warnings);
        stream = new Lookahead(connection);
        kind = Kind.RTCM;
    }

    /** A receiver may have sent only NMEA for minutes before its raw messages were turned on. */
    private static Kind recognise(Lookahead stream, boolean live) throws IOException {
        Kind found = Recogniser.certain(stream.head());
        while (found == Kind.UNKNOWN && stream.extend()) {
            found = Recogniser.certain(stream.head());
        }
        Kind likely = found == Kind.UNKNOWN ? Recogniser.likely(stream.head()) : found;
        if (likely == Kind.NMEA && !live) {
            stream.widen(LONGEST_PRELUDE);
            found = Recogniser.certain(stream.head());
        }
        return found == Kind.UNKNOWN ? likely : found;
    }

    public boolean isLive() {
        return live;
    }

    /** Returns the first bytes, by which the kind was found. */
    public byte[] head() {
        return stream.head();
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the layers that were taken off, such as gzip. */
    public List<String> layers() {
        return List.copyOf(unpacker.layers());
    }

    /** Returns how much of the file as it is stored has been read. */
    public long packedBytesRead() {
        return unpacker.packedBytes();
    }

    public Warnings warnings() {
        return warnings;
    }

    /** Names who is to hear of the epochs that are left out, and returns this. */
    public Input reportingTo(Losses taker) {
        losses = taker;
        return this;
    }

    public Losses losses() {
        return losses;
    }

    /** Notes how often a cause has struck so far. One warning gives the count at the end; a pipe warns at once. */
    public void count(String cause, long total) {
        if (total > counts.getOrDefault(cause, 0L) && counts.put(cause, total) == null && live) {
            warnings.warn(name + ": " + cause);
        }
    }

    public InputStream stream() {
        return stream;
    }

    public LineSource lines() {
        String head = new String(stream.head(), StandardCharsets.ISO_8859_1);
        boolean onlyReturns =
                head.indexOf('\n') < 0 && head.indexOf('\r') != head.lastIndexOf('\r') && !head.endsWith("\r\r");
        return new LineReader(name, stream, onlyReturns ? '\r' : '\n', warnings);
    }

    /** Returns the error for a file that is not what was wanted. */
    public InputException wrongKind(String wanted) {
        return new InputException(
                name + ": this file is " + kind.description() + (kind.isReadable() ? ", not " + wanted : ""));
    }

    @Override
    public void close() throws IOException {
        counts.forEach((cause, total) -> {
            if (total > 1 || !live) {
                warnings.warn(name + ": " + cause + " (" + total + " in all)");
            }
        });
        counts.clear();
        stream.close();
    }
}
