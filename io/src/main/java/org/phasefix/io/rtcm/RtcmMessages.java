package org.phasefix.io.rtcm;

import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.input.GlonassAlignment;
import org.phasefix.io.orbit.EphemerisStore;
import org.phasefix.io.orbit.OrbitMessage;

/** Hands each RTCM 3 message to its decoder. */
public final class RtcmMessages {
    private final Bits bits = new Bits();
    private final OrbitMessage orbit = new OrbitMessage();
    private final EphemerisStore ephemerides;
    private final EpochAssembler assembler;
    private final MsmDecoder msm;
    private final LegacyDecoder legacy;
    private final StationDecoder station;

    public RtcmMessages(
            Navigation navigation,
            StreamClock clock,
            EphemerisStore ephemerides,
            StationTracker stations,
            LogListener listener) {
        this.ephemerides = ephemerides;
        GlonassAlignment alignment = new GlonassAlignment(navigation);
        assembler = new EpochAssembler(clock, ephemerides, alignment, stations, listener);
        msm = new MsmDecoder(navigation, assembler);
        legacy = new LegacyDecoder(navigation, assembler);
        station = new StationDecoder(listener, stations, alignment);
    }

    /** Decodes a frame, and its observations and stations only if they are wanted. Returns false if it is malformed. */
    public boolean decode(byte[] bytes, int at, int length, boolean withObservations, boolean withStations) {
        bits.reset(bytes, at + 3, length - 6);
        int type = bits.integer(12);
        if (MsmDecoder.handles(type)) {
            return !withObservations || msm.decode(type, bits);
        } else if (LegacyDecoder.handles(type)) {
            return !withObservations || legacy.decode(type, bits);
        } else if (EphemerisLayouts.handles(type)) {
            orbit.read(EphemerisLayouts.of(type), bits);
            if (!bits.isOverrun()) {
                ephemerides.add(orbit);
            }
            return !bits.isOverrun();
        }
        return !withStations || !StationDecoder.handles(type) || station.decode(type, bits);
    }

    /** Takes a pause in the data. */
    public void pause() {
        assembler.pause();
    }

    /** Hands on the last epoch, even if it was cut off. */
    public void finish() {
        assembler.flush();
    }

    public long undatedMessages() {
        return assembler.undatedMessages();
    }

    public long misdatedMessages() {
        return assembler.misdatedMessages();
    }
}
