package org.phasefix.io.input;

import java.util.Arrays;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;

/**
 * Aligns a receiver's GLONASS phases with its codes, by the biases that it declares. Unaligned, a bias that is the same
 * length on every channel is another number of cycles on each, and double differences are no integers.
 */
public final class GlonassAlignment {
    private final Navigation navigation;

    /** By signal: the bias in metres, and a bit for each satellite whose phase has not yet shown its change. */
    private final double[] biases = new double[Signal.COUNT];

    private final long[] unflagged = new long[Signal.COUNT];

    public GlonassAlignment(Navigation navigation) {
        this.navigation = navigation;
    }

    public void set(Signal signal, double bias) {
        if (bias != biases[signal.index()]) {
            biases[signal.index()] = bias;
            unflagged[signal.index()] = -1;
        }
    }

    /** Returns the cycles to add to a phase. Without the satellite's channel there are none. */
    public double cycles(Satellite satellite, Signal signal) {
        double bias = signal.band().hasChannels() ? biases[signal.index()] : 0;
        double cycles = bias == 0 ? 0 : bias * navigation.frequency(satellite, signal.band()) / Physics.SPEED_OF_LIGHT;
        return Double.isNaN(cycles) ? 0 : cycles;
    }

    /** Returns a loss of lock for each phase, the first time after its bias has changed. */
    public int flags(Satellite satellite, Signal signal) {
        long bit = signal.band().hasChannels() ? unflagged[signal.index()] & (1L << (satellite.number() - 1)) : 0;
        unflagged[signal.index()] &= ~bit;
        return bit == 0 ? 0 : ObservationEpoch.LOST_LOCK;
    }

    /** Says that no phase has been given yet, so that none has jumped. */
    public void start() {
        Arrays.fill(unflagged, 0);
    }
}
