package org.phasefix.io.text;

import java.io.IOException;
import java.io.InputStream;

/** Splits a stream into lines without trailing blanks. It reads no further than it must, so it suits a pipe. */
public final class LineReader extends LineSource {
    /** The longest line, in bytes: thirty times that of any real file. */
    public static final int MAX_LINE = 65_536;

    private final InputStream stream;
    private final byte terminator;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private long count;
    private boolean ended;

    /** The terminator is a line feed, unless the file has only carriage returns. */
    public LineReader(String name, InputStream stream, char terminator, Warnings warnings) {
        super(name, warnings);
        this.stream = stream;
        this.terminator = (byte) terminator;
    }

    @Override
    public boolean isTerminated() {
        return ended;
    }

    @Override
    protected boolean fill() throws IOException {
        line.clear(++count);
        ended = false;
        while (!ended) {
            if (position == limit && !refill()) {
                line.trim();
                return line.length() > 0;
            }
            if (line.length() == 0 && startsWithByteOrderMark()) { // each of several concatenated files may have one
                position += 3;
            }
            int end = position;
            while (end < limit && buffer[end] != terminator) {
                end++;
            }
            line.append(buffer, position, end - position);
            if (line.length() > MAX_LINE) {
                throw refusal("the line is longer than the limit of " + MAX_LINE + " bytes");
            }
            ended = end < limit;
            position = ended ? end + 1 : end;
        }
        line.trim();
        return true;
    }

    private boolean startsWithByteOrderMark() {
        return limit - position >= 3
                && buffer[position] == (byte) 0xEF
                && buffer[position + 1] == (byte) 0xBB
                && buffer[position + 2] == (byte) 0xBF;
    }

    private boolean refill() throws IOException {
        position = 0;
        limit = Math.max(stream.read(buffer), 0);
        return limit > 0;
    }
}
