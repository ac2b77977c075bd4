package org.phasefix.io.binary;

import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;

/** Takes what a receiver's log says. The objects passed in are reused. */
public interface LogListener {
    void epoch(ObservationEpoch epoch);

    /** An epoch has come that holds no valid signal, or only repeats the last. */
    default void emptyEpoch() {}

    /** A message held this many signals that are invalid, repeated or unknown. */
    default void skippedSignals(int count) {}

    /** The ECEF position of the antenna's reference point, and its height over the marker, in metres. */
    void station(Vector3 antennaPosition, double antennaHeight);

    void equipment(String antenna, String receiver);

    /** A GLONASS code-phase bias in metres, which has been applied. */
    void glonassBias(Signal signal, double bias);

    /** The antenna's place over the marker, east, north and up, as a receiver's own set-up gives it. */
    default void antennaOffset(Vector3 offset) {}

    /** The station and equipment so far were of another receiver. This one's antenna has the given offset. */
    default void disowned(Vector3 offset) {}

    /**
     * An edge on an event pin, at a GPS time.
     *
     * @param pin from 1
     * @param count the receiver's number for the pulse, modulo 65,536; negative if it gives none
     */
    void mark(long time, int pin, boolean rising, int count);
}
