package org.phasefix.io.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.text.Warnings;

/** Takes off the layers of compression and of UTF-16 that a stream's first bytes show, within limits. */
final class Unpacker {
    static final int MAX_NESTING = 3;

    /** Real files shrink by at most 20 times. The limit applies beyond the first few megabytes. */
    static final int MAX_RATIO = 200;

    private static final long FREE_BYTES = 4 << 20;
    private static final int LZW_MEMORY_KB = 1024;

    private final String name;
    private final Warnings warnings;
    private final List<String> layers = new ArrayList<>();
    private long packedBytes;

    Unpacker(String name, Warnings warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    /** Returns the names of the layers found, the outermost first. */
    List<String> layers() {
        return layers;
    }

    long packedBytes() {
        return packedBytes;
    }

    /** Unpacks a stream. {@code entry} names the file wanted from an outermost zip; otherwise its first is taken. */
    Lookahead unpack(InputStream raw, @Nullable String entry) throws IOException {
        Lookahead stream = new Lookahead(counted(raw));
        for (String layer = layerOf(stream); layer != null; layer = layerOf(stream)) {
            if (layers.size() == MAX_NESTING) {
                throw new InputException(name + ": archives are nested deeper than the limit of " + MAX_NESTING);
            }
            stream = new Lookahead(guarded(open(layer, stream, layers.isEmpty() ? entry : null), layer));
            layers.add(layer);
        }
        boolean little = stream.startsWith(0xFF, 0xFE) || isUnmarkedUtf16(stream, 1);
        if (little || stream.startsWith(0xFE, 0xFF) || isUnmarkedUtf16(stream, 0)) {
            layers.add("UTF-16");
            Reader reader =
                    new InputStreamReader(stream, little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
            return new Lookahead(transcoded(reader));
        }
        return stream;
    }

    /** Says whether an entry of a zip is a file of the user's, and not a folder or macOS's notes on one. */
    static boolean isContent(ZipEntry entry) {
        return !entry.isDirectory()
                && !entry.getName().startsWith("__MACOSX/")
                && !entry.getName().endsWith(".DS_Store");
    }

    private static @Nullable String layerOf(Lookahead stream) throws IOException {
        if (stream.startsWith(0x1F, 0x8B)) {
            return "gzip";
        } else if (stream.startsWith(0x1F, 0x9D)) {
            return "compress";
        } else if (stream.startsWith('B', 'Z', 'h')) {
            return "bzip2";
        }
        return stream.startsWith('P', 'K', 3, 4) ? "zip" : null;
    }

    private static boolean isUnmarkedUtf16(Lookahead stream, int zeroPlace) throws IOException {
        for (int i = 0; i < 8; i += 2) {
            if (stream.peek(i + zeroPlace) != 0 || stream.peek(i + 1 - zeroPlace) < '\t') {
                return false;
            }
        }
        return true;
    }

    private InputStream open(String layer, InputStream stream, @Nullable String entry) throws IOException {
        try {
            return switch (layer) {
                case "gzip" -> new GZIPInputStream(stream, 1 << 16);
                case "compress" -> Commons.lzw(stream);
                case "bzip2" -> Commons.bzip2(stream);
                default -> openEntry(stream, entry);
            };
        } catch (InputException refused) {
            throw refused;
        } catch (IOException | RuntimeException broken) {
            throw new InputException(name + ": the " + layer + " archive is damaged or cut off at its start", broken);
        }
    }

    private InputStream openEntry(InputStream stream, @Nullable String wanted) throws IOException {
        ZipInputStream zip = new ZipInputStream(stream, StandardCharsets.ISO_8859_1);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (wanted == null ? isContent(entry) : wanted.equals(entry.getName())) {
                return zip;
            }
            guarded(zip, "zip").transferTo(OutputStream.nullOutputStream());
        }
        throw new InputException(name + ": the zip archive holds no file");
    }

    private InputStream counted(InputStream raw) {
        return new BlockStream(raw) {
            @Override
            public int read(byte[] bytes, int offset, int count) throws IOException {
                int read = raw.read(bytes, offset, count);
                packedBytes += Math.max(read, 0);
                return read;
            }
        };
    }

    /** Ends the stream with a warning where its archive breaks off, and refuses one that grows without bound. */
    private InputStream guarded(InputStream unpacked, String layer) {
        return new BlockStream(unpacked) {
            private long total;
            private boolean broken;

            @Override
            public int read(byte[] bytes, int offset, int count) throws IOException {
                int read = -1;
                try {
                    read = broken ? -1 : unpacked.read(bytes, offset, count);
                } catch (InputException refused) {
                    throw refused;
                } catch (IOException | RuntimeException cause) {
                    broken = true;
                    warnings.damaged(name + ": the " + layer + " archive is cut off or damaged after " + total
                            + " bytes of content; the rest is lost");
                }
                total += Math.max(read, 0);
                if (total > FREE_BYTES && total > MAX_RATIO * packedBytes) {
                    throw new InputException(
                            name + ": it unpacks to more than the limit of " + MAX_RATIO + " times its size");
                }
                return read;
            }
        };
    }

    private static InputStream transcoded(Reader reader) {
        return new BlockStream(reader) {
            private final char[] characters = new char[4096];
            private InputStream pending = InputStream.nullInputStream();

            @Override
            public int read(byte[] bytes, int offset, int count) throws IOException {
                if (pending.available() == 0) {
                    int read = reader.read(characters);
                    String text = new String(characters, 0, Math.max(read, 0));
                    pending = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
                }
                return pending.read(bytes, offset, count);
            }
        };
    }

    /** Apart, so that Commons Compress is loaded only for the files that need it. */
    private static final class Commons {
        static InputStream lzw(InputStream stream) throws IOException {
            return new ZCompressorInputStream(new BufferedInputStream(stream), LZW_MEMORY_KB);
        }

        static InputStream bzip2(InputStream stream) throws IOException {
            return new BZip2CompressorInputStream(new BufferedInputStream(stream), true);
        }
    }
}
