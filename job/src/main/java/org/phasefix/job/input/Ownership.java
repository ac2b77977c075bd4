package org.phasefix.job.input;

import java.io.IOException;
import java.util.List;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;

/**
 * Decides whose RTCM station stands in a receiver's own log. A base announces itself there, but any receiver may also
 * log the corrections that it gets. Distances are level ones, since an announced height may be above sea level.
 */
public final class Ownership {
    /** A station within this many metres, and three sigmas, of a receiver's single points may be that receiver. */
    private static final double NEAR = 5;

    /** Two statements of one station's position agree to this, in metres. */
    private static final double SAME = 0.05;

    private final Settings settings;
    private final Inputs inputs;
    private final Warnings warnings;
    private final LocalFrame frame = new LocalFrame();

    public Ownership(Settings settings, Inputs inputs, Warnings warnings) {
        this.settings = settings;
        this.inputs = inputs;
        this.warnings = warnings;
    }

    /** A live rover cannot be looked at beforehand. It announces a station only if the mode takes its position. */
    public static boolean mayAnnounce(Settings settings) {
        return settings.get(Option.MODE) == Mode.FIXED;
    }

    /** Has the rover, and the base if there is one, pass over the stations that are not their own. */
    public void settle(List<Receiver> receivers) throws IOException {
        for (Receiver receiver : receivers) {
            boolean isRover = receiver.equals(receivers.getFirst());
            boolean roves = isRover && !mayAnnounce(settings);
            for (Recording log : receiver.recordings()) {
                boolean foreign = log.source.isLive()
                        ? roves
                        : log.announces
                                && (roves
                                        ? isForeignToRover(log, receivers)
                                        : isForeignToSite(log, isRover ? JobOption.ROVER : JobOption.BASE));
                if (foreign) {
                    log.disownStations(inputs.navigation());
                }
            }
        }
    }

    /** The log is of a receiver whose position is needed. A station nearby may be a neighbour, or in another datum. */
    private boolean isForeignToSite(Recording log, JobOption.SiteOptions site) throws IOException {
        JobOption.PositionSource source = settings.get(site.source());
        MeanPoint own = point(log);
        double distance = levelDistance(log.station.position, own.position());
        if (source == JobOption.PositionSource.STREAM
                || source == JobOption.PositionSource.HEADER
                || !(distance > Arbiter.STATED_ERROR + 3 * own.sigma())) {
            return false;
        }
        String finding = log.source.name() + ": its RTCM station is " + Math.round(distance) + " m from the receiver";
        if (distance < Positions.ELSEWHERE
                && source == JobOption.PositionSource.AUTO
                && Positions.given(settings, site).norm() == 0) {
            throw new InputException(finding + ", and might be another's; give the position with -r or -l, or take"
                    + " the station's with " + site.source().key() + "=rtcm");
        }
        warnings.warn(finding + ", so that position, height and antenna are not used");
        return true;
    }

    private boolean isForeignToRover(Recording log, List<Receiver> receivers) throws IOException {
        Vector3 station = log.station.position;
        MeanPoint own = point(log);
        boolean far = levelDistance(station, own.position()) > NEAR + 3 * own.sigma();
        if (far || receivers.size() < 2) {
            return far;
        }
        Recording base = receivers.getLast().recordings().getFirst();
        Vector3 given = Positions.given(settings, JobOption.BASE);
        if (levelDistance(station, base.station.position) < SAME || levelDistance(station, given) < SAME) {
            return true;
        }
        MeanPoint other = base.source.isLive() ? own : point(base);
        boolean ambiguous = !(levelDistance(station, other.position()) > NEAR + 3 * other.sigma());
        if (ambiguous
                && log.station.antennaOffset.norm() > 0
                && settings.get(JobOption.ROVER.antenna()).equals("*")
                && settings.vector(JobOption.ROVER.offset()).norm() == 0) {
            throw new InputException(log.source.name() + ": the antenna height of its RTCM station might be the rover's"
                    + " or the base's; give the rover's with ant1-antdelu, or its antenna by name in ant1-anttype");
        }
        return ambiguous;
    }

    private MeanPoint point(Recording recording) throws IOException {
        try (EpochSource epochs = recording.reread(inputs.navigation(), inputs::time)) {
            return MeanPoint.ofStart(Engines.single(settings.engine(), inputs.navigation()), epochs);
        }
    }

    /** NaN if the other is not known, and infinite if it is on the other side of the Earth or at its centre. */
    private double levelDistance(Vector3 station, Vector3 other) {
        Vector3 local = new Vector3().setDifference(other, station);
        frame.moveTo(station).toLocal(local, local);
        return Math.abs(local.z) > station.norm() / 2 ? Double.POSITIVE_INFINITY : Math.hypot(local.x, local.y);
    }
}
