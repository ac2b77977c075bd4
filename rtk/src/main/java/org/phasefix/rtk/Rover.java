package org.phasefix.rtk;

import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.OrbitSource;
import org.phasefix.gnss.model.SignalPriority;
import org.phasefix.gnss.model.SinglePoint;

/** Takes in the rover's epoch, locates its satellites and finds its single-point position. */
final class Rover {
    final IndexedEpoch epoch = new IndexedEpoch(ObservationEpoch.DEFAULT_CAPACITY);
    final SignalPriority priority;
    final SinglePoint point;
    final Station station;

    private final OrbitSource orbits;
    private final LockLedger ledger;
    private final Sky sky;
    private final boolean[] wanted = new boolean[Satellite.COUNT];
    private final int direction;
    private boolean started;
    private int observed;

    Rover(RtkOptions options, OrbitSource orbits, Sky sky) {
        this.orbits = orbits;
        this.sky = sky;
        priority = new SignalPriority(options.get(Option.ROVER_SIGNALS));
        point = singlePoint(options, orbits, priority);
        station = new Station(options.rover, options, orbits.navigation());
        ledger = new LockLedger(options.backward);
        direction = options.backward ? -1 : 1;
        for (int i = 0; i < wanted.length; i++) {
            Satellite satellite = sky.link(i).satellite;
            wanted[i] = options.get(Option.SYSTEMS).contains(satellite.constellation())
                    && !options.get(Option.EXCLUDED).contains(satellite);
        }
    }

    static SinglePoint singlePoint(RtkOptions options, OrbitSource orbits, SignalPriority priority) {
        SinglePoint.Ionosphere ionosphere =
                switch (options.get(Option.IONOSPHERE)) {
                    case OFF -> SinglePoint.Ionosphere.IGNORED;
                    case IONOSPHERE_FREE -> SinglePoint.Ionosphere.COMBINED_OUT;
                    case AUTO, BROADCAST, ESTIMATED -> SinglePoint.Ionosphere.BROADCAST;
                };
        boolean troposphere = options.get(Option.TROPOSPHERE) != TroposphereModel.OFF;
        return new SinglePoint(orbits, priority, ionosphere, troposphere, Pairing.lowestElevation(options));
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

    /** Goes by satellite number, so that the order of the rows has no effect on any result. */
    void locateSatellites() {
        sky.clear();
        observed = 0;
        for (int i = 0; i < Satellite.COUNT; i++) {
            if (!epoch.observes(i)) {
                continue;
            }
            Link link = sky.link(i);
            link.timingRow = epoch.timingRow(link.satellite, priority);
            if (link.timingRow >= 0) {
                observed++;
                double pseudorange = epoch.rows.pseudorange(link.timingRow);
                if (orbits.locate(link.satellite, time(), time(), pseudorange, link.rover.state)) {
                    sky.located.add(link);
                }
            }
        }
    }

    Obstacle solveSinglePoint() {
        point.clear();
        for (int i = 0; i < sky.located.size(); i++) {
            Link link = sky.located.get(i);
            point.add(epoch, link.timingRow, link.rover);
        }
        if (point.solve(time())) {
            return Obstacle.NONE;
        }
        if (observed == 0) {
            return Obstacle.NO_OBSERVATIONS;
        }
        return 2 * sky.located.size() < observed ? Obstacle.NO_EPHEMERIS : Obstacle.TOO_FEW_SATELLITES;
    }
}
