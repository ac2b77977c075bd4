package org.phasefix.gnss.orbit;

import org.phasefix.gnss.Vector3;

/** Where a satellite is and what its clock reads. Reusable. */
public final class SatelliteState {
    /** ECEF, in metres. */
    public final Vector3 position = new Vector3();

    /** ECEF, in m/s. */
    public final Vector3 velocity = new Vector3();

    /** The satellite's clock less its system's time, in seconds, with the relativistic term and no group delay. */
    public double clockBias;

    /** In s/s. */
    public double clockDrift;

    final Waypoint waypoint = new Waypoint();

    public SatelliteState() {}
}
