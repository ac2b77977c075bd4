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

/** Finds the position of a receiver that stands still, and checks it against all else that is known. */
final class Positions {
    /** A header's position is a single point at worst, so this far from it, in metres, is somewhere else. */
    static final double ELSEWHERE = 100;

    /** A position is checked against this many single points. Their mean is good to this many metres. */
    private static final int CHECKED_EPOCHS = 3;

    private static final double POINT_ERROR = 30;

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
                        yield LocalFrame.toEcef(Math.toRadians(given.x), Math.toRadians(given.y), given.z);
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

    /**
     * Warns of a base position that its header or its observations contradict. One that is where the rover's header
     * says, and not the base's, means swapped files.
     */
    void check(End rover, End base, Vector3 position) throws IOException {
        boolean given = source(base) == JobOption.PositionSource.XYZ || source(base) == JobOption.PositionSource.LLH;
        double distance = given && base.station().hasPosition() ? position.distance(base.station().position) : 0;
        if (distance > ELSEWHERE && position.distance(rover.station().position) < Math.min(ELSEWHERE, distance / 10)) {
            throw new InputException("rover and base look swapped: the base position is that of "
                    + rover.receiver().name() + ", which was given as the rover");
        } else if (distance > ELSEWHERE) {
            warnings.warn("the base position is " + Math.round(distance) + " m from the one in "
                    + base.receiver().name());
        } else if (source(base) != JobOption.PositionSource.AVERAGE
                && !base.receiver().isLive()) {
            MeanPoint mean = meanPoint(base, Site.UNKNOWN, CHECKED_EPOCHS, 10L * CHECKED_EPOCHS);
            double miss = mean.position().distance(position);
            if (mean.count() > 0 && miss > Math.max(POINT_ERROR, 5 * mean.sigma())) {
                warnings.warn("the base position is " + Math.round(miss) + " m from where its own observations put it");
            }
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
        MeanPoint mean = meanPoint(end, site, settings.get(JobOption.AVERAGED_EPOCHS), Long.MAX_VALUE);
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

    private MeanPoint meanPoint(End end, Site site, int mostPoints, long mostEpochs) throws IOException {
        RtkEngine engine = Engines.single(settings.engine().withRover(site), inputs.navigation());
        try (EpochSource epochs = end.receiver().reread(inputs.navigation(), inputs::time)) {
            return MeanPoint.of(engine, epochs, mostPoints, mostEpochs);
        }
    }

    private static JobException badOptions(String message) {
        return new JobException(JobException.Kind.BAD_OPTIONS, message);
    }
}
