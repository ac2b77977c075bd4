package org.phasefix.gnss.orbit;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;

/**
 * Where an orbit's integration stood after its last whole step. The next epochs start from there, and get the same bits
 * as they would from the reference time.
 */
final class Waypoint {
    private final Vector3 position = new Vector3();
    private final Vector3 velocity = new Vector3();
    private @Nullable Ephemeris ephemeris;
    private int steps;

    void keep(Ephemeris source, int wholeSteps, Vector3 r, Vector3 v) {
        ephemeris = source;
        steps = wholeSteps;
        position.set(r);
        velocity.set(v);
    }

    /** Writes the position and velocity if they were kept for these steps of this ephemeris, and says so. */
    @SuppressWarnings("ReferenceEquality") // an equal copy costs only a new integration
    boolean recall(Ephemeris source, int wholeSteps, Vector3 r, Vector3 v) {
        if (source != ephemeris || wholeSteps != steps) {
            return false;
        }
        r.set(position);
        v.set(velocity);
        return true;
    }
}
