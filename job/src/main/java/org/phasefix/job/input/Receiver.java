package org.phasefix.job.input;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.ReceiverEpochs;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.Warnings;

/** The recordings of the rover or of the base, in order of time. */
public final class Receiver {
    private final List<Recording> recordings;

    Receiver(List<Recording> recordings) {
        this.recordings = recordings.stream()
                .sorted(Comparator.comparingLong(recording -> recording.start.orElse(Long.MAX_VALUE)))
                .toList();
    }

    public boolean isLive() {
        return recordings.stream().anyMatch(recording -> recording.source.isLive());
    }

    public boolean isLog() {
        return recordings.getFirst().kind.isLog();
    }

    /** Returns the share of the files' bytes that has been read; NaN for a pipe. */
    public double shareRead() {
        long total = recordings.stream()
                .mapToLong(recording -> recording.source.size())
                .sum();
        return isLive()
                ? Double.NaN
                : (double) recordings.stream().mapToLong(Recording::bytesRead).sum() / total;
    }

    public String name() {
        return recordings.getFirst().source.name() + (recordings.size() > 1 ? " and others" : "");
    }

    public EpochSource open(
            Navigation navigation, Supplier<OptionalLong> otherTime, Consumer<Mark> marks, Warnings warnings)
            throws IOException {
        recordings.forEach(Recording::rewind);
        Map<Source, Recording> bySource = bySource();
        return new ReceiverEpochs(
                List.copyOf(bySource.keySet()),
                source -> Objects.requireNonNull(bySource.get(source)).open(navigation, otherTime, warnings),
                marks,
                warnings);
    }

    /** Opens files once more, without a word of what the run itself will say. */
    public EpochSource reread(Navigation navigation, Supplier<OptionalLong> otherTime) throws IOException {
        Map<Source, Recording> bySource = bySource();
        return new ReceiverEpochs(
                List.copyOf(bySource.keySet()),
                source -> Objects.requireNonNull(bySource.get(source)).reread(navigation, otherTime),
                mark -> {},
                Warnings.IGNORED);
    }

    /** Returns what is known of the site before the run: from the preview or, for a pipe, from its header. */
    public StationInfo station(EpochSource opened) {
        return isLive() ? opened.station() : recordings.getFirst().station;
    }

    private Map<Source, Recording> bySource() {
        Map<Source, Recording> bySource = new LinkedHashMap<>();
        recordings.forEach(recording -> bySource.put(recording.source, recording));
        return bySource;
    }
}
