package org.phasefix.gnss.sim;

import java.util.Random;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;

/** What a hard site and a lively sky add to one receiver's signals. It has random numbers of its own. */
final class Troubles {
    /** How long a satellite is seen by reflection only, in seconds, and the mean extra path in metres. */
    private static final double REFLECTION_SECONDS = 30;

    private static final double EXTRA_PATH = 10;

    /** The extra path changes as the satellite moves, at about this many metres a second. */
    private static final double PATH_RATE = 0.003;

    /** What a reflection takes off the signal's strength, in dB. */
    static final double REFLECTION_LOSS = 6;

    /** A medium-scale travelling disturbance: its length in metres, its period in seconds and its layer's height. */
    private static final double WAVE_LENGTH = 150_000;

    private static final double WAVE_PERIOD = 1000;
    private static final double LAYER_HEIGHT = 350_000;

    private final Scenario scenario;
    private final Random random;
    private final double waveDirection;
    private final double[] reflectedUntil = new double[Satellite.COUNT];
    private final double[] paths = new double[Satellite.COUNT];
    private final double[] pathRates = new double[Satellite.COUNT];

    Troubles(Scenario scenario) {
        this.scenario = scenario;
        random = new Random(~scenario.seed);
        waveDirection = random.nextDouble(2 * Math.PI);
    }

    /** Advances a satellite's reflection, likelier the lower it is. Returns whether one began or ended. */
    boolean reflect(Satellite satellite, double sinElevation, double seconds) {
        int at = satellite.index();
        if (paths[at] > 0) {
            boolean ends = seconds >= reflectedUntil[at];
            paths[at] = ends ? 0 : Math.abs(paths[at] + pathRates[at] * scenario.interval);
            return ends;
        }
        if (random.nextDouble() >= 2 * (1 - sinElevation) * scenario.reflectionRate * scenario.interval) {
            return false;
        }
        reflectedUntil[at] = seconds + REFLECTION_SECONDS * random.nextExponential();
        paths[at] = EXTRA_PATH * random.nextExponential();
        pathRates[at] = PATH_RATE * random.nextGaussian();
        return true;
    }

    /** Returns what a reflection adds to the satellite's code and phase on every band, in metres. */
    double extraPath(Satellite satellite) {
        return paths[satellite.index()];
    }

    /** Returns the wave's vertical delay on L1 where a line of sight from a place, both local, crosses the layer. */
    double waveDelay(Vector3 place, Vector3 sight, double seconds) {
        double reach = LAYER_HEIGHT / sight.z;
        double along = (place.x + reach * sight.x) * Math.sin(waveDirection)
                + (place.y + reach * sight.y) * Math.cos(waveDirection);
        return scenario.ionosphereWave * Math.sin(2 * Math.PI * (along / WAVE_LENGTH - seconds / WAVE_PERIOD));
    }
}
