package org.phasefix.io;

import java.util.function.LongConsumer;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.input.Mark;

/** Passes what a parser finds to the listener of a public decoder. */
record Relay(RtcmDecoder.Listener listener, LongConsumer marks) implements LogListener {
    @Override
    public void epoch(ObservationEpoch epoch) {
        listener.epoch(epoch);
    }

    @Override
    public void station(Vector3 antennaPosition, double antennaHeight) {
        listener.station(antennaPosition, antennaHeight);
    }

    @Override
    public void equipment(String antenna, String receiver) {
        listener.equipment(antenna, receiver);
    }

    @Override
    public void glonassBias(Signal signal, double bias) {
        listener.glonassBias(signal, bias, true);
    }

    @Override
    public void mark(long time, int pin, boolean rising, int count) {
        if (Mark.isUsual(rising, count)) {
            marks.accept(time);
        }
    }
}
