package org.phasefix.io.input;

import java.util.Map;
import java.util.TreeMap;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Site;

/** What a file or stream says of its receiver's site. Fields stay empty or zero where it says nothing. */
public final class StationInfo {
    public String format = "";
    public String marker = "";
    public String receiver = "";
    public String receiverSerial = "";

    /** The type and the radome, as in ANTEX. */
    public String antenna = "";

    /** The marker's ECEF position in metres. */
    public final Vector3 position = new Vector3();

    /** From the marker to the antenna's reference point: east, north, up in metres. */
    public final Vector3 antennaOffset = new Vector3();

    /** The GLONASS code-phase biases in metres, by signal code. */
    public final Map<String, Double> glonassBiases = new TreeMap<>();

    public StationInfo copy() {
        StationInfo copy = new StationInfo();
        copy.format = format;
        copy.marker = marker;
        copy.receiver = receiver;
        copy.receiverSerial = receiverSerial;
        copy.antenna = antenna;
        copy.position.set(position);
        copy.antennaOffset.set(antennaOffset);
        copy.glonassBiases.putAll(glonassBiases);
        return copy;
    }

    public boolean hasPosition() {
        return Site.isOnEarth(position);
    }
}
