package org.phasefix.io.log;

import java.util.EnumSet;
import java.util.OptionalLong;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.binary.Protocol;

/** Reads ahead in a stream for its week alone, so that observations that come before it need not be dropped. */
public final class WeekScout implements LogListener {
    private static final int SLICE = 2048;

    private final LogParser parser = new LogParser(EnumSet.allOf(Protocol.class), new Navigation(), this);

    /** Takes the stream's next bytes, and returns a time near its start once that is certain. */
    public OptionalLong read(byte[] bytes, int count) {
        for (int at = 0; at < count && !parser.clock().isCertain(); at += SLICE) {
            parser.feed(bytes, at, Math.min(SLICE, count - at));
        }
        return parser.clock().isCertain() ? OptionalLong.of(parser.clock().now()) : OptionalLong.empty();
    }

    @Override
    public void epoch(ObservationEpoch epoch) {}

    @Override
    public void station(Vector3 antennaPosition, double antennaHeight) {}

    @Override
    public void equipment(String antenna, String receiver) {}

    @Override
    public void glonassBias(Signal signal, double bias) {}

    @Override
    public void mark(long time, int pin, boolean rising, int count) {}
}
