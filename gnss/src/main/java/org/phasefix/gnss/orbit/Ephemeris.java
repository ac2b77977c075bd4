package org.phasefix.gnss.orbit;

import org.phasefix.gnss.Band;
import org.phasefix.gnss.Satellite;

/** One broadcast orbit and clock. Immutable. */
public sealed interface Ephemeris permits KeplerEphemeris, StateVectorEphemeris {
    Satellite satellite();

    /** Returns the orbit's reference time, in GPS time. */
    long referenceTime();

    ClockPolynomial clock();

    /** Says whether the operator allows the satellite's use. */
    boolean isHealthy();

    /** Returns the range accuracy that the operator predicts, in metres; zero if there is none. */
    default double accuracy() {
        return 0;
    }

    /** Returns the delay in seconds of a band's code against the broadcast clock. */
    double groupDelay(Band band);

    /** Computes the state at a GPS time, in the ECEF frame of that instant. */
    void evaluate(long time, SatelliteState state);
}
