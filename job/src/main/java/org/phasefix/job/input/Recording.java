package org.phasefix.job.input;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.input.Unshuffled;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.rtcm.StationTracker;
import org.phasefix.io.text.Warnings;

/** One file or stream of observations, with what a first look at it showed. */
final class Recording {
    /** A RINEX file is previewed this far, so that wrong dates at its start are seen to be so. */
    private static final int FIRST_EPOCHS = 6;

    /** The bytes at its end that hold a whole epoch, as a rule. */
    private static final int TAIL = 40_000;

    /** Neighbours that have changed places are put right in silence. */
    private static final long WORTH_SAYING = 10 * GpsTime.SECOND;

    final Source source;
    final Kind kind;
    StationInfo station = new StationInfo();

    /** The time of the earliest epoch that was previewed; unknown for a pipe. */
    OptionalLong start = OptionalLong.empty();

    /** The time that dates a log which gives no week. */
    OptionalLong date = OptionalLong.empty();

    Workload workload = Workload.NONE;

    /** The time of a log's latest epoch. A RINEX file's preview does not reach it. */
    long end = Long.MAX_VALUE;

    /** The last warning of a log's preview, which may say why it holds no epochs. */
    String remark = "";

    /** Whether a log in a receiver's own format announces an RTCM station, which may be another receiver. */
    boolean announces;

    /** The numbers of the previewed epochs that are earlier than the one before them. */
    private final List<Long> breaks = new ArrayList<>();

    private long previewed;
    private long previous;
    private boolean shuffled;
    private boolean stationsAreForeign;
    private @Nullable Input reading;

    Recording(Source source, Kind kind) {
        this.source = source;
        this.kind = kind;
    }

    /** Reads a RINEX file's header and first epochs, or all if it seems to be out of order. */
    void previewRinex(Navigation navigation) throws IOException {
        Input input = source.open(Warnings.IGNORED);
        try (EpochSource epochs = Products.openForSolving(input, navigation, OptionalLong::empty)) {
            ObservationEpoch epoch = new ObservationEpoch();
            boolean more = epochs.read(epoch);
            station = epochs.station().copy();
            workload = Workload.ofRinex(source.size(), input, station.format.contains("Hatanaka"), epoch.copy());
            boolean whole = more && endsBefore(epoch.time(), input);
            for (; more; more = (whole || previewed < FIRST_EPOCHS) && epochs.read(epoch)) {
                start = OptionalLong.of(Math.min(start.orElse(Long.MAX_VALUE), epoch.time()));
                noteOrder(epoch.time());
            }
        }
    }

    /** Says whether a RINEX file's end is dated no later than its start. Only a plain file's end is cheap to see. */
    private boolean endsBefore(long first, Input input) throws IOException {
        String head = new String(input.head(), StandardCharsets.ISO_8859_1);
        int headerEnd = head.indexOf('\n', head.indexOf("END OF HEADER")) + 1;
        if (!input.layers().isEmpty() || station.format.contains("Hatanaka") || !head.contains("END OF HEADER")) {
            return false;
        }
        ObservationEpoch epoch = new ObservationEpoch();
        try (EpochSource tail = Products.openEpochs(
                source.openTail(Arrays.copyOf(input.head(), headerEnd), TAIL), new Navigation(), OptionalLong::empty)) {
            return tail.read(epoch) && epoch.time() <= first;
        } catch (InputException forTheRunToSay) {
            return false;
        }
    }

    /** Looks for the week in a log's own content. */
    void dateByContent(OptionalLong hint) throws IOException {
        date = LogEpochs.date(source, hint);
    }

    /** Reads a dated log through, since its ephemerides and what it says of its first station may come at any point. */
    void previewLog(Navigation navigation) throws IOException {
        breaks.clear();
        previewed = 0;
        try (EpochSource epochs = read(source.open(text -> remark = text), navigation, OptionalLong::empty)) {
            ObservationEpoch epoch = new ObservationEpoch();
            OptionalLong firstTime = OptionalLong.empty();
            Placement first = Placement.UNSTATED;
            String antenna = "";
            boolean switches = false;
            long rows = 0;
            while (epochs.read(epoch)) {
                rows += epoch.size();
                noteOrder(epoch.time());
                end = firstTime.isPresent() ? Math.max(end, epoch.time()) : epoch.time();
                Placement now = epoch.placement();
                switches |= firstTime.isPresent() && !now.station().equals(first.station());
                first = switches || first.hasPosition() ? first : now;
                antenna = switches || !antenna.isEmpty() ? antenna : now.antenna();
                firstTime = OptionalLong.of(Math.min(firstTime.orElse(Long.MAX_VALUE), epoch.time()));
            }
            station = epochs.station();
            if (switches || first.hasPosition()) {
                first.marker(station.position);
                first.antennaOffset(station.antennaOffset);
            }
            station.antenna = switches || !antenna.isEmpty() ? antenna.strip() : station.antenna;
            announces = station.hasPosition() && first.station().equals(StationTracker.OWN_STATION);
            start = firstTime;
            workload = new Workload(rows, epoch);
        }
    }

    /** Has the log's RTCM stations taken for other receivers', if its observations are in its receiver's own format. */
    void disownStations(Navigation navigation) throws IOException {
        stationsAreForeign = true;
        if (!source.isLive()) {
            previewLog(navigation);
        }
    }

    /** {@code otherTime} dates a stream that has no date of its own. */
    EpochSource open(Navigation navigation, Supplier<OptionalLong> otherTime, Losses losses, Warnings warnings)
            throws IOException {
        if (shuffled) {
            warnings.warn(source.name() + ": its time goes back, so its epochs are put in order");
        }
        return inOrder(speaks -> {
            reading = source.open(speaks ? warnings : Warnings.IGNORED).reportingTo(speaks ? losses : Losses.IGNORED);
            return read(reading, navigation, otherTime);
        });
    }

    EpochSource reread(Navigation navigation, Supplier<OptionalLong> otherTime) throws IOException {
        return inOrder(speaks -> read(source.open(Warnings.IGNORED), navigation, otherTime));
    }

    private EpochSource inOrder(Unshuffled.Opener opener) throws IOException {
        return breaks.isEmpty() ? opener.open(true) : new Unshuffled(breaks, opener);
    }

    private EpochSource read(Input input, Navigation navigation, Supplier<OptionalLong> otherTime) throws IOException {
        Supplier<OptionalLong> time = () -> date.isPresent() ? date : otherTime.get();
        return stationsAreForeign && input.kind().isLog()
                ? Products.openWithoutStations(input, navigation, time)
                : Products.openForSolving(input, navigation, time);
    }

    private void noteOrder(long time) {
        if (previewed > 0 && time < previous && breaks.size() < Unshuffled.MOST_PIECES - 1) {
            breaks.add(previewed);
            shuffled |= previous - time > WORTH_SAYING;
        }
        previewed++;
        previous = time;
    }

    void rewind() {
        reading = null;
    }

    long bytesRead() {
        return reading == null ? 0 : reading.packedBytesRead();
    }

    /** A receiver's type alone does not tell it from another. */
    boolean isNamed() {
        return !station.marker.isEmpty() || !station.receiverSerial.isEmpty();
    }

    /** Returns what tells one receiver's files from another's. */
    String identity() {
        return station.marker + "/" + station.receiver + "/" + station.receiverSerial;
    }
}
