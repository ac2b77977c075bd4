package org.phasefix.job.input;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.text.Warnings;

/** One file or stream of observations, with what a first look at it showed. */
final class Recording {
    final Source source;
    final Kind kind;
    StationInfo station = new StationInfo();

    /** The time of the first epoch, or near it; unknown for a pipe. */
    OptionalLong start = OptionalLong.empty();

    Workload workload = Workload.NONE;

    /** The time of a log's latest epoch. A RINEX file's preview does not reach it. */
    long end = Long.MAX_VALUE;

    /** The last warning of a log's preview, which may say why it holds no epochs. */
    String remark = "";

    private @Nullable Input reading;

    Recording(Source source, Kind kind) {
        this.source = source;
        this.kind = kind;
    }

    /** Reads a RINEX file's header and first epoch. */
    void previewRinex(Navigation navigation) throws IOException {
        Input input = source.open(Warnings.IGNORED);
        try (EpochSource epochs = Products.openForSolving(input, navigation, OptionalLong::empty)) {
            ObservationEpoch epoch = new ObservationEpoch();
            start = epochs.read(epoch) ? OptionalLong.of(epoch.time()) : start;
            station = epochs.station();
            workload = Workload.ofRinex(source.size(), input, station.format.contains("Hatanaka"), epoch);
        }
    }

    /** Looks for the week in a log's own content. */
    void dateByContent(OptionalLong hint) throws IOException {
        start = LogEpochs.date(source, hint);
    }

    /** Reads a dated log through, since its ephemerides and what it says of its first station may come at any point. */
    void previewLog(Navigation navigation) throws IOException {
        try (EpochSource epochs =
                Products.openForSolving(source.open(text -> remark = text), navigation, () -> start)) {
            ObservationEpoch epoch = new ObservationEpoch();
            OptionalLong firstTime = OptionalLong.empty();
            Placement first = Placement.UNSTATED;
            String antenna = "";
            boolean switches = false;
            long rows = 0;
            while (epochs.read(epoch)) {
                rows += epoch.size();
                end = firstTime.isPresent() ? Math.max(end, epoch.time()) : epoch.time();
                Placement now = epoch.placement();
                switches |= firstTime.isPresent() && !now.station().equals(first.station());
                first = switches || first.hasPosition() ? first : now;
                antenna = switches || !antenna.isEmpty() ? antenna : now.antenna();
                firstTime = firstTime.isPresent() ? firstTime : OptionalLong.of(epoch.time());
            }
            station = epochs.station();
            if (switches || first.hasPosition()) {
                first.marker(station.position);
                first.antennaOffset(station.antennaOffset);
            }
            station.antenna = switches || !antenna.isEmpty() ? antenna.strip() : station.antenna;
            start = firstTime;
            workload = new Workload(rows, epoch);
        }
    }

    /** {@code otherTime} dates a stream that has no date of its own. */
    EpochSource open(Navigation navigation, Supplier<OptionalLong> otherTime, Warnings warnings) throws IOException {
        reading = source.open(warnings);
        return Products.openForSolving(reading, navigation, () -> start.isPresent() ? start : otherTime.get());
    }

    EpochSource reread(Navigation navigation, Supplier<OptionalLong> otherTime) throws IOException {
        return Products.openForSolving(
                source.open(Warnings.IGNORED), navigation, () -> start.isPresent() ? start : otherTime.get());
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
