package org.phasefix.rtk;

import java.util.stream.Stream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;

/** Tells a listener the state of the last epoch. */
final class StatusReporter {
    private final Sky sky;
    private final FilterState state;
    private final Rover rover;
    private final Base base;
    private final SignalStatus signal;
    private final LocalFrame frame = new LocalFrame();
    private final Vector3[] vectors = Stream.generate(Vector3::new).limit(4).toArray(Vector3[]::new);

    StatusReporter(Sky sky, FilterState state, Rover rover, Base base) {
        this.sky = sky;
        this.state = state;
        this.rover = rover;
        this.base = base;
        signal = new SignalStatus(sky.link(0).channels[0]);
    }

    void report(Solution solution, double[] fixedX, StatusListener listener) {
        if (solution.quality == Quality.NONE) {
            return;
        }
        boolean filtered = solution.quality != Quality.SINGLE;
        double[] fixed = solution.quality == Quality.FIXED ? fixedX : state.x;
        listener.position(filtered ? state.position(vectors[0]) : solution.position, solution.position);
        frame.moveTo(solution.position);
        if (filtered && state.motionStates > 3) {
            listener.motion(local(state.x, 3, 0), local(state.x, 6, 1), local(fixed, 3, 2), local(fixed, 6, 3));
        } else {
            Vector3 velocity = frame.toLocal(solution.velocity, vectors[0]);
            listener.motion(velocity, vectors[1].set(0, 0, 0), velocity, vectors[1]);
        }
        for (int i = 0; i < Constellation.ALL.size(); i++) {
            double bias = rover.point.clockBias(Constellation.ALL.get(i));
            if (!Double.isNaN(bias)) {
                listener.clock(Constellation.ALL.get(i), bias);
            }
        }
        if (filtered) {
            reportBiases(fixed, listener);
            for (int i = 0; i < sky.channels.size(); i++) {
                signal.channel = sky.channels.get(i);
                listener.signal(signal);
            }
        }
    }

    private void reportBiases(double[] fixed, StatusListener listener) {
        for (int i = 0; i < sky.common.size(); i++) {
            Link link = sky.common.get(i);
            if (link.ionosphere.isLive()) {
                listener.ionosphere(
                        link.satellite,
                        link.rover.azimuth(),
                        link.rover.elevation(),
                        link.ionosphere.in(state.x),
                        link.ionosphere.in(fixed));
            }
        }
        if (state.zenithDifference.isLive()) {
            listener.troposphere(
                    true,
                    zenith(rover.station, state.x) + state.zenithDifference.in(state.x),
                    zenith(rover.station, fixed) + state.zenithDifference.in(fixed));
            listener.troposphere(false, zenith(base.station, state.x), zenith(base.station, fixed));
        }
        for (int slot = 0; slot < state.glonassBiases.length; slot++) {
            StateSlot bias = state.glonassBiases[slot];
            if (bias.isLive()) {
                listener.glonassBias(slot + 1, bias.in(state.x), bias.in(fixed));
            }
        }
    }

    private double zenith(Station station, double[] x) {
        return station.troposphere.zenithDry() + station.troposphere.zenithWet() + state.zenithCommon.in(x);
    }

    private Vector3 local(double[] x, int first, int vector) {
        return frame.toLocal(vectors[vector].set(x[first], x[first + 1], x[first + 2]), vectors[vector]);
    }
}
