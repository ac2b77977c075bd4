package org.phasefix.io.rtcm;

import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.binary.LogListener;

/**
 * Matches a stream's announced positions and antennas with its observations, by their station numbers. A caster that
 * switches stations may announce the new one early or late, and some give the kinds of message different numbers.
 */
public final class StationTracker {
    /** The station of the observations that are in a receiver's own format. */
    public static final String OWN_STATION = "number 4096";

    private static final int NONE = -1;
    private static final int OWN = 4096;

    /** In metres: far beyond any mast, and short of what marks a missing value. */
    private static final double LARGEST_OFFSET = 3000;

    private final LogListener listener;
    private final Vector3 antenna = new Vector3();
    private final Vector3 marker = new Vector3();
    private final Vector3 offset = new Vector3();
    private final Vector3 ownOffset = new Vector3();
    private final LocalFrame frame = new LocalFrame();
    private int announced = NONE;
    private int observed = NONE;
    private int previous = NONE;
    private int equipped = NONE;
    private String antennaType = "";

    /** Whether the observed station has been announced under its own number. */
    private boolean matched;

    private Placement placement = Placement.UNSTATED;

    public StationTracker(LogListener listener) {
        this.listener = listener;
    }

    /** Writes the ECEF position of the marker that an antenna stands over. */
    public static void markerUnder(Vector3 antenna, Vector3 offset, LocalFrame scratch, Vector3 marker) {
        scratch.moveTo(antenna).fromLocal(offset, marker).scale(-1).addScaled(1, antenna);
    }

    /** Notes the position of a station's antenna, and its height over the marker. */
    void announce(int number, Vector3 position, double height) {
        boolean changed = position.distance(antenna) > 0 || height != offset.z;
        announced = number;
        antenna.set(position);
        offset.set(0, 0, height);
        if (changed) {
            markerUnder(antenna, offset, frame, marker);
        }
        matched |= number == observed;
        if (isObserved(number)) {
            adopt();
        }
    }

    /** Notes the antenna's offset by the receiver's own set-up, which counts unless a position has been announced. */
    public void setUp(double east, double north, double up) {
        boolean plausible = Math.abs(east) + Math.abs(north) + Math.abs(up) < LARGEST_OFFSET;
        if (plausible) {
            ownOffset.set(east, north, up);
        }
        if (announced == NONE && plausible && (east != offset.x || north != offset.y || up != offset.z)) {
            offset.set(east, north, up);
            placement = Placement.of(placement.station(), marker, offset).withAntenna(placement.antenna(), null);
            listener.antennaOffset(offset);
        }
    }

    /** Notes the type of a station's antenna. */
    void equip(int number, String type) {
        equipped = number;
        antennaType = type;
        if (isObserved(number) && !type.equals(placement.antenna())) {
            placement = placement.withAntenna(type, null);
        }
    }

    /** Returns the placement for an epoch from the given station. */
    Placement observe(int number) {
        if (number != observed) {
            previous = observed;
            observed = number;
            matched = number == announced;
            Placement known = previous == NONE ? placement : Placement.UNSTATED;
            placement = Placement.of(
                            "number " + number, known.marker(new Vector3()), known.antennaOffset(new Vector3()))
                    .withAntenna(previous == NONE || number == equipped ? antennaType : "", null);
            if (matched && previous != NONE) {
                adopt();
            }
        }
        return placement;
    }

    /** Forgets all that has been announced, since it is of another receiver. */
    public void disown() {
        if (announced != NONE || equipped != NONE) {
            announced = NONE;
            equipped = NONE;
            antennaType = "";
            antenna.set(0, 0, 0);
            marker.set(0, 0, 0);
            placement = Placement.of(placement.station(), marker, offset.set(ownOffset));
            listener.disowned(offset);
        }
    }

    /** Returns the placement for an epoch in the receiver's own format, which has no station number. */
    public Placement observeOwn() {
        return observed == NONE ? observe(OWN) : placement;
    }

    private boolean isObserved(int number) {
        return observed == NONE || number == observed || (!matched && number != previous);
    }

    private void adopt() {
        if (marker.x != placement.x()
                || marker.y != placement.y()
                || marker.z != placement.z()
                || offset.z != placement.up()) {
            placement = Placement.of(placement.station(), marker, offset).withAntenna(placement.antenna(), null);
        }
        listener.station(antenna, offset.z);
    }
}
