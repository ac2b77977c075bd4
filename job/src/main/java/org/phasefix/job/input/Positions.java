package org.phasefix.job.input;

import java.io.IOException;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Site;

/** Finds the position of a receiver that stands still, and checks that it is this receiver's. */
final class Positions {
    /** No datum or geoid explains a miss of more than this, in metres: that is somewhere else. */
    static final double ELSEWHERE = 100;

    private final Settings settings;
    private final Inputs inputs;
    private final SiteFiles files;
    private final Warnings warnings;

    Positions(Settings settings, Inputs inputs, SiteFiles files, Warnings warnings) {
        this.settings = settings;
        this.inputs = inputs;
        this.files = files;
        this.warnings = warnings;
    }

    /** Says whether the position is the one in the receiver's header or stream. */
    boolean comesFromData(End end) {
        return source(end) == JobOption.PositionSource.HEADER || source(end) == JobOption.PositionSource.STREAM;
    }

    /** Returns the words that follow "position". */
    String origin(End end) {
        return switch (source(end)) {
            case XYZ, LLH, AUTO -> "given in the options";
            case HEADER, STREAM ->
                (end.receiver().isLog() ? "announced in the stream " : "from the header of ")
                        + end.receiver().name();
            case STATION_LIST -> "from the station file";
            case AVERAGE -> "averaged from single points";
        };
    }

    /** Returns the marker's ECEF position. The site gives the antenna's offset. */
    Vector3 find(End end, Site site) throws IOException {
        Vector3 given = settings.vector(end.options().position());
        Vector3 position =
                switch (source(end)) {
                    case XYZ, AUTO -> given;
                    case LLH -> {
                        if (Math.abs(given.x) > 90 || Math.abs(given.y) > 360 || given.norm() == 0) {
                            throw badOptions("the " + end.role() + " position " + given
                                    + " is no latitude, longitude and height");
                        }
                        yield given(settings, end.options());
                    }
                    case HEADER, STREAM -> stated(end);
                    case STATION_LIST -> files.station(end.station().marker, inputs.time());
                    case AVERAGE -> average(end, site);
                };
        if (!Site.isOnEarth(position)) {
            throw badOptions("the " + end.role() + " position " + position + " is not on the Earth");
        }
        return position;
    }

    /** Returns the ECEF position in the options, in either form; zero if there is none. */
    static Vector3 given(Settings settings, JobOption.SiteOptions options) {
        Vector3 given = settings.vector(options.position());
        return given.norm() == 0 || Site.isOnEarth(given)
                ? given
                : LocalFrame.toEcef(Math.toRadians(given.x), Math.toRadians(given.y), given.z);
    }

    /**
     * Refuses a given base position that is the rover's and not the base's, and says if it overrules the base's own
     * statement. Whether it is right is for the engine to watch.
     */
    void check(End rover, End base, Vector3 position) throws IOException {
        if (source(base) != JobOption.PositionSource.XYZ && source(base) != JobOption.PositionSource.LLH) {
            return;
        }
        double stated = base.station().hasPosition() ? position.distance(base.station().position) : Double.NaN;
        double miss = stated <= ELSEWHERE ? stated : position.distance(whereabouts(base));
        if (miss > ELSEWHERE && position.distance(whereabouts(rover)) < Math.min(ELSEWHERE, miss / 10)) {
            throw new InputException("rover and base look swapped: the base position is that of "
                    + rover.receiver().name() + ", which was given as the rover");
        } else if (stated > ELSEWHERE) {
            warnings.warn("the base position is " + Math.round(stated) + " m from the one in "
                    + base.receiver().name() + ", which is not used");
        }
    }

    /** Returns where a receiver starts by its observations or, if those cannot be read twice, by its header; or NaN. */
    private Vector3 whereabouts(End end) throws IOException {
        if (end.receiver().isLive()) {
            return new Vector3().set(end.station().position).scale(end.station().hasPosition() ? 1 : Double.NaN);
        }
        try (EpochSource epochs = end.receiver().reread(inputs.navigation(), inputs::time)) {
            return MeanPoint.ofStart(Engines.single(settings.engine(), inputs.navigation()), epochs)
                    .position();
        }
    }

    private JobOption.PositionSource source(End end) {
        JobOption.PositionSource source = settings.get(end.options().source());
        Vector3 given = settings.vector(end.options().position());
        if (source != JobOption.PositionSource.AUTO) {
            return source;
        } else if (given.norm() > 0) {
            return Site.isOnEarth(given) ? JobOption.PositionSource.XYZ : JobOption.PositionSource.LLH;
        } else if (files.hasStationArgument()) {
            return JobOption.PositionSource.STATION_LIST;
        }
        return end.station().hasPosition() || end.receiver().isLive()
                ? JobOption.PositionSource.HEADER
                : JobOption.PositionSource.AVERAGE;
    }

    private static Vector3 stated(End end) throws InputException {
        if (!end.station().hasPosition()) {
            throw new InputException(end.receiver().name() + ": it gives no position for the " + end.role()
                    + "; give one with -r or -l");
        }
        return end.station().position;
    }

    private Vector3 average(End end, Site site) throws IOException {
        if (end.receiver().isLive()) {
            throw badOptions("the " + end.role() + " position cannot be averaged from a pipe; give it with -r or -l");
        }
        MeanPoint mean = meanPoint(end, site, settings.get(JobOption.AVERAGED_EPOCHS));
        if (mean.count() == 0) {
            throw new JobException(
                    JobException.Kind.NO_SOLUTION,
                    end.receiver().name() + ": no position can be averaged for the " + end.role() + ": "
                            + mean.obstacle().description());
        }
        warnings.warn("the " + end.role() + " position is averaged from " + mean.count()
                + " single points, so the solution may be metres off; give it with -r or -l");
        return mean.position();
    }

    private MeanPoint meanPoint(End end, Site site, int mostPoints) throws IOException {
        RtkEngine engine = Engines.single(settings.engine().withRover(site), inputs.navigation());
        try (EpochSource epochs = end.receiver().reread(inputs.navigation(), inputs::time)) {
            return MeanPoint.of(engine, epochs, mostPoints, Long.MAX_VALUE);
        }
    }

    private static JobException badOptions(String message) {
        return new JobException(JobException.Kind.BAD_OPTIONS, message);
    }
}
