package org.phasefix.io;

import java.util.EnumSet;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Protocol;
import org.phasefix.io.log.LogParser;

/**
 * Decodes what a receiver sends: u-blox's UBX, Septentrio's SBF and all that {@link RtcmDecoder} does, mixed in any way
 * and among NMEA. Once there are observations in UBX or SBF, those in RTCM are passed over.
 *
 * <p>After its first message of each protocol, the decoder allocates only for an ephemeris, a station or an equipment
 * name that is new. It belongs to one thread.
 */
public final class ReceiverDecoder {
    private final LogParser parser;

    /** Receives what is decoded, during {@link #feed}. The objects passed in are reused. */
    @FunctionalInterface
    public interface Listener extends RtcmDecoder.Listener {
        /** An external event, such as a camera's exposure, at a GPS time. */
        default void mark(long time) {}
    }

    /** Makes a decoder that adds the stream's ephemerides, GLONASS channels and ionosphere to {@code navigation}. */
    public ReceiverDecoder(Navigation navigation, Listener listener) {
        parser = new LogParser(EnumSet.allOf(Protocol.class), navigation, new Relay(listener, listener::mark));
    }

    /** Dates RTCM, as {@link RtcmDecoder#setApproximateTime} does. UBX and SBF give their own week. */
    public void setApproximateTime(long time) {
        parser.clock().hint(time);
    }

    /** Decodes bytes, which may start and end anywhere. */
    public void feed(byte[] bytes, int offset, int count) {
        parser.feed(bytes, offset, count);
    }

    /** Ends a recording, and hands on what is left. */
    public void finish() {
        parser.finish();
    }

    /** Returns the number of messages that failed their check, or were cut off or malformed. */
    public long damagedMessages() {
        return parser.damagedMessages();
    }
}
