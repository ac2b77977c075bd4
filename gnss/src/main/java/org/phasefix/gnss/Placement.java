package org.phasefix.gnss;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.site.Antenna;

/**
 * What a receiver's data say of its site at one epoch. It is immutable, so that it travels with the epoch through any
 * buffer.
 *
 * @param station tells one station from another; empty if the data do not
 * @param x the marker's ECEF position in metres, with y and z; all zero while it is not known
 * @param east the antenna's reference point from the marker in metres, with north and up
 * @param antenna its type and radome; empty while not known
 * @param calibration that antenna's, if someone has looked it up; readers do not
 */
public record Placement(
        String station,
        double x,
        double y,
        double z,
        double east,
        double north,
        double up,
        String antenna,
        @Nullable Antenna calibration) {
    public static final Placement UNSTATED = of("", new Vector3(), new Vector3());

    public static Placement of(String station, Vector3 marker, Vector3 antennaOffset) {
        return new Placement(
                station, marker.x, marker.y, marker.z, antennaOffset.x, antennaOffset.y, antennaOffset.z, "", null);
    }

    public Placement withAntenna(String type, @Nullable Antenna calibrationOfType) {
        return new Placement(station, x, y, z, east, north, up, type, calibrationOfType);
    }

    /** As a record's own, which takes the JVM 20 ms to set up, and is needed at every epoch. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Placement that
                && station.equals(that.station)
                && (Double.compare(x, that.x) | Double.compare(y, that.y) | Double.compare(z, that.z)) == 0
                && (Double.compare(east, that.east) | Double.compare(north, that.north) | Double.compare(up, that.up))
                        == 0
                && antenna.equals(that.antenna)
                && Objects.equals(calibration, that.calibration);
    }

    @Override
    public int hashCode() {
        return Objects.hash(station, x, y, z, east, north, up, antenna, calibration);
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
