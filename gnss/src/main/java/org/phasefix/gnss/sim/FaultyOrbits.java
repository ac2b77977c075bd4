package org.phasefix.gnss.sim;

import java.util.Random;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.StateVectorEphemeris;

/** Passes on ephemerides as a receiver collects them: some are missing, unhealthy or doubtful, and none joins up. */
final class FaultyOrbits {
    /** The share of the ephemerides with each fault. */
    private static final double SHARE = 0.04;

    /** Toward the poles its amplitude turns negative and its period too short, as real models' do. */
    private static final Klobuchar IONOSPHERE =
            new Klobuchar(1.4e-8, 1.5e-8, -1.6e-7, -6e-8, 1.1e5, 6.6e4, -6e5, -6.6e4);

    private FaultyOrbits() {}

    /** Some satellites have only the ephemerides before a time, some only those after it, and some none. */
    static void copy(Navigation clean, long time, long seed, Navigation target) {
        Random random = new Random(seed);
        for (Ephemeris ephemeris : clean.ephemerides()) {
            int lot = ephemeris.satellite().index() % 13;
            if (lot != 0 && lot != (ephemeris.referenceTime() < time ? 1 : 2)) {
                target.add(spoil(ephemeris, random));
            }
        }
        target.setIonosphere(IONOSPHERE);
    }

    private static Ephemeris spoil(Ephemeris clean, Random random) {
        int health = random.nextDouble() < SHARE ? 2 : 0;
        ClockPolynomial given = clean.clock();
        ClockPolynomial clock = new ClockPolynomial(
                given.referenceTime(), given.bias() + 1e-9 * random.nextGaussian(), given.drift(), 0);
        return switch (clean) {
            case KeplerEphemeris orbit ->
                new KeplerEphemeris(
                        orbit.satellite(),
                        orbit.referenceTime(),
                        orbit.issue(),
                        health,
                        clock,
                        orbit.elements(),
                        orbit.perturbations(),
                        orbit.firstGroupDelay(),
                        orbit.secondGroupDelay(),
                        random.nextDouble() < SHARE ? (random.nextBoolean() ? 30 : Double.POSITIVE_INFINITY) : 2,
                        orbit.statedHealth());
            case StateVectorEphemeris orbit ->
                new StateVectorEphemeris(
                        orbit.satellite(), health, orbit.channel(), clock, orbit.x(), orbit.y(), orbit.z());
        };
    }
}
