package org.phasefix.job.input;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.ReceiverEpochs;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.Warnings;
import org.phasefix.kernel.spi.Background;
import org.phasefix.rtk.RtkOptions;

/** The recordings of the rover or of the base, in order of time. */
public final class Receiver {
    /** Less is read sooner than a thread is started. */
    private static final long READ_AHEAD_BYTES = 200_000;

    private final List<Recording> recordings;
    private final boolean live;

    Receiver(List<Recording> recordings) {
        this.recordings = recordings.stream()
                .sorted((a, b) -> Long.compare(a.start.orElse(Long.MAX_VALUE), b.start.orElse(Long.MAX_VALUE)))
                .toList();
        live = recordings.stream().anyMatch(recording -> recording.source.isLive());
    }

    /** Returns the receiver behind a connection that someone else reads. */
    public static Receiver ofStream(Source connection) {
        return new Receiver(List.of(new Recording(connection, Kind.RTCM)));
    }

    public boolean isLive() {
        return live;
    }

    public boolean isLog() {
        return recordings.getFirst().kind.isLog();
    }

    /** Returns the share of the files' bytes that has been read; NaN for a pipe. */
    public double shareRead() {
        return isLive()
                ? Double.NaN
                : (double) recordings.stream().mapToLong(Recording::bytesRead).sum() / bytes();
    }

    /** Returns about the number of signals that an engine will take of the files; zero for a pipe. */
    public long signals(RtkOptions options) {
        double sum = 0;
        for (Recording recording : recordings) {
            sum += recording.workload.signals(options);
        }
        return Math.round(sum);
    }

    public String name() {
        return recordings.getFirst().source.name() + (recordings.size() > 1 ? " and others" : "");
    }

    public EpochSource open(
            Navigation navigation,
            Supplier<OptionalLong> otherTime,
            Consumer<Mark> marks,
            Losses losses,
            Warnings warnings)
            throws IOException {
        recordings.forEach(Recording::rewind);
        Map<Source, Recording> bySource = bySource();
        // The preview has taken a file's ephemerides, so the reader's thread need not share where they go.
        Navigation own = isLive() || recordings.stream().noneMatch(file -> file.kind.isLog())
                ? navigation
                : Channels.emptyCopy(navigation);
        ReadAhead.Opener opener = (markTaker, lossTaker, warningTaker) -> new ReceiverEpochs(
                List.copyOf(bySource.keySet()),
                source -> Objects.requireNonNull(bySource.get(source)).open(own, otherTime, lossTaker, warningTaker),
                markTaker,
                lossTaker,
                warningTaker);
        return isLive() || bytes() < READ_AHEAD_BYTES || !Background.isAllowed()
                ? opener.open(marks, losses, warnings)
                : new ReadAhead(opener, marks, losses, warnings);
    }

    /** Opens files once more, without a word of what the run itself will say. */
    public EpochSource reread(Navigation navigation, Supplier<OptionalLong> otherTime) throws IOException {
        Map<Source, Recording> bySource = bySource();
        return new ReceiverEpochs(
                List.copyOf(bySource.keySet()),
                source -> Objects.requireNonNull(bySource.get(source)).reread(navigation, otherTime),
                mark -> {},
                Losses.IGNORED,
                Warnings.IGNORED);
    }

    /** Returns what is known of the site before the run: from the preview or, for a pipe, from its header. */
    public StationInfo station(EpochSource opened) {
        return isLive() ? opened.station() : recordings.getFirst().station;
    }

    List<Recording> recordings() {
        return recordings;
    }

    private long bytes() {
        return recordings.stream()
                .mapToLong(recording -> recording.source.size())
                .sum();
    }

    private Map<Source, Recording> bySource() {
        Map<Source, Recording> bySource = new LinkedHashMap<>();
        recordings.forEach(recording -> bySource.put(recording.source, recording));
        return bySource;
    }
}
