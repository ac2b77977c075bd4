package org.phasefix.io.rtcm;

import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;

/** Takes what a stream says of its station. The objects passed in are reused. */
public interface StationListener {
    void station(Vector3 antennaPosition, double antennaHeight);

    void equipment(String antenna, String receiver);

    void glonassBias(Signal signal, double bias, boolean aligned);
}
