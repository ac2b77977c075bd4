package org.phasefix.rtk.align;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.OrbitSource;
import org.phasefix.gnss.model.SignalPriority;
import org.phasefix.gnss.model.SinglePoint;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.TroposphereModel;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;

/** Takes in the rover's epoch, locates its satellites and finds its single-point position. */
final class Rover {
    final IndexedEpoch epoch = new IndexedEpoch(ObservationEpoch.DEFAULT_CAPACITY);
    final SignalPriority priority;
    final SinglePoint point;
    final Station station;

    /** The marker under the single point. */
    final Vector3 marker = new Vector3();

    /** The satellites that it sees and that have an orbit. */
    final Roster<Link> located = new Roster<>(Satellite.COUNT);

    private final OrbitSource orbits;
    private final LockLedger ledger;
    private final Link[] links = new Link[Satellite.COUNT];
    private final boolean[] wanted = new boolean[Satellite.COUNT];
    private final int direction;
    private boolean started;

    Rover(Setup setup, OrbitSource orbits, double mask) {
        this.orbits = orbits;
        priority = new SignalPriority(setup.get(Option.ROVER_SIGNALS));
        point = singlePoint(setup, orbits, priority, mask);
        station = new Station(setup.rover(), setup, orbits.navigation());
        ledger = new LockLedger(setup.backward());
        direction = setup.backward() ? -1 : 1;
        for (Constellation system : Constellation.ALL) {
            for (int number = 1; number <= Satellite.MAX_NUMBER; number++) {
                Satellite satellite = Satellite.of(system, number);
                links[satellite.index()] = new Link(satellite, setup.get(Option.BANDS));
                wanted[satellite.index()] = setup.get(Option.SYSTEMS).contains(system)
                        && !setup.get(Option.EXCLUDED).contains(satellite);
            }
        }
    }

    static SinglePoint singlePoint(Setup setup, OrbitSource orbits, SignalPriority priority, double mask) {
        SinglePoint.Ionosphere ionosphere =
                switch (setup.get(Option.IONOSPHERE)) {
                    case OFF -> SinglePoint.Ionosphere.IGNORED;
                    case IONOSPHERE_FREE -> SinglePoint.Ionosphere.COMBINED_OUT;
                    case AUTO, BROADCAST, ESTIMATED -> SinglePoint.Ionosphere.BROADCAST;
                };
        boolean troposphere = setup.get(Option.TROPOSPHERE) != TroposphereModel.OFF;
        return new SinglePoint(orbits, priority, ionosphere, troposphere, mask);
    }

    void reset() {
        started = false;
        point.reset();
    }

    long time() {
        return epoch.rows.time();
    }

    /** Copies the wanted rows; false, with nothing changed, if the epoch does not follow the last one. */
    boolean receive(ObservationEpoch observations) {
        if (started && direction * (observations.time() - time()) <= 0) {
            return false;
        }
        started = true;
        epoch.reset(observations.time());
        for (int row = 0; row < observations.size(); row++) {
            if (wanted[observations.satellite(row).index()]) {
                epoch.add(observations, row, ledger.note(observations, row));
            }
        }
        return true;
    }

    /** Locates the satellites, and from them the rover. */
    Obstacle locate() {
        int observed = locateSatellites();
        point.clear();
        for (int i = 0; i < located.size(); i++) {
            Link link = located.get(i);
            point.add(epoch, link.timingRow, link.rover);
        }
        if (point.solve(time())) {
            station.toMarker(marker.set(point.position()));
            return Obstacle.NONE;
        }
        if (observed == 0) {
            return Obstacle.NO_OBSERVATIONS;
        }
        return 2 * located.size() < observed ? Obstacle.NO_EPHEMERIS : Obstacle.TOO_FEW_SATELLITES;
    }

    /** Returns how many have a pseudorange. It goes by satellite number, so the order of the rows has no effect. */
    private int locateSatellites() {
        located.clear();
        int observed = 0;
        for (int i = 0; i < Satellite.COUNT; i++) {
            if (!epoch.observes(i)) {
                continue;
            }
            Link link = links[i];
            link.timingRow = epoch.timingRow(link.satellite, priority);
            if (link.timingRow >= 0) {
                observed++;
                double pseudorange = epoch.rows.pseudorange(link.timingRow);
                if (orbits.locate(link.satellite, time(), time(), pseudorange, link.rover.state)) {
                    located.add(link);
                }
            }
        }
        return observed;
    }
}
