package org.phasefix.job.input;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.rtcm.RtcmEpochs;
import org.phasefix.io.text.Warnings;

/** One file or stream of observations, with what a first look at it showed. */
final class Recording {
    final Source source;
    final Kind kind;
    StationInfo station = new StationInfo();

    /** The time of the first epoch, or near it; unknown for a pipe. */
    OptionalLong start = OptionalLong.empty();

    private @Nullable Input reading;

    Recording(Source source, Kind kind) {
        this.source = source;
        this.kind = kind;
    }

    /** Reads a RINEX file's header and first epoch. */
    void previewRinex(Navigation navigation, Warnings warnings) throws IOException {
        try (EpochSource epochs = open(navigation, OptionalLong::empty, warnings)) {
            ObservationEpoch epoch = new ObservationEpoch();
            start = epochs.read(epoch) ? OptionalLong.of(epoch.time()) : start;
            station = epochs.station();
        }
    }

    /** Looks for the week in an RTCM log's own ephemerides. */
    void dateByEphemeris(OptionalLong hint) throws IOException {
        start = RtcmEpochs.firstEphemerisTime(source, hint);
    }

    /** Reads a dated RTCM log through, since its ephemerides and its station may come at any point. */
    void previewRtcm(Navigation navigation) throws IOException {
        try (EpochSource epochs = open(navigation, OptionalLong::empty, Warnings.IGNORED)) {
            ObservationEpoch epoch = new ObservationEpoch();
            Vector3 firstPosition = new Vector3();
            OptionalLong first = OptionalLong.empty();
            station = epochs.station();
            while (epochs.read(epoch)) {
                first = first.isPresent() ? first : OptionalLong.of(epoch.time());
                firstPosition.set(firstPosition.norm() > 0 ? firstPosition : station.position);
            }
            station.position.set(firstPosition.norm() > 0 ? firstPosition : station.position);
            start = first;
        }
    }

    /** {@code otherTime} dates a stream that has no date of its own. */
    EpochSource open(Navigation navigation, Supplier<OptionalLong> otherTime, Warnings warnings) throws IOException {
        reading = source.open(warnings);
        return Products.openEpochs(reading, navigation, () -> start.isPresent() ? start : otherTime.get());
    }

    void rewind() {
        reading = null;
    }

    long bytesRead() {
        return reading == null ? 0 : reading.packedBytesRead();
    }

    /** Returns what tells one receiver's files from another's. */
    String identity() {
        return station.marker + "/" + station.receiver + "/" + station.receiverSerial;
    }
}
