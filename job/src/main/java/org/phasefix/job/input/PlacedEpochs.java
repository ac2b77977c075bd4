package org.phasefix.job.input;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.text.Warnings;

/**
 * A receiver's epochs, each with the placement that the engine is to use: the options where they speak, and else what
 * the data say at that epoch. Epochs of a new station whose position is not yet known are left out.
 */
public final class PlacedEpochs extends ForwardingEpochs {
    /** A position that moves by more than this, in metres, is worth a warning. */
    private static final double NOTICEABLE = 0.01;

    /**
     * What the options made of a receiver.
     *
     * @param marker its first station's position; zero if the engine needs none, or a stream is yet to give it
     * @param offset the antenna's offset in the engine's options
     * @param followsPosition whether the position is the one that the stream announces, whatever that becomes
     * @param followsHeight whether the antenna's offset is the one in the data
     */
    record Rule(
            String role,
            boolean isStream,
            boolean needsPosition,
            Vector3 marker,
            Vector3 offset,
            boolean followsPosition,
            boolean followsHeight) {}

    private final Rule rule;
    private final Warnings warnings;
    private Placement first = Placement.UNSTATED;
    private Placement stated = Placement.UNSTATED;
    private @Nullable Placement placed = Placement.UNSTATED;

    PlacedEpochs(EpochSource source, Rule rule, Warnings warnings) {
        super(source);
        this.rule = rule;
        this.warnings = warnings;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (source.read(epoch)) {
            Placement now = epoch.placement();
            if (!now.equals(stated)) {
                boolean completes = !first.hasPosition() && now.station().equals(first.station());
                first = first.station().isEmpty() || completes ? now : first;
                placed = rule.needsPosition ? position(now, epoch.time()) : height(now);
                noteUnusedHeight(now);
                stated = now;
            }
            if (placed != null) {
                epoch.setPlacement(placed);
                return true;
            }
        }
        return false;
    }

    private void noteUnusedHeight(Placement now) {
        boolean changed = stated.up() != now.up() && statesHeight(stated) && statesHeight(now);

        if (changed
                && !stated.station().isEmpty()
                && !rule.followsHeight
                && now.station().equals(first.station())) {
            warnings.warn(String.format(
                    Locale.ROOT, "the %s's new antenna height of %.3f m is not applied", rule.role, now.up()));
        }
    }

    /** A stream gives its height together with its position. */
    private boolean statesHeight(Placement now) {
        return now.hasPosition() || !rule.isStream;
    }

    private Placement height(Placement now) {
        Vector3 offset = rule.followsHeight && statesHeight(now) ? now.antennaOffset(new Vector3()) : rule.offset;
        return Placement.of(now.station(), new Vector3(), offset);
    }

    /** The engine's antenna offset is constant, so a change of it goes into the marker's position. */
    private @Nullable Placement position(Placement now, long time) {
        Vector3 marker = now.marker(new Vector3());
        double moved = now.hasPosition() && first.hasPosition() ? marker.distance(first.marker(new Vector3())) : 0;
        boolean same = now.station().equals(first.station()) && moved <= Sites.ELSEWHERE;
        boolean isNew = !now.station().equals(stated.station())
                || (!same && now.station().equals(first.station()));
        if (isNew && !stated.station().isEmpty()) {
            warnings.warn("the " + rule.role + " becomes another station at " + GpsTime.format(time)
                    + (now.hasPosition() ? "" : "; its epochs are left out until it gives its position"));
        } else if (same && rule.followsPosition && moved > NOTICEABLE) {
            warnings.warn(
                    "the " + rule.role + " position that the stream announces wanders, and the solution follows it;"
                            + " give a surveyed one with -r or -l");
        }
        if (!same && !now.hasPosition()) {
            return null;
        }
        if (same && !(rule.followsPosition && now.hasPosition())) {
            marker.set(rule.marker);
        }
        boolean ownHeight = rule.followsHeight || (!same && !rule.followsPosition);
        if (ownHeight && statesHeight(now) && marker.norm() > 0) {
            Vector3 change = now.antennaOffset(new Vector3()).addScaled(-1, rule.offset);
            marker.addScaled(1, new LocalFrame().moveTo(marker).fromLocal(change, new Vector3()));
        }
        return Placement.of(
                same || !now.station().equals(first.station()) ? now.station() : now.station() + " elsewhere",
                marker,
                rule.offset);
    }
}
