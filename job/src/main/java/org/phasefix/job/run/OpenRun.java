package org.phasefix.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Span;
import org.phasefix.io.input.Thinning;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.input.End;
import org.phasefix.job.input.Engines;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Receiver;
import org.phasefix.job.input.Sites;
import org.phasefix.rtk.RtkOptions;

/** A run's receivers, opened and placed, ready for a forward pass or to be read into memory. */
final class OpenRun implements Closeable {
    /** A live run forgets ephemerides this old. */
    private static final long EPHEMERIS_LIFE = GpsTime.DAY;

    private final Navigation navigation;
    private final Navigation baseNavigation;
    private final SharedTime time;
    private final boolean roverIsLive;
    private final boolean bothLive;
    private final List<EpochSource> sources = new ArrayList<>();
    private final RtkOptions options;
    private final List<String> basis;

    /** Takes the rover and perhaps the base. */
    OpenRun(Request request, Inputs inputs, List<Receiver> receivers, Consumer<Mark> marks, Warnings warnings)
            throws IOException {
        Receiver rover = receivers.getFirst();
        Receiver base = receivers.getLast();
        boolean hasBase = receivers.size() > 1;
        navigation = inputs.navigation();
        time = new SharedTime(inputs.time());
        roverIsLive = rover.isLive();
        bothLive = hasBase
                && roverIsLive
                && base.isLive()
                && request.settings.get(JobOption.PASSES) == JobOption.Passes.FORWARD;
        baseNavigation = bothLive ? LiveBase.privateCopy(navigation) : navigation;
        try {
            Request.Window window = request.window;
            sources.add(new Thinning(
                    rover.open(navigation, time, marks, warnings), window.start(), window.end(), window.interval()));
            List<End> ends = new ArrayList<>();
            ends.add(new End("rover", JobOption.ROVER, rover, rover.station(sources.getFirst())));
            if (hasBase) {
                sources.add(base.open(baseNavigation, time, mark -> {}, warnings));
                ends.add(new End("base", JobOption.BASE, base, base.station(sources.getLast())));
            }
            Sites sites = new Sites(request.settings, inputs, warnings);
            RtkOptions given = request.settings.engine();
            options = sites.apply(request.backend == null ? given : given.withBackend(request.backend), ends);
            basis = sites.basis();
            for (int i = 0; i < ends.size(); i++) {
                sources.set(i, sites.place(ends.get(i), sources.get(i)));
            }
            sources.set(0, new OrbitCheck(sources.getFirst(), navigation, options, warnings));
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
    void forward(Span baseSpan, Pass.Sink sink) throws IOException {
        BaseFeed feed = sources.size() == 1
                ? BaseFeed.NONE
                : bothLive
                        ? new LiveBase(sources.getLast(), baseNavigation, navigation, baseSpan, time)
                        : new BaseFeed.Recorded(sources.getLast(), false, baseSpan);
        BaseFeed dated = (engine, roverTime) -> {
            time.set(roverTime);
            feed.supply(engine, roverTime);
        };
        Pass.run(Engines.make(options, navigation), sources.getFirst(), dated, (engine, solution) -> {
            sink.accept(engine, solution);
            if (roverIsLive) {
                navigation.discardBefore(solution.time() - EPHEMERIS_LIFE);
            }
        });
    }

    StoredRun store() throws IOException {
        List<ObservationEpoch> rover = StoredEpochs.readAll(sources.getFirst());
        List<ObservationEpoch> base = sources.size() == 1 ? List.of() : StoredEpochs.readAll(sources.getLast());
        return new StoredRun(options, navigation, rover, base);
    }

    @Override
    public void close() throws IOException {
        for (EpochSource source : sources) {
            source.close();
        }
    }
}
