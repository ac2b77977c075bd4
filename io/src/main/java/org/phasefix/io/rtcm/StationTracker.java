package org.phasefix.io.rtcm;

import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;

/**
 * Matches a stream's announced positions with its observations, by their station numbers. A caster that switches
 * stations may announce the new one early or late, and some give the two kinds of message different numbers.
 */
public final class StationTracker {
    private static final int NONE = -1;

    private final StationListener listener;
    private final LocalFrame frame = new LocalFrame();
    private final Vector3 antenna = new Vector3();
    private final Vector3 marker = new Vector3();
    private final Vector3 offset = new Vector3();
    private int announced = NONE;
    private int observed = NONE;
    private int previous = NONE;

    /** Whether the observed station has been announced under its own number. */
    private boolean matched;

    private Placement placement = Placement.UNSTATED;

    public StationTracker(StationListener listener) {
        this.listener = listener;
    }

    /** Notes the position of a station's antenna, and its height over the marker. */
    void announce(int number, Vector3 position, double height) {
        announced = number;
        antenna.set(position);
        offset.set(0, 0, height);
        matched |= number == observed;
        if (observed == NONE || number == observed || (!matched && number != previous)) {
            adopt();
        }
    }

    /** Returns the placement for an epoch from the given station. */
    Placement observe(int number) {
        if (number != observed) {
            previous = observed;
            observed = number;
            matched = number == announced;
            String name = "number " + number;
            if (previous == NONE) {
                placement = Placement.of(name, placement.marker(marker), placement.antennaOffset(new Vector3()));
            } else {
                placement = new Placement(name, 0, 0, 0, 0, 0, 0);
                if (matched) {
                    adopt();
                }
            }
        }
        return placement;
    }

    private void adopt() {
        frame.moveTo(antenna).fromLocal(offset, marker).scale(-1).addScaled(1, antenna);
        if (marker.x != placement.x()
                || marker.y != placement.y()
                || marker.z != placement.z()
                || offset.z != placement.up()) {
            placement = Placement.of(placement.station(), marker, offset);
        }
        listener.station(antenna, offset.z);
    }
}
