package org.phasefix.gnss.sim;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;

/** A base and a rover under a simulated sky. The same scenario always gives the same observations. */
public final class Simulator {
    private static final Klobuchar IONOSPHERE =
            new Klobuchar(1.4e-8, 1.5e-8, -6e-8, -6e-8, 1.1e5, 6.6e4, -2.0e5, -6.6e4);

    private final Navigation navigation = new Navigation();
    private final SimulatedReceiver base;
    private final SimulatedReceiver rover;

    public Simulator(Scenario scenario) {
        double longitude = new LocalFrame().moveTo(scenario.origin).longitude();
        long end = scenario.time(scenario.epochs);
        for (Constellation system : scenario.systems) {
            Constellations.launch(system, scenario.seed, scenario.start, end, longitude, navigation);
        }
        navigation.setIonosphere(IONOSPHERE);
        base = new SimulatedReceiver(scenario, navigation, false);
        rover = new SimulatedReceiver(scenario, navigation, true);
    }

    public Navigation navigation() {
        return navigation;
    }

    public SimulatedReceiver base() {
        return base;
    }

    public SimulatedReceiver rover() {
        return rover;
    }
}
