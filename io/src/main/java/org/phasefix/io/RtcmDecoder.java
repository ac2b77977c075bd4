package org.phasefix.io;

import java.util.EnumSet;
import java.util.OptionalLong;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Protocol;
import org.phasefix.io.log.LogParser;

/**
 * Decodes an RTCM 3 stream: observations (MSM4 to MSM7, 1002, 1004, 1010, 1012), ephemerides, and the station messages
 * 1005 to 1008, 1033 and 1230. Other messages, junk and frames with a bad CRC are passed over.
 *
 * <p>Observations carry only a time of week. Until a current ephemeris or {@link #setApproximateTime} has given the
 * week, they are dropped. The computer's clock is never read.
 *
 * <p>The decoder allocates only for an ephemeris, a station or an equipment name that is new. It belongs to one
 * thread.
 */
public final class RtcmDecoder {
    private final LogParser parser;

    /** Receives what is decoded, during {@link #feed}. The objects passed in are reused. */
    @FunctionalInterface
    public interface Listener {
        /** An epoch is complete. */
        void epoch(ObservationEpoch epoch);

        /**
         * The ECEF position of the antenna's reference point, and its height over the marker, in metres. That of a
         * station whose observations have not yet begun is held back until they do.
         */
        default void station(Vector3 antennaPosition, double antennaHeight) {}

        /** The types of the antenna and the receiver; empty while not known. */
        default void equipment(String antenna, String receiver) {}

        /** A GLONASS code-phase bias in metres. The decoder applies it, so the phases are always aligned. */
        default void glonassBias(Signal signal, double bias, boolean aligned) {}
    }

    /** Makes a decoder that adds the stream's ephemerides and GLONASS channels to {@code navigation}. */
    public RtcmDecoder(Navigation navigation, Listener listener) {
        parser = new LogParser(EnumSet.of(Protocol.RTCM), navigation, new Relay(listener, time -> {}));
    }

    /** Gives the GPS time of the data to come, within three days; for GLONASS alone, within eleven hours. */
    public void setApproximateTime(long time) {
        parser.clock().hint(time);
    }

    /** Returns the stream's time as far as it is known: that of the last observations, or of the ephemerides. */
    public OptionalLong time() {
        return parser.clock().isKnown() ? OptionalLong.of(parser.clock().now()) : OptionalLong.empty();
    }

    /** Decodes bytes, which may start and end anywhere. */
    public void feed(byte[] bytes, int offset, int count) {
        parser.feed(bytes, offset, count);
    }

    /** Ends a recording, and hands on its last epoch even if that was cut off. */
    public void finish() {
        parser.finish();
    }

    /** Returns the number of frames with a good CRC. */
    public long messages() {
        return parser.messages();
    }

    /** Returns the number of messages that were lost to a bad CRC, cut off or malformed. */
    public long damagedMessages() {
        return parser.damagedMessages();
    }

    /** Returns the number of observation messages that were dropped because the week was not known. */
    public long undatedMessages() {
        return parser.undatedMessages();
    }

    /** Returns the number of GLONASS messages that were dropped for being whole seconds off the other systems'. */
    public long misdatedMessages() {
        return parser.misdatedMessages();
    }
}
