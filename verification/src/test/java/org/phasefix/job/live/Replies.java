package org.phasefix.job.live;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Lets the fuzzer reach the reader of casters' replies. */
public final class Replies {
    private Replies() {}

    /** Returns the size of the body or of the source table, or -1 if the reply is refused. */
    public static int read(byte[] bytes) {
        try {
            Reply reply = Reply.read(new BufferedInputStream(new ByteArrayInputStream(bytes)));
            return reply.isSourceTable() ? reply.mounts().size() : reply.body().readAllBytes().length;
        } catch (IOException refused) {
            return -1;
        }
    }
}
