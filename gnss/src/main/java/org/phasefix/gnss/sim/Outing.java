package org.phasefix.gnss.sim;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;

/** A few simulated epochs of a base and a rover, kept in memory to be replayed. The positions are the first. */
public record Outing(
        List<ObservationEpoch> base, List<ObservationEpoch> rover, Vector3 basePosition, Vector3 roverPosition) {
    private static final int EPOCHS = 40;

    /** In degrees, metres, m/s and seconds. The baseline is the rover's distance from its base. */
    private record Plan(double latitude, double longitude, double baseline, double speed, double interval) {}

    private static final List<Plan> PLANS =
            List.of(new Plan(35, 137, 3, 0.5, 1), new Plan(-8, -60, 900, 10, 0.2), new Plan(72, 100, 30_000, 0, 5));

    /**
     * Simulates outings on successive days that differ in all that an engine treats apart: hemisphere, time of day,
     * baseline and rate. The ephemerides change in the middle of each. They are added to the navigation, with faults.
     *
     * @param systems those to observe, beside one more
     * @param still whether the rover stands still
     * @param onePlace whether it also stands in the same place each time
     */
    public static List<Outing> simulate(
            Set<Constellation> systems, boolean still, boolean onePlace, Navigation navigation) {
        List<Outing> outings = new ArrayList<>();
        for (int day = 0; day < PLANS.size(); day++) {
            Plan plan = PLANS.get(day);
            Plan place = onePlace ? PLANS.getFirst() : plan;
            double speed = still ? 0 : plan.speed;
            Scenario scenario = new Scenario();
            scenario.seed = 1L + day;
            scenario.epochs = EPOCHS;
            scenario.interval = plan.interval;
            scenario.start += day * GpsTime.DAY + GpsTime.nanos(1800 - EPOCHS * plan.interval / 2);
            scenario.origin = LocalFrame.toEcef(Math.toRadians(place.latitude), Math.toRadians(place.longitude), 80);
            scenario.systems = EnumSet.copyOf(systems);
            scenario.systems.add(systems.contains(Constellation.NAVIC) ? Constellation.SBAS : Constellation.NAVIC);
            scenario.slipRate = 1e-3 / plan.interval;
            scenario.outageRate = 3e-3 / plan.interval;
            scenario.reflectionRate = 1e-3 / plan.interval;
            scenario.ionosphereWave = 0.1;
            scenario.rover =
                    (seconds, local) -> local.set(place.baseline + speed * seconds, speed * Math.sin(seconds), 0);
            outings.add(observe(scenario, day == 0 ? "" : "BASE" + day, navigation));
        }
        return outings;
    }

    private static Outing observe(Scenario scenario, String station, Navigation navigation) {
        Simulator simulator = new Simulator(scenario);
        FaultyOrbits.copy(simulator.navigation(), scenario.time(EPOCHS / 2), scenario.seed, navigation);
        Outing outing = new Outing(
                new ArrayList<>(),
                new ArrayList<>(),
                simulator.base().truth(0, new Vector3()),
                simulator.rover().truth(0, new Vector3()));
        Placement placement = Placement.of(station, outing.basePosition, new Vector3());
        ObservationEpoch epoch = new ObservationEpoch();
        for (int i = 0; i < EPOCHS; i++) {
            simulator.base().observe(i, epoch);
            epoch.setPlacement(placement);
            outing.base.add(epoch.copy());
            simulator.rover().observe(i, epoch);
            outing.rover.add(epoch.copy());
        }
        return outing;
    }
}
