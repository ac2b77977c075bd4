package org.phasefix.gnss;

/**
 * What a receiver's data say of its site at one epoch. It is immutable, so that it travels with the epoch through any
 * buffer.
 *
 * @param station tells one station from another; empty if the data do not
 * @param x the marker's ECEF position in metres, with y and z; all zero while it is not known
 * @param east the antenna's reference point from the marker in metres, with north and up
 */
public record Placement(String station, double x, double y, double z, double east, double north, double up) {
    public static final Placement UNSTATED = new Placement("", 0, 0, 0, 0, 0, 0);

    public static Placement of(String station, Vector3 marker, Vector3 antennaOffset) {
        return new Placement(station, marker.x, marker.y, marker.z, antennaOffset.x, antennaOffset.y, antennaOffset.z);
    }

    public boolean hasPosition() {
        return x != 0 || y != 0 || z != 0;
    }

    /** Writes the marker's position, and returns the vector. */
    public Vector3 marker(Vector3 out) {
        return out.set(x, y, z);
    }

    /** Writes the antenna's offset, and returns the vector. */
    public Vector3 antennaOffset(Vector3 out) {
        return out.set(east, north, up);
    }
}
