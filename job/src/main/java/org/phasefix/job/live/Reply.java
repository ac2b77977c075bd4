package org.phasefix.job.live;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.phasefix.io.input.BlockStream;

/** A caster's reply, in NTRIP 1's form or as HTTP, with its body. */
record Reply(int status, boolean isSourceTable, InputStream body) {
    /** The status of a reply that is neither. */
    static final int UNKNOWN = 0;

    private static final int MAX_LINE = 4096;
    private static final int MAX_HEADERS = 100;
    private static final int MAX_TABLE = 4 << 20;

    static Reply read(BufferedInputStream in) throws IOException {
        String first = line(in);
        if (first.startsWith("ICY 200") || first.startsWith("SOURCETABLE 200")) {
            return new Reply(200, first.startsWith("S"), in); // what headers may follow are junk to a decoder
        } else if (!first.matches("HTTP/\\d\\.\\d \\d{3}.*")) {
            return new Reply(first.toLowerCase(Locale.ROOT).contains("bad password") ? 401 : UNKNOWN, false, in);
        }
        int status = Integer.parseInt(first.substring(9, 12));
        return status == 200 ? readHeaders(in) : new Reply(status, false, in);
    }

    private static Reply readHeaders(InputStream in) throws IOException {
        boolean table = false;
        boolean chunked = false;
        int count = 0;
        for (String header = header(in); !header.isEmpty(); header = header(in)) {
            if (++count > MAX_HEADERS) {
                throw new ProtocolException("the reply has more than the limit of " + MAX_HEADERS + " headers");
            }
            table |= header.matches("(?i)content-type:\\s*(gnss/sourcetable|text/(plain|html)).*");
            chunked |= header.matches("(?i)transfer-encoding:.*chunked.*");
        }
        return new Reply(200, table, chunked ? new Chunks(in) : in);
    }

    /** Returns the next header, or nothing after the last. Some casters' data begin with no empty line before them. */
    private static String header(InputStream in) throws IOException {
        in.mark(MAX_LINE + 2);
        int length = 0;
        int c = in.read();
        for (;
                length < MAX_LINE && (" !#%&'*+-.^_`|~".indexOf(c) >= 0 || (c < 128 && Character.isLetterOrDigit(c)));
                length++) {
            c = in.read();
        }
        in.reset();
        return c == ':' || c == '\r' || c == '\n' || c < 0 || length == MAX_LINE ? line(in) : "";
    }

    /** Reads a source table's mount points, as far as its end, its limit or any damage. */
    List<String> mounts() {
        List<String> mounts = new ArrayList<>();
        try {
            String line = "";
            for (int size = 0; size < MAX_TABLE && !line.startsWith("ENDSOURCETABLE"); size += line.length() + 1) {
                line = line(body);
                if (line.matches("STR;[!-:<-~]{1,100}(;.*)?")) {
                    mounts.add(line.split(";", 3)[1]);
                }
            }
            return mounts;
        } catch (IOException cutOff) {
            return mounts;
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("the caster hung up");
            } else if (line.length() == MAX_LINE) {
                throw new ProtocolException("a line of the reply is longer than the limit of " + MAX_LINE + " bytes");
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    /** HTTP's chunks: each has a line with its size in hexadecimal before it, and a line's end after it. */
    private static final class Chunks extends BlockStream {
        private final InputStream in;
        private int left;

        Chunks(InputStream in) {
            super(in);
            this.in = in;
        }

        @Override
        public int read(byte[] bytes, int offset, int count) throws IOException {
            if (left == 0) {
                String size = line(in);
                size = (size.isEmpty() ? line(in) : size).replaceFirst("\\s*;.*", "");
                if (!size.matches("0*\\p{XDigit}{1,7}")) {
                    throw new IOException("a chunk has no valid size");
                }
                left = Integer.parseInt(size, 16);
            }
            int read = left == 0 ? -1 : in.read(bytes, offset, Math.min(count, left));
            left -= Math.max(read, 0);
            return read;
        }
    }
}
