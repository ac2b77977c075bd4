package org.phasefix.io.rtcm;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.RtcmDecoder;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.Warnings;

/** The epochs of a recorded or piped RTCM 3 stream. */
public final class RtcmEpochs implements EpochSource, RtcmDecoder.Listener {
    private final Input input;
    private final RtcmDecoder decoder;
    private final Supplier<OptionalLong> approximateTime;
    private final StationInfo station = new StationInfo();
    private final Deque<ObservationEpoch> ready = new ArrayDeque<>();
    private final LocalFrame frame = new LocalFrame();
    private final byte[] chunk = new byte[512];
    private long offset;
    private long reported;
    private boolean ended;

    public RtcmEpochs(Input input, Navigation navigation, Supplier<OptionalLong> approximateTime) {
        this.input = input;
        station.format = "RTCM 3";
        decoder = new RtcmDecoder(navigation, this);
        this.approximateTime = approximateTime;
    }

    /**
     * Returns the time of the stream's first ephemeris that has a week, or none.
     *
     * @param hint settles which era a 10-bit GPS week belongs to
     */
    public static OptionalLong firstEphemerisTime(Source source, OptionalLong hint) throws IOException {
        OptionalLong time;
        try (RtcmEpochs epochs = new RtcmEpochs(source.open(Warnings.IGNORED), new Navigation(), OptionalLong::empty)) {
            boolean more = true;
            while (more && epochs.decoder.time().isEmpty()) {
                more = epochs.decodeChunk();
            }
            time = epochs.decoder.time();
        }
        if (time.isEmpty() || hint.isEmpty()) {
            return time;
        }
        return OptionalLong.of(GpsTime.nearest(hint.getAsLong(), time.getAsLong(), 1024 * GpsTime.WEEK));
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean more = true;
        while (more && ready.isEmpty()) {
            more = decodeChunk();
        }
        if (ready.isEmpty()) {
            return false;
        }
        epoch.copyFrom(ready.removeFirst());
        return true;
    }

    @Override
    public StationInfo station() {
        return station;
    }

    @Override
    public String place() {
        return input.name() + ", before byte " + offset;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    @Override
    public void epoch(ObservationEpoch epoch) {
        ready.addLast(epoch.copy());
    }

    /** The stream gives the antenna, where a RINEX header gives the marker under it. */
    @Override
    public void station(Vector3 antennaPosition, double antennaHeight) {
        station.antennaOffset.set(0, 0, antennaHeight);
        frame.moveTo(antennaPosition).fromLocal(station.antennaOffset, station.position);
        station.position.scale(-1).addScaled(1, antennaPosition);
    }

    @Override
    public void equipment(String antenna, String receiver) {
        station.antenna = antenna.strip();
        station.receiver = receiver.strip();
    }

    @Override
    public void glonassBias(Signal signal, double bias, boolean aligned) {
        station.glonassBiases.put(signal.toString(), bias);
    }

    private boolean decodeChunk() throws IOException {
        if (ended) {
            return false;
        }
        int count = input.stream().read(chunk);
        ended = count < 0;
        if (decoder.time().isEmpty()) {
            approximateTime.get().ifPresent(decoder::setApproximateTime);
        }
        if (ended) {
            decoder.finish();
        } else {
            offset += count;
            decoder.feed(chunk, 0, count);
        }
        for (; reported < decoder.damagedMessages(); reported++) {
            input.warnings().damaged(place() + ": a message is damaged or cut off; record skipped");
        }
        return !ended;
    }
}
