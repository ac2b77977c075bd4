package org.phasefix.io.log;

import java.util.Objects;
import java.util.Set;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Framer;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.Protocol;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.orbit.EphemerisStore;
import org.phasefix.io.rtcm.RtcmMessages;
import org.phasefix.io.rtcm.StationTracker;

/** Decodes a receiver's log or stream, in any chunks. It allocates only for an ephemeris or a station that is new. */
public final class LogParser {
    private final StreamClock clock = new StreamClock();
    private final EphemerisStore ephemerides;
    private final RtcmMessages rtcm;
    private final Framer framer;
    private long messages;
    private long malformed;

    public LogParser(Set<Protocol> protocols, Navigation navigation, LogListener listener) {
        ephemerides = new EphemerisStore(navigation, clock);
        StationTracker stations = new StationTracker(listener);
        rtcm = new RtcmMessages(navigation, clock, ephemerides, stations, listener);
        framer = new Framer(protocols, this::decode);
    }

    public StreamClock clock() {
        return clock;
    }

    public void feed(byte[] bytes, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        framer.feed(bytes, offset, count);
        rtcm.pause();
    }

    public void finish() {
        framer.finish();
        rtcm.finish();
        clock.finish();
        ephemerides.review();
    }

    public long messages() {
        return messages;
    }

    public long damagedMessages() {
        return malformed + framer.badFrames();
    }

    public long undatedMessages() {
        return rtcm.undatedMessages();
    }

    public long misdatedMessages() {
        return rtcm.misdatedMessages();
    }

    private void decode(Protocol protocol, byte[] bytes, int at, int length) {
        messages++;
        malformed += protocol != Protocol.RTCM || rtcm.decode(bytes, at, length, true) ? 0 : 1;
    }
}
