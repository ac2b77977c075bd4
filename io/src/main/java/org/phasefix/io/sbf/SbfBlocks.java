package org.phasefix.io.sbf;

import java.util.function.Consumer;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.BitString;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.orbit.Broadcast;
import org.phasefix.io.orbit.EphemerisStore;
import org.phasefix.io.orbit.OrbitMessage;
import org.phasefix.io.rtcm.StationTracker;

/** Decodes SBF's MeasEpoch, its navigation blocks, raw and decoded, ExtEvent and ReceiverSetup's equipment. */
public final class SbfBlocks {
    private static final int MEAS_EPOCH = 4027;
    private static final int GPS_RAW = 4017;
    private static final int QZSS_RAW = 4066;
    private static final int FNAV_RAW = 4022;
    private static final int INAV_RAW = 4023;
    private static final int GLONASS_RAW = 4026;
    private static final int BEIDOU_RAW = 4047;
    private static final int GPS_IONOSPHERE = 5893;
    private static final int EVENT = 5924;
    private static final int SETUP = 5902;
    private static final int SCRAMBLED = 0x80;

    private final LittleEndian block = new LittleEndian();
    private final BitString words = new BitString(320);
    private final NavigationBlocks decoded = new NavigationBlocks(block);
    private final MeasEpochDecoder measurements;
    private final Navigation navigation;
    private final StreamClock clock;
    private final EphemerisStore ephemerides;
    private final Broadcast broadcast;
    private final Consumer<ObservationEpoch> epochs;
    private final LogListener listener;
    private final StationTracker stations;
    private long scrambledEpochs;
    private String antenna = "";
    private String receiver = "";

    public SbfBlocks(
            Navigation navigation,
            StreamClock clock,
            EphemerisStore ephemerides,
            Broadcast broadcast,
            Consumer<ObservationEpoch> epochs,
            StationTracker stations,
            LogListener listener) {
        measurements = new MeasEpochDecoder(navigation, block);
        this.navigation = navigation;
        this.clock = clock;
        this.ephemerides = ephemerides;
        this.broadcast = broadcast;
        this.epochs = epochs;
        this.stations = stations;
        this.listener = listener;
    }

    public long scrambledEpochs() {
        return scrambledEpochs;
    }

    /** Returns false if the block is malformed. One from before the receiver knew the time says nothing. */
    public boolean decode(byte[] frame, int at, int length) {
        block.reset(frame, at, length);
        int number = block.u2(4) & 0x1FFF; // the rest is the revision, and a later one only adds fields
        if (block.u4(8) >= 604_800_000 || block.u2(12) >= 10_000 || length < 16) {
            return true;
        }
        long time = block.u2(12) * GpsTime.WEEK + block.u4(8) * 1_000_000;
        switch (number) {
            case MEAS_EPOCH -> {
                return readMeasurements(time);
            }
            case NavigationBlocks.GPS,
                    NavigationBlocks.QZSS,
                    NavigationBlocks.GALILEO,
                    NavigationBlocks.BEIDOU,
                    NavigationBlocks.GLONASS -> {
                return readEphemeris(number, time);
            }
            case GPS_RAW, QZSS_RAW, FNAV_RAW, INAV_RAW, GLONASS_RAW, BEIDOU_RAW -> readPage(number, time);
            case GPS_IONOSPHERE -> readIonosphere();
            case EVENT -> readEvent(time);
            case SETUP -> {
                receiver = block.text(176, 20, receiver);
                antenna = block.text(236, 20, antenna);
                listener.equipment(antenna, receiver);
                if (length >= 268) { // DeltaH, DeltaE and DeltaN
                    stations.setUp(block.f4(260), block.f4(264), block.f4(256));
                }
            }
            default -> {}
        }
        return true;
    }

    private boolean readMeasurements(long time) {
        if ((block.u1(17) & SCRAMBLED) != 0) {
            scrambledEpochs++;
            return true;
        }
        ObservationEpoch epoch = measurements.decode(time);
        if (epoch != null) {
            listener.skippedSignals(measurements.signals - epoch.size());
            epochs.accept(epoch);
        }
        return epoch != null;
    }

    private boolean readEphemeris(int number, long time) {
        Satellite satellite = SbfSignals.satellite(block.u1(14));
        OrbitMessage message = satellite == null ? null : decoded.decode(number, satellite, time);
        if (message != null) {
            if (!clock.isDated()) {
                clock.hint(time);
            }
            ephemerides.add(message);
        }
        return satellite == null || message != null;
    }

    /** GPS's words have 30 bits each, and the others' bits run on from word to word. */
    private void readPage(int number, long time) {
        Satellite satellite = SbfSignals.satellite(block.u1(14));
        if (satellite == null || block.u1(15) == 0) { // the receiver's own check failed
            return;
        }
        words.at(0);
        for (int i = 0; i < 10; i++) {
            words.put(number == GPS_RAW || number == QZSS_RAW ? 30 : 32, block.u4(20 + 4 * i));
        }
        switch (number) {
            case FNAV_RAW -> broadcast.fnav(satellite, words.from(0));
            case INAV_RAW -> broadcast.inav(satellite, words.from(0));
            case GLONASS_RAW ->
                broadcast.glonass(
                        satellite, block.u1(18) - 8, GpsTime.toUtc(time) / (150 * GpsTime.SECOND), words.from(0));
            case BEIDOU_RAW -> broadcast.beidou(satellite, words.from(0));
            default -> broadcast.lnav(satellite, words.from(0));
        }
    }

    private void readIonosphere() {
        Klobuchar known = navigation.ionosphere();
        if (Math.abs(block.f4(16)) < 1e-6
                && block.f4(32) > 0
                && (block.f4(16) != known.alpha0() || block.f4(32) != known.beta0())) {
            navigation.setIonosphere(new Klobuchar(
                    block.f4(16),
                    block.f4(20),
                    block.f4(24),
                    block.f4(28),
                    block.f4(32),
                    block.f4(36),
                    block.f4(40),
                    block.f4(44)));
        }
    }

    /** The stamp and its offset are in the receiver's time, whose bias follows if it is known. */
    private void readEvent(long time) {
        double bias = Math.abs(block.f8(20)) < 1 ? block.f8(20) : 0;
        if (Math.abs(block.f4(16)) < 1) {
            listener.mark(time + GpsTime.nanos(block.f4(16) - bias), block.u1(14), block.u1(15) == 0, -1);
        }
    }
}
