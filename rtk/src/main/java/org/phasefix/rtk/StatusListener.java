package org.phasefix.rtk;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;

/**
 * Receives an engine's inner state after an epoch; see {@link RtkEngine#report}. Each quantity comes as the filter's
 * float value and as the value given the integers, which is the same unless the epoch is fixed. Objects passed in are
 * reused.
 */
public interface StatusListener {
    /** The ECEF position in metres. */
    default void position(Vector3 floated, Vector3 fixed) {}

    /** East, north, up velocity in m/s and acceleration in m/s^2. Without states for them: Doppler, and zero. */
    default void motion(Vector3 velocity, Vector3 acceleration, Vector3 fixedVelocity, Vector3 fixedAcceleration) {}

    /** The rover's clock less a system's time, in seconds, for each system in the single-point fix. */
    default void clock(Constellation system, double bias) {}

    /** A satellite's vertical L1 delay, rover less base, in metres; angles in radians. */
    default void ionosphere(Satellite satellite, double azimuth, double elevation, double floated, double fixed) {}

    /** A receiver's total zenith delay in metres. */
    default void troposphere(boolean atRover, double floated, double fixed) {}

    /** The GLONASS inter-channel bias of a band, counted from 1, in m/MHz. */
    default void glonassBias(int band, double floated, double fixed) {}

    /** One band of one satellite that both receivers track. */
    default void signal(SignalStatus status) {}
}
