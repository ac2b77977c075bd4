package org.phasefix.gnss.sim;

import org.phasefix.gnss.Vector3;

/** Where an antenna is, as east, north, up in metres from the scenario's origin. */
@FunctionalInterface
public interface Trajectory {
    /** Writes the place at a time in seconds since the start. */
    void at(double seconds, Vector3 local);

    static Trajectory still(double east, double north, double up) {
        return (seconds, local) -> local.set(east, north, up);
    }

    /** Returns a drive round a figure of eight, 600 m long over gentle hills, at up to 13 m/s. */
    static Trajectory figureOfEight(double east, double north) {
        return (seconds, local) -> {
            double angle = 2 * Math.PI * seconds / 200;
            local.set(east + 300 * Math.sin(angle), north + 150 * Math.sin(2 * angle), 4 * Math.sin(3 * angle));
        };
    }

    /**
     * Returns a drive round a block of {@link Scenario#walls}' city, for an antenna so far ahead of the car's middle.
     */
    static Trajectory roundTheBlock(double ahead) {
        return (seconds, local) -> City.drive(seconds, ahead, local);
    }
}
