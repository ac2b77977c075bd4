package org.phasefix.job.fed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Span;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.job.input.End;
import org.phasefix.job.input.Engines;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Ownership;
import org.phasefix.job.input.Receiver;
import org.phasefix.job.input.Sites;
import org.phasefix.job.live.LiveInputs;
import org.phasefix.job.run.Alarms;
import org.phasefix.job.run.BaseFeed;
import org.phasefix.job.run.Pass;
import org.phasefix.job.run.RecordedBase;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Aid;
import org.phasefix.rtk.FloatAmbiguities;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/**
 * A forward run on the bytes that a host hands in: UBX, SBF or RTCM 3, in any chunks. Bytes wait until they are needed,
 * so the base is decoded only as far as the rover has come, and a rover's epoch never waits for the base.
 *
 * <p>It starts no thread, and allocates only for what is new: an ephemeris, a station, a warning or a longer backlog.
 */
public final class FedRun {
    /** So many bytes of each receiver may wait. */
    public static final int BACKLOG = 1 << 22;

    /** So many have come, as a rule, when a stream has had time to give its week. */
    private static final int UNDATED_BYTES = 1 << 16;

    private static final long LAST_WEEK = 8191;
    private static final long UNKNOWN = Long.MIN_VALUE;

    /** The two receivers. */
    public enum Role {
        ROVER,
        BASE
    }

    private final Settings settings;
    private final Warnings warnings;
    private final Inputs inputs;
    private final Navigation navigation;
    private final Sites sites;
    private final List<End> ends = new ArrayList<>();
    private final RtkEngine engine;
    private final ObservationEpoch epoch = new ObservationEpoch();
    private Streams streams;

    /** Within days of the data: as given, or else as the streams say. */
    private long time = UNKNOWN;

    private long givenTime = UNKNOWN;
    private long prunedAt;

    private record Streams(FedReceiver rover, FedReceiver base, EpochSource placedBase, Pass pass, Alarms alarms) {}

    /**
     * Reads the files that the options name.
     *
     * @throws JobException if the options cannot be followed
     */
    public FedRun(Settings settings, Warnings warnings) throws IOException {
        FedOptions.check(settings, warnings);
        this.settings = settings;
        this.warnings = warnings;
        inputs = new Inputs(OptionalLong.empty(), new LiveInputs(settings, warnings), warnings);
        navigation = inputs.navigation();
        sites = new Sites(settings, inputs, warnings);
        FedReceiver rover = receiver("the rover", new Backlog());
        FedReceiver base = receiver("the base", new Backlog());
        ends.add(new End("rover", JobOption.ROVER, Receiver.ofStream(rover.source), rover.station()));
        if (settings.get(Option.MODE) != Mode.SINGLE) {
            ends.add(new End("base", JobOption.BASE, Receiver.ofStream(base.source), base.station()));
        }
        engine = Engines.make(sites.apply(settings.engine(), ends), navigation);
        streams = streams(rover, base);
    }

    /** Adds the ephemerides, orbits or clocks of a file. Failing all else, they date RTCM. */
    public void readOrbits(String file) throws IOException {
        inputs.readOrbits(file);
    }

    /** Dates RTCM by a GPS time within three days of the data to come. */
    public void setApproximateTime(long gpsTime) {
        if (gpsTime < GpsTime.WEEK || gpsTime > LAST_WEEK * GpsTime.WEEK) {
            throw new IllegalArgumentException("the time is in nanoseconds since 1980, which " + gpsTime + " is not");
        }
        givenTime = gpsTime;
        date(gpsTime);
    }

    /** As {@link RtkEngine#warmUp}, with the decoders too. The sink gets simulated solutions. */
    public void warmUp(Consumer<Solution> sink) throws IOException {
        Backend.adaptive().warmUp();
        FedRehearsal.run(settings, sink);
        engine.warmUp();
    }

    /** Returns the bytes that have been fed and are not yet decoded. */
    public int waiting(Role role) {
        return of(role).backlog.available();
    }

    /**
     * Makes room for bytes to be fed. The base's oldest are decoded to that end, and any stream's are dropped if their
     * week is not known.
     *
     * @throws IllegalArgumentException if they are too many, or the rover's epochs must be taken first
     */
    public void makeRoom(Role role, long count) throws IOException {
        if (count < 0 || count > BACKLOG) {
            throw new IllegalArgumentException("feed at most " + BACKLOG + " bytes at a time");
        }
        int room = BACKLOG - (int) count;
        if (waiting(role) <= room) {
            return;
        } else if (!isDated()) {
            warnings.warn(of(role).source.name() + ": its oldest bytes are dropped, since the week is still not known");
            of(role).backlog.drop(waiting(role) - room);
        } else if (role == Role.ROVER) {
            throw new IllegalArgumentException("the rover's backlog is full: take its solutions before feeding more");
        } else {
            warnings.warn("the base: it is so far ahead of the rover that its oldest epochs go unused");
            for (boolean more = true; more && waiting(role) > room; ) {
                more = streams.placedBase.read(epoch);
            }
        }
    }

    /** Takes the next bytes of a receiver, for which there is {@linkplain #makeRoom room}. */
    public void feed(Role role, byte[] bytes, int count) {
        FedReceiver receiver = of(role);
        receiver.backlog.add(bytes, count);
        if (time == UNKNOWN) {
            receiver.scout(bytes, count).ifPresent(this::date);
        }
    }

    /** Solves the rover's next epoch. Returns null if its bytes hold no further one. */
    public @Nullable Solution next() throws IOException {
        if (!isDated()) {
            if (waiting(Role.ROVER) > UNDATED_BYTES) {
                warnings.warn("nothing is solved until the week is known: no UBX or SBF observations and no RTCM"
                        + " ephemeris have come; check the format, or give the time or a navigation file");
            }
            return null;
        }
        Solution solution = streams.pass.next();
        if (solution != null) {
            streams.alarms.watch(solution);
        }
        if (solution != null && solution.quality() != Quality.NONE) {
            time = solution.time();
            prune();
        }
        return solution;
    }

    /** As {@link RtkEngine#aid}, for the next epoch that is solved. */
    public void aid(Aid kind, Vector3 value, double[] covariance) {
        engine.aid(kind, value, covariance);
    }

    /** Returns the float ambiguities of the last. */
    public FloatAmbiguities floatAmbiguities() {
        return engine.floatAmbiguities();
    }

    /** Returns the messages of both receivers that failed their check, or were cut off or malformed. */
    public long damagedMessages() {
        return streams.rover.damagedMessages() + streams.base.damagedMessages();
    }

    /** Starts again with the same options, orbits and given time. The bytes that wait are dropped. */
    public void reset() throws IOException {
        engine.reset();
        time = givenTime;
        streams = streams(receiver("the rover", streams.rover.backlog), receiver("the base", streams.base.backlog));
    }

    Navigation navigation() {
        return navigation;
    }

    private FedReceiver receiver(String name, Backlog backlog) throws IOException {
        backlog.drop(backlog.available());
        return new FedReceiver(name, backlog, navigation, () -> OptionalLong.of(time), warnings);
    }

    private Streams streams(FedReceiver rover, FedReceiver base) {
        EpochSource placedBase = ends.size() > 1 ? sites.place(ends.getLast(), base, navigation, Losses.IGNORED) : base;
        BaseFeed feed = new RecordedBase(placedBase, false, new Span());
        if (!Ownership.mayAnnounce(settings)) {
            rover.disownStations();
        }
        Pass pass = new Pass(engine, sites.place(ends.getFirst(), rover, navigation, Losses.IGNORED), feed);
        return new Streams(rover, base, placedBase, pass, new Alarms(warnings));
    }

    private FedReceiver of(Role role) {
        return role == Role.ROVER ? streams.rover : streams.base;
    }

    /** Nothing is decoded before this holds. */
    private boolean isDated() {
        if (time == UNKNOWN) {
            inputs.time().ifPresent(this::date);
        }
        return time != UNKNOWN;
    }

    private void date(long gpsTime) {
        time = gpsTime;
        streams.rover.stopScouting();
        streams.base.stopScouting();
    }

    private void prune() {
        if (time - prunedAt > Inputs.EPHEMERIS_LIFE / 24) {
            prunedAt = time;
            navigation.discardBefore(time - Inputs.EPHEMERIS_LIFE);
        }
    }
}
