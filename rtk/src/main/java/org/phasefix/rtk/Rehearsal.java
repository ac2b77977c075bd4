package org.phasefix.rtk;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.gnss.sim.Trajectory;

/** Runs engines like a given one over a simulated drive, so that the JVM compiles their code before it is needed. */
final class Rehearsal {
    /** C2 takes on a method after some thousands of calls. */
    private static final int ROUNDS = 60;

    private static final int EPOCHS = 100;

    private Rehearsal() {}

    /** The drive has frequent slips and outages, and every second round is noisy enough to need the retries. */
    static void run(RtkOptions options) {
        Drive clean = new Drive(options, 1);
        Drive noisy = new Drive(options, 6);
        Vector3 roverPosition = clean.roverPosition;
        RtkEngine engine = new RtkEngine(
                options.withRover(options.rover.withPosition(roverPosition.x, roverPosition.y, roverPosition.z)),
                clean.navigation);
        engine.setBasePosition(clean.basePosition);
        for (int round = 0; round < ROUNDS; round++) {
            Drive drive = round % 4 == 3 ? noisy : clean;
            engine.reset();
            for (int i = 0; i < EPOCHS; i++) {
                int epoch = options.backward ? EPOCHS - 1 - i : i;
                if (i % 10 != 9) {
                    engine.addBase(drive.base.get(epoch));
                }
                engine.process(drive.rover.get(epoch));
            }
        }
    }

    private static final class Drive {
        final Navigation navigation;
        final List<ObservationEpoch> base = new ArrayList<>();
        final List<ObservationEpoch> rover = new ArrayList<>();
        final Vector3 basePosition = new Vector3();
        final Vector3 roverPosition = new Vector3();

        Drive(RtkOptions options, double multipath) {
            Scenario scenario = new Scenario();
            scenario.epochs = EPOCHS;
            scenario.systems = EnumSet.copyOf(options.get(Option.SYSTEMS));
            scenario.multipath = multipath;
            scenario.slipRate = 2e-3;
            scenario.outageRate = 3e-3;
            Mode mode = options.get(Option.MODE);
            if (mode == Mode.STATIC || mode == Mode.FIXED) {
                scenario.rover = Trajectory.still(1200, 900, 0);
            }
            Simulator simulator = new Simulator(scenario);
            navigation = simulator.navigation();
            simulator.base().truth(0, basePosition);
            simulator.rover().truth(0, roverPosition);
            ObservationEpoch epoch = new ObservationEpoch();
            for (int i = 0; i < EPOCHS; i++) {
                simulator.base().observe(i, epoch);
                base.add(epoch.copy());
                simulator.rover().observe(i, epoch);
                rover.add(epoch.copy());
            }
        }
    }
}
