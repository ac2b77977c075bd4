package org.phasefix.io.binary;

import java.util.EnumSet;
import java.util.Set;

/** Finds frames in bytes that come in any chunks, among text, junk and each other. */
public final class Framer {
    private final byte[] buffer = new byte[2 * Protocol.LONGEST_FRAME];
    private final Set<Protocol> protocols;
    private final Handler handler;
    private int length;
    private long badFrames;

    /** Whether only text has come since the last good frame, so that a bad one now is the start of new damage. */
    private boolean inStep;

    /** Takes each intact frame, whole. The bytes are valid only during the call. */
    @FunctionalInterface
    public interface Handler {
        void frame(Protocol protocol, byte[] bytes, int at, int length);
    }

    public Framer(Set<Protocol> protocols, Handler handler) {
        this.protocols = protocols;
        this.handler = handler;
    }

    /** Finds the frames of every protocol in some bytes. */
    public static void scan(byte[] bytes, Handler handler) {
        Framer framer = new Framer(EnumSet.allOf(Protocol.class), handler);
        framer.feed(bytes, 0, bytes.length);
        framer.finish();
    }

    /** Returns the frames that started where one should, but failed their check or were cut off. */
    public long badFrames() {
        return badFrames;
    }

    public void feed(byte[] bytes, int offset, int count) {
        for (int at = offset, end = offset + count; at < end; ) {
            int taken = Math.min(end - at, buffer.length - length);
            System.arraycopy(bytes, at, buffer, length, taken);
            length += taken;
            at += taken;
            drain(false);
        }
    }

    /** Takes the end of the data: frames may still hide behind a false start that promised more. */
    public void finish() {
        drain(true);
    }

    private void drain(boolean last) {
        int at = 0;
        while (at + 1 < length) {
            Protocol protocol = Protocol.startingWith(buffer[at], buffer[at + 1]);
            if (protocol == null || !protocols.contains(protocol)) {
                inStep &= buffer[at++] >= '\t';
                continue;
            }
            int size = at + protocol.head <= length ? protocol.frameLength(buffer, at) : protocol.head;
            if (at + size > length && !last) {
                break;
            }
            if (size > 0 && at + size <= length && protocol.isIntact(buffer, at, size)) {
                handler.frame(protocol, buffer, at, size);
                at += size;
                inStep = true;
            } else {
                badFrames += inStep ? 1 : 0;
                inStep = false;
                at++;
            }
        }
        if (at > 0) {
            System.arraycopy(buffer, at, buffer, 0, length - at);
            length -= at;
        }
    }
}
