package org.phasefix.job.input;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Reason;
import org.phasefix.io.rtcm.StationTracker;
import org.phasefix.io.text.Warnings;

/**
 * A receiver's epochs, each with the placement that the engine is to use: the options where they speak, and else what
 * the data say at that epoch. Epochs of a new station whose position is not yet known are left out.
 */
final class PlacedEpochs extends ForwardingEpochs {
    /** A position that moves by more than this, in metres, is worth a warning. */
    private static final double NOTICEABLE = 0.01;

    private static final Reason UNPLACED = new Reason(
            "UNPLACED", "the new station has not yet given its position", "a run for each station, with -r or -l");

    private static final long LONGEST_ANONYMITY = 35 * GpsTime.SECOND;

    /**
     * What the options made of a receiver's first station.
     *
     * @param marker its position; zero if the engine needs none, or a stream is yet to give it
     * @param followsPosition whether the position is the one that the stream announces, whatever that becomes
     * @param followsHeight whether the antenna's offset is the one in the data
     * @param followsAntenna whether the antenna's type is the one in the data
     */
    record Rule(
            String role,
            boolean isStream,
            boolean needsPosition,
            Vector3 marker,
            Vector3 offset,
            @Nullable Antenna antenna,
            boolean followsPosition,
            boolean followsHeight,
            boolean followsAntenna) {}

    private final Rule rule;
    private final SiteFiles files;
    private final Arbiter arbiter;
    private final Losses losses;
    private final Warnings warnings;
    private Placement first = Placement.UNSTATED;
    private Placement stated = Placement.UNSTATED;
    private @Nullable Placement placed = Placement.UNSTATED;
    private int switches;
    private long firstTime;

    PlacedEpochs(EpochSource source, Rule rule, SiteFiles files, Arbiter arbiter, Losses losses, Warnings warnings) {
        super(source);
        this.rule = rule;
        this.files = files;
        this.arbiter = arbiter;
        this.losses = losses;
        this.warnings = warnings;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (source.read(epoch)) {
            Placement now = epoch.placement();
            if (!now.equals(stated)) {
                boolean completes = !first.hasPosition() && now.station().equals(first.station());
                first = first.station().isEmpty() || completes ? now : first;
                placed = rule.needsPosition ? positioned(now, epoch) : mounted(now, now.station(), new Vector3(), true);
                noteUnusedHeight(now);
                stated = now;
            }
            if (placed != null) {
                noteMissingPosition(placed, epoch.time());
                epoch.setPlacement(placed);
                return true;
            }
            losses.drop(UNPLACED, 1, epoch.size());
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        if (switches > 1) {
            warnings.warn("the " + rule.role + " changes its station " + switches + " times in all");
            switches = 0;
        }
        super.close();
    }

    private void noteMissingPosition(Placement placement, long time) {
        firstTime = firstTime == 0 ? time : firstTime;
        if (rule.needsPosition && !placement.hasPosition() && time - firstTime > LONGEST_ANONYMITY) {
            warnings.warn(
                    "the " + rule.role + " has not announced its position; if it never does, give it with -r or -l");
        }
    }

    private void noteUnusedHeight(Placement now) {
        boolean changed = stated.up() != now.up() && statesHeight(stated) && statesHeight(now);
        boolean applied = placed == null || placed.up() == now.up();
        if (changed && !stated.station().isEmpty() && !applied) {
            warnings.warn(String.format(
                    Locale.ROOT, "the %s's new antenna height of %.3f m is not applied", rule.role, now.up()));
        }
    }

    /** A stream gives its height together with its position. */
    private boolean statesHeight(Placement now) {
        return now.hasPosition() || !rule.isStream;
    }

    private @Nullable Placement positioned(Placement now, ObservationEpoch epoch) throws IOException {
        Vector3 marker = now.marker(new Vector3());
        double moved = now.hasPosition() && first.hasPosition() ? marker.distance(first.marker(new Vector3())) : 0;
        boolean sameName = now.station().equals(first.station());
        boolean announced = rule.isStream && !now.station().equals(StationTracker.OWN_STATION);
        boolean far = moved > Positions.ELSEWHERE;
        boolean same = sameName && (announced ? !far : moved == 0 || !hasGone(epoch, marker));
        if (far && sameName && !announced && same) {
            warnings.warn("the " + rule.role + "'s data state a new position that its observations do not bear out;"
                    + " it is not used");
            if (rule.isStream) {
                return placed;
            }
        }
        if (same && !(rule.followsPosition && now.hasPosition())) {
            marker.set(rule.marker);
        }
        Placement before = placed;
        boolean isNew = !now.station().equals(stated.station())
                || (before != null
                        && before.hasPosition()
                        && now.hasPosition()
                        && marker.distance(before.marker(new Vector3())) > (rule.isStream ? Positions.ELSEWHERE : 0));
        if (isNew && !stated.station().isEmpty() && ++switches == 1) {
            warnings.warn("the " + rule.role + " becomes another station at " + GpsTime.format(epoch.time())
                    + (now.hasPosition() ? "" : "; its epochs are left out until it gives its position"));
        } else if (same && rule.followsPosition && moved > NOTICEABLE) {
            warnings.warn(
                    "the " + rule.role + " position that the stream announces wanders, and the solution follows it;"
                            + " give a surveyed one with -r or -l");
        }
        if (!same && !now.hasPosition()) {
            return null;
        }
        return mounted(now, sameName && !same ? now.station() + " elsewhere" : now.station(), marker, same);
    }

    /** A header's position, or one in a receiver's own log, counts only if the observations bear it out. */
    private boolean hasGone(ObservationEpoch epoch, Vector3 marker) throws IOException {
        return arbiter.hasGone(epoch, marker, rule.marker, first.marker(new Vector3()));
    }

    /** The options speak of the first station. Another brings its own height and antenna. */
    private Placement mounted(Placement now, String station, Vector3 marker, boolean isFirst) throws IOException {
        boolean ownHeight = (rule.followsHeight || !isFirst) && statesHeight(now);
        Placement placement = Placement.of(station, marker, ownHeight ? now.antennaOffset(new Vector3()) : rule.offset);
        boolean ownAntenna =
                isFirst ? rule.followsAntenna && !now.antenna().isEmpty() : rule.followsAntenna || rule.antenna != null;
        return placement.withAntenna(
                now.antenna(), ownAntenna ? files.antenna(rule.role, now.antenna()) : rule.antenna);
    }
}
