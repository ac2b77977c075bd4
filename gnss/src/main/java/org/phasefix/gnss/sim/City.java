package org.phasefix.gnss.sim;

import org.phasefix.gnss.Vector3;

/**
 * A grid of streets, east to west and north to south, between blocks of different heights. A satellite that a wall
 * hides may be mirrored in the wall across the street. Places and lines of sight are east, north and up.
 */
final class City {
    /** The grid's spacing, half a street's width and the radius of a turn, in metres. */
    private static final double BLOCK = 120;

    private static final double HALF_STREET = 12;
    private static final double TURN = 8;

    /** In m/s. A car goes at 0.4 of it in a turn, and at 1.6 between two. */
    private static final double MEAN_SPEED = 6;

    private static final double LEG = BLOCK - 2 * TURN + TURN * Math.PI / 2;

    private City() {}

    /** Writes the place of an antenna that is some metres ahead of the middle of a car. It circles a block. */
    static void drive(double seconds, double ahead, Vector3 local) {
        double travelled = MEAN_SPEED * seconds;
        travelled -= 0.6 * LEG / (2 * Math.PI) * Math.sin(2 * Math.PI * travelled / LEG);
        double leg = Math.rint(travelled / LEG);
        double beyond = travelled - leg * LEG; // the middle of the nearest turn
        double angle = Math.clamp(beyond / TURN, -Math.PI / 4, Math.PI / 4);
        double straight = beyond - angle * TURN + ahead;
        double heading = leg * Math.PI / 2 + Math.PI / 4;
        double reach = (BLOCK / 2 - TURN) * Math.sqrt(2);
        local.set(
                BLOCK / 2
                        + reach * Math.cos(heading)
                        + TURN * Math.cos(heading + angle)
                        - straight * Math.sin(heading + angle),
                BLOCK / 2
                        + reach * Math.sin(heading)
                        + TURN * Math.sin(heading + angle)
                        + straight * Math.cos(heading + angle),
                0);
    }

    /** Returns what a reflection adds to a signal's path, in metres: zero if it is direct, and NaN if it is hidden. */
    static double detour(double walls, Vector3 place, Vector3 sight) {
        double east = Math.IEEEremainder(place.x, BLOCK);
        double north = Math.IEEEremainder(place.y, BLOCK);
        if (walls == 0 || (Math.abs(east) < HALF_STREET) == (Math.abs(north) < HALF_STREET)) {
            return 0; // a crossing, or a roof
        }
        boolean northward = Math.abs(east) < HALF_STREET;
        double across = northward ? sight.x : sight.y;
        double side = Math.signum(across);
        double near = HALF_STREET - side * (northward ? east : north);
        double far = 2 * HALF_STREET - near;
        double slope = sight.z / Math.abs(across);
        double dx = northward ? side * BLOCK / 2 : 0;
        double dy = northward ? 0 : side * BLOCK / 2;
        double facing = walls * height(place.x + dx, place.y + dy) - place.z;
        if (near * slope >= facing) {
            return 0;
        }
        boolean mirrored = far * slope < walls * height(place.x - dx, place.y - dy) - place.z
                && (far + 2 * HALF_STREET) * slope >= facing;
        return mirrored ? 2 * far * Math.abs(across) : Double.NaN;
    }

    /** Returns a block's share of the usual height, from 0.6 to 1.4. */
    private static double height(double east, double north) {
        return 1 + 0.4 * Math.sin(2.1 * Math.floor(east / BLOCK) + 4.7 * Math.floor(north / BLOCK));
    }
}
