package org.phasefix.io;

import java.util.Objects;
import java.util.OptionalLong;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.GlonassAlignment;
import org.phasefix.io.rtcm.Bits;
import org.phasefix.io.rtcm.EphemerisDecoder;
import org.phasefix.io.rtcm.EpochAssembler;
import org.phasefix.io.rtcm.Framer;
import org.phasefix.io.rtcm.LegacyDecoder;
import org.phasefix.io.rtcm.MsmDecoder;
import org.phasefix.io.rtcm.StationDecoder;
import org.phasefix.io.rtcm.StationListener;
import org.phasefix.io.rtcm.StationTracker;
import org.phasefix.io.rtcm.StreamClock;

/**
 * Decodes an RTCM 3 stream: observations (MSM4 to MSM7, 1002, 1004, 1010, 1012), ephemerides, and the station messages
 * 1005 to 1008, 1033 and 1230. Other messages, junk and frames with a bad CRC are passed over.
 *
 * <p>Observations carry only a time of week. Until an ephemeris or {@link #setApproximateTime} has given the week, they
 * are dropped. The computer's clock is never read.
 *
 * <p>The decoder allocates only for an ephemeris, a station or an equipment name that is new. It belongs to one
 * thread.
 */
public final class RtcmDecoder {
    private final StreamClock clock = new StreamClock();
    private final EpochAssembler assembler;
    private final MsmDecoder msm;
    private final LegacyDecoder legacy;
    private final EphemerisDecoder ephemerides;
    private final StationDecoder station;
    private final Framer framer;
    private long messages;
    private long malformed;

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

    private record Relay(Listener listener, GlonassAlignment alignment) implements StationListener {
        @Override
        public void station(Vector3 antennaPosition, double antennaHeight) {
            listener.station(antennaPosition, antennaHeight);
        }

        @Override
        public void equipment(String antenna, String receiver) {
            listener.equipment(antenna, receiver);
        }

        @Override
        public void glonassBias(Signal signal, double bias, boolean aligned) {
            alignment.set(signal, aligned ? 0 : bias);
            listener.glonassBias(signal, bias, true);
        }
    }

    /** Makes a decoder that adds the stream's ephemerides and GLONASS channels to {@code navigation}. */
    public RtcmDecoder(Navigation navigation, Listener listener) {
        GlonassAlignment alignment = new GlonassAlignment(navigation);
        Relay relay = new Relay(listener, alignment);
        StationTracker stations = new StationTracker(relay);
        assembler = new EpochAssembler(clock, alignment, stations, listener::epoch);
        msm = new MsmDecoder(navigation, clock, assembler);
        legacy = new LegacyDecoder(navigation, clock, assembler);
        ephemerides = new EphemerisDecoder(navigation, clock);
        station = new StationDecoder(relay, stations);
        framer = new Framer(this::decode);
    }

    /** Gives the GPS time of the data to come, within three days; for GLONASS alone, within eleven hours. */
    public void setApproximateTime(long time) {
        clock.set(time);
    }

    /** Returns the stream's time as far as it is known: that of the last observations, or of the first ephemeris. */
    public OptionalLong time() {
        return clock.isKnown() ? OptionalLong.of(clock.now()) : OptionalLong.empty();
    }

    /** Decodes bytes, which may start and end anywhere. */
    public void feed(byte[] bytes, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        framer.feed(bytes, offset, count);
    }

    /** Ends a recording, and hands on its last epoch even if that was cut off. */
    public void finish() {
        framer.finish();
        assembler.flush();
    }

    /** Returns the number of frames with a good CRC. */
    public long messages() {
        return messages;
    }

    /** Returns the number of messages that were lost to a bad CRC, cut off or malformed. */
    public long damagedMessages() {
        return malformed + framer.badFrames();
    }

    /** Returns the number of observation messages that were dropped because the week was not known. */
    public long undatedMessages() {
        return assembler.undatedMessages();
    }

    private void decode(Bits bits) {
        messages++;
        int type = bits.integer(12);
        boolean valid = true;
        if (MsmDecoder.handles(type)) {
            valid = msm.decode(type, bits);
        } else if (LegacyDecoder.handles(type)) {
            valid = legacy.decode(type, bits);
        } else if (EphemerisDecoder.handles(type)) {
            valid = ephemerides.decode(type, bits);
        } else if (StationDecoder.handles(type)) {
            valid = station.decode(type, bits);
        }
        malformed += valid ? 0 : 1;
    }
}
