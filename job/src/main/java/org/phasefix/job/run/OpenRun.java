package org.phasefix.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.Span;
import org.phasefix.io.input.Thinning;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.input.Channels;
import org.phasefix.job.input.End;
import org.phasefix.job.input.Engines;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Ownership;
import org.phasefix.job.input.Receiver;
import org.phasefix.job.input.Sites;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;

/** A run's receivers, opened and placed, ready for a forward pass or to be stored. */
final class OpenRun implements Closeable {
    private final Navigation navigation;
    private final Navigation baseNavigation;
    private final SharedTime time;
    private final Receiver rover;
    private final boolean bothLive;
    private final List<EpochSource> sources = new ArrayList<>();
    private final List<Spool> spools = new ArrayList<>();
    private final List<LiveOrbits> liveOrbits = new ArrayList<>();
    private final Warnings warnings;
    private final RtkOptions options;
    private final List<String> basis;
    private @Nullable LiveBase liveBase;
    private long prunedAt;

    /** Takes the rover and perhaps the base. */
    OpenRun(
            Request request,
            Inputs inputs,
            List<Receiver> receivers,
            RoverNotes notes,
            Ledger ledger,
            Warnings warnings)
            throws IOException {
        this.warnings = warnings;
        rover = receivers.getFirst();
        Receiver base = receivers.getLast();
        boolean hasBase = receivers.size() > 1;
        navigation = inputs.navigation();
        time = new SharedTime(inputs.time());
        bothLive = hasBase
                && rover.isLive()
                && base.isLive()
                && request.settings.get(JobOption.PASSES) == JobOption.Passes.FORWARD;
        baseNavigation = bothLive ? Channels.emptyCopy(navigation) : navigation;
        try {
            new Ownership(request.settings, inputs, warnings).settle(receivers);
            Request.Window window = request.window;
            sources.add(new Thinning(
                    ledger.rover.counting(
                            rover.open(navigation, time, notes.marks::add, ledger.rover::refuse, warnings)),
                    window.start(),
                    window.end(),
                    window.interval(),
                    ledger.rover));
            List<End> ends = new ArrayList<>();
            ends.add(new End("rover", JobOption.ROVER, rover, rover.station(sources.getFirst())));
            if (hasBase) {
                sources.add(ledger.base.counting(
                        base.open(baseNavigation, time, mark -> {}, ledger.base::refuse, warnings)));
                ends.add(new End("base", JobOption.BASE, base, base.station(sources.getLast())));
            }
            Sites sites = new Sites(request.settings, inputs, warnings);
            RtkOptions given = request.settings.engine();
            options = sites.apply(request.backend == null ? given : given.withBackend(request.backend), ends);
            basis = sites.basis();
            sources.set(0, sites.place(ends.getFirst(), sources.getFirst(), navigation, ledger.rover));
            if (hasBase) {
                sources.set(1, sites.place(ends.getLast(), sources.getLast(), baseNavigation, ledger.base));
            }
            sources.set(0, new OrbitCheck(notes.watch(sources.getFirst()), navigation, options, warnings));
        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    /** Returns what the result rests on, a line for each receiver. */
    List<String> basis() {
        return basis;
    }

    /** Solves the epochs as they are read, and notes the base's times. */
    void forward(Span baseSpan, List<Source> orbitStreams, Pass.Sink sink) throws IOException {
        orbitStreams.forEach(stream -> liveOrbits.add(new LiveOrbits(stream, time, warnings)));
        liveBase = bothLive ? new LiveBase(sources.getLast(), baseNavigation, navigation, baseSpan, time) : null;
        BaseFeed feed = sources.size() == 1
                ? BaseFeed.NONE
                : liveBase != null ? liveBase : new RecordedBase(sources.getLast(), false, baseSpan);
        Leaps leaps = new Leaps(sources.getFirst(), options, navigation);
        boolean wary = rover.isLive() && feed instanceof RecordedBase;
        BaseFeed dated = (engine, roverTime) -> {
            time.set(roverTime);
            for (int i = 0; i < liveOrbits.size(); i++) {
                liveOrbits.get(i).supply(navigation);
            }
            if (!leaps.isDoubtful()) {
                feed.supply(engine, roverTime);
            }
        };
        Pass.run(Engines.make(options, navigation), wary ? leaps : sources.getFirst(), dated, (engine, solution) -> {
            sink.accept(engine, solution);
            if (rover.isLive()
                    && solution.quality() != Quality.NONE
                    && solution.time() - prunedAt > Inputs.EPHEMERIS_LIFE / 24) {
                prunedAt = solution.time();
                navigation.discardBefore(solution.time() - Inputs.EPHEMERIS_LIFE);
            }
        });
    }

    /** Returns the first single point of a rover whose data are files. */
    Optional<Solution> firstPoint() throws IOException {
        RtkEngine engine = Engines.single(options, navigation);
        ObservationEpoch epoch = new ObservationEpoch();
        try (EpochSource epochs = rover.reread(navigation, time)) {
            while (epochs.read(epoch)) {
                Solution solution = engine.process(epoch);
                if (solution.quality() != Quality.NONE) {
                    return Optional.of(solution);
                }
            }
        }
        return Optional.empty();
    }

    /** Reads all epochs, and notes the base's times. Those beyond some rows last only until this is closed. */
    StoredRun store(long rowsInMemory, Span baseSpan) throws IOException {
        spools.add(new Spool(rowsInMemory));
        spools.add(new Spool(rowsInMemory));
        for (int i = 0; i < sources.size(); i++) {
            spools.get(i).fill(sources.get(i));
        }
        Spool base = spools.getLast();
        if (!base.isEmpty()) {
            baseSpan.include(base.getFirst().time());
            baseSpan.include(base.getLast().time());
        }
        return new StoredRun(options, navigation, spools.getFirst(), base);
    }

    @Override
    public void close() throws IOException {
        liveOrbits.forEach(LiveOrbits::close);
        if (liveBase != null) {
            liveBase.close();
        }
        for (EpochSource source : sources) {
            source.close();
        }
        for (Spool spool : spools) {
            spool.close();
        }
    }
}
