package org.phasefix.rtk.align;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.OrbitSource;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.model.Sight;
import org.phasefix.gnss.model.SignalPriority;
import org.phasefix.gnss.model.SinglePoint;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;

/** The base's observations and position, brought to the time of a rover epoch. */
final class Base {
    /** Over this many seconds an orbit bends by less than 0.01 mm. */
    private static final double SHORT_STEP = 0.005;

    final BaseHistory history;
    final SignalPriority priority;
    final Station station;

    /** The marker when the base observed; zero while unknown. */
    final Vector3 position = new Vector3();

    /** The marker at the rover's time. */
    final Vector3 alignedPosition = new Vector3();

    /** The satellites of the rover that it sees too. */
    final Roster<Link> seen = new Roster<>(Satellite.COUNT);

    private final OrbitSource orbits;
    private final Timing timing;

    /** Only a base that moves has its position from its codes. */
    private final @Nullable SinglePoint point;

    private final boolean moving;
    private final @Nullable IndexedEpoch[] epochs = new IndexedEpoch[Constellation.ALL.size()];
    private final Vector3 velocity = new Vector3();
    private final Vector3 previousPosition = new Vector3();
    private long time;
    private long previousTime;

    Base(Setup setup, OrbitSource orbits, double mask) {
        this.orbits = orbits;
        history = new BaseHistory(setup);
        priority = new SignalPriority(setup.get(Option.BASE_SIGNALS));
        station = new Station(setup.base(), setup, orbits.navigation());
        timing = new Timing(orbits.navigation(), priority);
        moving = setup.get(Option.MODE) == Mode.MOVING_BASE;
        point = moving ? Rover.singlePoint(setup, orbits, priority, mask) : null;
        Vector3 given = setup.base().position();
        if (given != null && !moving) {
            place(given);
        }
    }

    void place(Vector3 marker) {
        position.set(marker);
    }

    void reset() {
        history.clear();
        timing.reset();
        if (point != null) {
            point.reset();
        }
        velocity.set(0, 0, 0);
        previousPosition.set(0, 0, 0);
    }

    /** Returns the time tag of the newest base epoch in use. */
    long time() {
        return time;
    }

    /** Returns the epoch from which a system's observations are taken, or null. */
    @Nullable
    IndexedEpoch epoch(Constellation system) {
        return epochs[system.ordinal()];
    }

    /** Chooses the epochs, lists the satellites that both receivers see, and locates them for the base. */
    Obstacle align(Rover rover) {
        if (!chooseEpochs(rover.time())) {
            return Obstacle.NO_BASE_DATA;
        }
        if (point != null) {
            point.clear();
        }
        seen.clear();
        for (int i = 0; i < rover.located.size(); i++) {
            Link link = rover.located.get(i);
            IndexedEpoch epoch = epoch(link.system());
            if (epoch != null && locateBeside(rover, link, epoch)) {
                link.age = GpsTime.seconds(rover.time() - epoch.rows.time());
                seen.add(link);
                if (point != null && timing.measured) {
                    point.add(epoch, timing.row, link.base);
                }
            }
        }
        if (point != null && !follow(rover, point)) {
            return Obstacle.NO_COMMON_SATELLITES;
        }
        if (position.norm() == 0) {
            return Obstacle.NO_BASE_POSITION;
        }
        if (!moving) {
            alignedPosition.set(position);
        }
        station.place(time, position);
        return Obstacle.NONE;
    }

    /** Fills in the satellite's state at the transmission seen in a base epoch; returns the row used, or -1. */
    int locate(IndexedEpoch epoch, Satellite satellite, long roverTime, Sight sight) {
        int row = epoch.timingRow(satellite, priority);
        boolean located = row >= 0
                && orbits.locate(satellite, roverTime, epoch.rows.time(), epoch.rows.pseudorange(row), sight.state);
        return located ? row : -1;
    }

    /** When both receivers got the signal at nearly the same time, the rover's state and a short step will do. */
    private boolean locateBeside(Rover rover, Link link, IndexedEpoch epoch) {
        double range = timing.range(epoch, link.satellite);
        if (!OrbitSource.isPlausible(range)) {
            return false;
        }
        double later =
                GpsTime.seconds(epoch.rows.time() - rover.time()) - (range - link.timingRange) / Physics.SPEED_OF_LIGHT;
        if (Math.abs(later) > SHORT_STEP) {
            return orbits.locate(link.satellite, rover.time(), epoch.rows.time(), range, link.base.state);
        }
        SatelliteState atRover = link.rover.state;
        SatelliteState state = link.base.state;
        state.position.set(atRover.position).addScaled(later, atRover.velocity);
        state.velocity.set(atRover.velocity);
        state.clockBias = atRover.clockBias + later * atRover.clockDrift;
        state.clockDrift = atRover.clockDrift;
        return true;
    }

    private boolean chooseEpochs(long roverTime) {
        long leastAge = Long.MAX_VALUE;
        for (int system = 0; system < epochs.length; system++) {
            IndexedEpoch epoch = history.current(Constellation.ALL.get(system), roverTime);
            epochs[system] = epoch;
            if (epoch != null && Math.abs(roverTime - epoch.rows.time()) < leastAge) {
                time = epoch.rows.time();
                leastAge = Math.abs(roverTime - time);
            }
        }
        for (int system = 0; moving && system < epochs.length; system++) {
            IndexedEpoch epoch = epochs[system];
            if (epoch != null && epoch.rows.time() != time) { // a moving base was somewhere else then
                epochs[system] = null;
            }
        }
        return leastAge != Long.MAX_VALUE;
    }

    /** Positions a moving base, and carries it on to the instant at which the rover really sampled. */
    private boolean follow(Rover rover, SinglePoint point) {
        if (!point.solve(time)) {
            return false;
        }
        station.toMarker(position.set(point.position()));
        if (point.hasVelocity()) {
            velocity.set(point.velocity());
        } else if (time != previousTime && previousPosition.norm() > 0) {
            velocity.setDifference(position, previousPosition).scale(1 / GpsTime.seconds(time - previousTime));
        }
        previousPosition.set(position);
        previousTime = time;
        double lag = GpsTime.seconds(rover.time() - time) - rover.clockBias + point.clockBias();
        alignedPosition.set(position).addScaled(lag, velocity);
        return true;
    }
}
