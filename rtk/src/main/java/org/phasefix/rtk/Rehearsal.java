package org.phasefix.rtk;

import java.util.List;
import java.util.Random;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.FaultyReceiver;
import org.phasefix.gnss.sim.Outing;
import org.phasefix.kernel.spi.Jit;

/**
 * Runs engines like a given one on simulated data, so that the JVM compiles their code before it is needed.
 *
 * <p>The JIT leaves out each branch that it has not seen taken, and falls back to the interpreter when one is. So the
 * first rounds are as faulty as real data ever are. Most later ones are clean, so that the usual path is compiled
 * first, and laid out as the usual one.
 */
final class Rehearsal {
    private static final int FAULTY_ROUNDS = 60;
    private static final int FAULTY_EVERY = 8;

    /** An engine's first epochs take paths of their own, which a second one shows to the JIT once it is watching. */
    private static final int SECOND_ENGINE = 12;

    /** C2 takes on a method after some thousands of calls. */
    private static final int LEAST_ROUNDS = 320;

    /** It is waited for, but no longer than this many milliseconds. */
    private static final long LONGEST = 8000;

    private final RtkOptions options;
    private final Random random = new Random(1);
    private final FaultyReceiver rover = new FaultyReceiver(2);
    private final FaultyReceiver base = new FaultyReceiver(3);
    private final Navigation navigation = new Navigation();

    private Rehearsal(RtkOptions options) {
        this.options = options;
    }

    static void run(RtkOptions options) {
        new Rehearsal(options).run();
    }

    private void run() {
        long start = millis();
        Jit jit = new Jit(start);
        Mode mode = options.get(Option.MODE);
        List<Outing> outings = Outing.simulate(
                options.get(Option.SYSTEMS), mode == Mode.STATIC || mode == Mode.FIXED, mode == Mode.FIXED, navigation);
        RtkEngine engine = engine(outings.getFirst());
        for (int round = 0;
                (!jit.hasCaughtUp(millis()) && millis() - start < LONGEST) || round < LEAST_ROUNDS;
                round++) {
            engine = round == SECOND_ENGINE ? engine(outings.getFirst()) : engine;
            boolean faulty = round < FAULTY_ROUNDS || round % FAULTY_EVERY == 0;
            double openness = faulty && round % FAULTY_EVERY != 1 ? random.nextDouble(0.1, 0.4) : 1;
            play(engine, outings.get(round % outings.size()), openness, faulty);
        }
    }

    private static long millis() {
        return System.nanoTime() / 1_000_000;
    }

    private RtkEngine engine(Outing first) {
        Vector3 at = first.roverPosition();
        return new RtkEngine(options.withRover(options.rover.withPosition(at.x, at.y, at.z)), navigation);
    }

    /**
     * The base may be slow. In a faulty round it may be early, late or elsewhere, and time may jump from the round
     * before.
     */
    private void play(RtkEngine engine, Outing outing, double openness, boolean faulty) {
        double faultRate = faulty ? 0.04 * random.nextDouble() * random.nextDouble() : 0;
        rover.renew(openness, faultRate);
        base.renew(1, faultRate / 4);
        int baseEvery = sometimes(faulty) ? random.nextInt(2, 10) : random.nextInt(3) == 0 ? 5 : 1;
        int lead = sometimes(faulty) ? random.nextInt(-3, 3) : 0;
        if (!sometimes(faulty)) {
            engine.reset();
        }
        int epochs = outing.rover().size();
        int strayFrom = rarely(faulty) ? random.nextInt(epochs) : epochs;
        boolean aided = sometimes(faulty);
        Vector3 position = rarely(faulty) ? outing.roverPosition() : outing.basePosition();
        for (int i = 0; i < epochs; i++) {
            int epoch = options.backward ? epochs - 1 - i : i;
            engine.setBasePosition(position);
            if (i % baseEvery == 0 && epoch + lead >= 0 && epoch + lead < epochs) {
                engine.addBase(base.spoil((i < strayFrom ? outing.base() : outing.rover()).get(epoch + lead)));
            }
            if (aided) {
                aid(engine, outing);
            }
            engine.process(rover.spoil(outing.rover().get(epoch)));
        }
    }

    /** The aids are true of a rover at rest, and the sigma decides whether they pass for one that moves. */
    private void aid(RtkEngine engine, Outing outing) {
        double variance = Math.pow(10, random.nextInt(-4, 4));
        double[] covariance = {variance, 0, 0, 0, variance, 0, 0, 0, variance};
        for (Aid kind : Aid.values()) {
            if (random.nextBoolean()) {
                engine.aid(kind, kind == Aid.POSITION ? outing.roverPosition() : new Vector3(), covariance);
            }
        }
        engine.floatAmbiguities();
    }

    private boolean rarely(boolean faulty) {
        return faulty && random.nextInt(12) == 0;
    }

    private boolean sometimes(boolean faulty) {
        return faulty && random.nextInt(4) == 0;
    }
}
