package org.phasefix.io.log;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.Protocol;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Reason;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.rtcm.StationTracker;
import org.phasefix.io.text.Warnings;

/** The epochs of a recorded or live log. */
public final class LogEpochs implements EpochSource, LogListener {
    private static final int SILENT_BYTES = 8192;

    private final Input input;
    private final LogParser parser;
    private final Supplier<OptionalLong> approximateTime;
    private final StationInfo station = new StationInfo();
    private final Deque<ObservationEpoch> ready = new ArrayDeque<>();
    private final Deque<ObservationEpoch> spare = new ArrayDeque<>();
    private final List<Mark> marks = new ArrayList<>();
    private final byte[] chunk = new byte[8192];
    private final LocalFrame frame = new LocalFrame();
    private final double[] biases = new double[Signal.COUNT];
    private String statedAntenna = "";
    private String statedReceiver = "";
    private long offset;
    private boolean ended;

    public LogEpochs(Input input, Navigation navigation, Supplier<OptionalLong> approximateTime) {
        this.input = input;
        this.approximateTime = approximateTime;
        parser = new LogParser(EnumSet.allOf(Protocol.class), navigation, this);
        parser.foresee(input.head());
        Arrays.fill(biases, Double.NaN);
    }

    /**
     * Returns a time near a log's start by its own content, or none. Stale ephemerides count only without a hint.
     *
     * @param hint settles which era a 10-bit GPS week belongs to
     */
    public static OptionalLong date(Source source, OptionalLong hint) throws IOException {
        try (LogEpochs epochs = new LogEpochs(source.open(Warnings.IGNORED), new Navigation(), OptionalLong::empty)) {
            StreamClock clock = epochs.parser.clock();
            long first = Long.MIN_VALUE;
            while (!clock.isCertain() && epochs.decodeChunk()) {
                first = first == Long.MIN_VALUE && !epochs.ready.isEmpty()
                        ? epochs.ready.getFirst().time()
                        : first;
                epochs.spare.addAll(epochs.ready);
                epochs.ready.clear();
            }
            if (!clock.isDated() && (hint.isPresent() || !clock.isKnown())) {
                return OptionalLong.empty();
            }
            long time = clock.isCertain() || first == Long.MIN_VALUE
                    ? clock.now()
                    : GpsTime.nearest(clock.now(), first, GpsTime.WEEK);
            return OptionalLong.of(GpsTime.nearest(hint.orElse(time), time, 1024 * GpsTime.WEEK));
        }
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
        epoch.copyFrom(ready.getFirst());
        spare.addLast(ready.removeFirst());
        return true;
    }

    /** Decodes the next bytes for their ephemerides alone, which the given time dates. False at the end. */
    public boolean readOrbits() throws IOException {
        if (parser.clock().isDated() && !parser.clock().isCertain()) { // no observations move it on
            approximateTime.get().ifPresent(parser.clock()::hint);
        }
        boolean more = decodeChunk();
        input.count("it is read for its ephemerides, and its observations are not used", ready.isEmpty() ? 0 : 1);
        spare.addAll(ready);
        ready.clear();
        marks.clear();
        return more;
    }

    /** Has RTCM's stations taken for other receivers', if the log has observations in a receiver's own format. */
    public void disownStations() {
        parser.disownStations();
    }

    /** Returns the time by the stream so far. */
    public long approximateTime() {
        return parser.clock().now();
    }

    public long damagedMessages() {
        return parser.damagedMessages();
    }

    @Override
    public void takeMarks(Consumer<Mark> taker) {
        marks.forEach(taker);
        marks.clear();
    }

    @Override
    public StationInfo station() {
        station.format = parser.protocols().stream().map(Protocol::label).collect(Collectors.joining(", "));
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
        ObservationEpoch copy = spare.isEmpty() ? new ObservationEpoch() : spare.removeLast();
        copy.copyFrom(epoch);
        ready.addLast(copy);
    }

    @Override
    public void emptyEpoch() {
        input.losses().drop(Reason.EMPTY, 1, 0);
    }

    @Override
    public void skippedSignals(int count) {
        if (count > 0) {
            input.losses().drop(Reason.INVALID, 0, count);
        }
    }

    /** The stream gives the antenna, where a RINEX header gives the marker under it. */
    @Override
    public void station(Vector3 antennaPosition, double antennaHeight) {
        station.antennaOffset.set(0, 0, antennaHeight);
        StationTracker.markerUnder(antennaPosition, station.antennaOffset, frame, station.position);
    }

    @Override
    public void equipment(String antenna, String receiver) {
        if (!antenna.equals(statedAntenna) || !receiver.equals(statedReceiver)) {
            statedAntenna = antenna;
            statedReceiver = receiver;
            station.antenna = antenna.strip();
            station.receiver = receiver.strip();
        }
    }

    @Override
    public void glonassBias(Signal signal, double bias) {
        if (bias != biases[signal.index()]) { // a repeat must not allocate
            biases[signal.index()] = bias;
            station.glonassBiases.put(signal.toString(), bias);
        }
    }

    @Override
    public void antennaOffset(Vector3 offset) {
        station.antennaOffset.set(offset);
    }

    @Override
    public void disowned(Vector3 offset) {
        station.position.set(0, 0, 0);
        antennaOffset(offset);
        equipment("", "");
    }

    @Override
    public void mark(long time, int pin, boolean rising, int count) {
        marks.add(new Mark(Mark.Kind.EVENT, time, "", 0, 0, 0, new Mark.Pulse(pin, rising, count)));
    }

    private boolean decodeChunk() throws IOException {
        if (ended) {
            return false;
        }
        int count = input.stream().read(chunk);
        if (count == 0) { // a stream that is fed has nothing for now
            return false;
        }
        ended = count < 0;
        if (!parser.clock().isDated()) {
            approximateTime.get().ifPresent(parser.clock()::hint);
        }
        long damaged = parser.damagedMessages();
        if (ended) {
            parser.finish();
        } else {
            offset += count;
            parser.feed(chunk, 0, count);
        }
        boolean stopped = ended && Thread.currentThread().isInterrupted(); // which cuts a message through no fault
        input.count("damaged or cut-off messages are skipped", stopped ? damaged : parser.damagedMessages());
        input.count(
                "GLONASS messages are left out, since they are dated whole seconds off the other systems;"
                        + " the receiver's leap seconds may be wrong",
                parser.misdatedMessages());
        input.count("observations are left out, since they came before the week was known", parser.undatedMessages());
        input.count(
                "its measurements are scrambled and cannot be used;"
                        + " the receiver lacks the permission Measurement Availability",
                parser.scrambledEpochs());
        input.count(
                "event marks are timed by the receiver's own clock, which may be milliseconds off",
                parser.roughMarks());
        input.count(
                "it has sent no message of UBX, SBF or RTCM 3; check the format and the baud rate",
                offset > SILENT_BYTES && parser.messages() == 0 && input.isLive() ? 1 : 0);
        return !ended;
    }
}
