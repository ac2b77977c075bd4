package org.phasefix.io.log;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Framer;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.Protocol;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.orbit.Broadcast;
import org.phasefix.io.orbit.EphemerisStore;
import org.phasefix.io.rtcm.RtcmMessages;
import org.phasefix.io.rtcm.StationTracker;
import org.phasefix.io.sbf.SbfBlocks;
import org.phasefix.io.ubx.UbxMessages;

/**
 * Decodes a receiver's log or stream, in any chunks. It allocates only for an ephemeris or a station that is new.
 *
 * <p>RTCM's observations beside a receiver's own are its copy of them, or even its base's, and are not used.
 */
public final class LogParser {
    private final StreamClock clock = new StreamClock();
    private final Navigation navigation;
    private final LogListener listener;
    private final EphemerisStore ephemerides;
    private final StationTracker stations;
    private final RtcmMessages rtcm;
    private final Framer framer;
    private final Set<Protocol> seen = EnumSet.noneOf(Protocol.class);
    private @Nullable UbxMessages ubx;
    private @Nullable SbfBlocks sbf;
    private boolean hasOwnObservations;
    private boolean stationsAreForeign;
    private long messages;
    private long malformed;

    public LogParser(Set<Protocol> protocols, Navigation navigation, LogListener listener) {
        this.navigation = navigation;
        this.listener = listener;
        ephemerides = new EphemerisStore(navigation, clock);
        stations = new StationTracker(listener);
        rtcm = new RtcmMessages(navigation, clock, ephemerides, stations, listener);
        framer = new Framer(protocols, this::decode);
    }

    /** Looks at bytes that are yet to be fed, to know from the start whose observations to use. */
    void foresee(byte[] head) {
        Framer.scan(head, (protocol, frame, at, length) -> hasOwnObservations |= protocol.isOwnObservation(frame, at));
    }

    /** Has RTCM's stations taken for other receivers', if the log has observations of its own. */
    void disownStations() {
        stationsAreForeign = true;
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

    long scrambledEpochs() {
        return sbf == null ? 0 : sbf.scrambledEpochs();
    }

    long roughMarks() {
        return ubx == null ? 0 : ubx.roughMarks();
    }

    Set<Protocol> protocols() {
        return seen;
    }

    private void decode(Protocol protocol, byte[] frame, int at, int length) {
        messages++;
        seen.add(protocol);
        boolean wellFormed =
                switch (protocol) {
                    case RTCM ->
                        rtcm.decode(
                                frame, at, length, !hasOwnObservations, !(hasOwnObservations && stationsAreForeign));
                    case UBX -> ubx().decode(frame, at, length);
                    case SBF -> sbf().decode(frame, at, length);
                };
        malformed += wellFormed ? 0 : 1;
    }

    private UbxMessages ubx() {
        if (ubx == null) {
            ubx = new UbxMessages(navigation, new Broadcast(navigation, ephemerides), this::passOn, listener);
        }
        return ubx;
    }

    private SbfBlocks sbf() {
        if (sbf == null) {
            sbf = new SbfBlocks(
                    navigation,
                    clock,
                    ephemerides,
                    new Broadcast(navigation, ephemerides),
                    this::passOn,
                    stations,
                    listener);
        }
        return sbf;
    }

    private void passOn(ObservationEpoch epoch) {
        if (epoch.size() > 0) {
            hasOwnObservations = true;
            clock.set(epoch.time());
            ephemerides.review();
            if (stationsAreForeign) {
                stations.disown();
            }
            epoch.setPlacement(stations.observeOwn());
            listener.epoch(epoch);
        } else {
            listener.emptyEpoch();
        }
    }
}
