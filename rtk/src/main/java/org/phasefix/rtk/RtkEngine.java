package org.phasefix.rtk;

import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.rtk.align.Aligner;
import org.phasefix.rtk.align.LaterPhases;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Aids;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.estimate.Estimator;
import org.phasefix.rtk.fix.Fix;
import org.phasefix.rtk.fix.Fixer;
import org.phasefix.rtk.monitor.Monitor;
import org.phasefix.rtk.monitor.PhasePropagator;
import org.phasefix.rtk.monitor.Verdict;
import org.phasefix.rtk.screen.Differences;
import org.phasefix.rtk.screen.Screener;

/**
 * Turns the observations of a rover and a base into positions. Give it each base epoch as it arrives, and ask it to
 * process each rover epoch. Base epochs may come late, less often than the rover's, or not at all.
 *
 * <p>An engine allocates nothing after construction, gives the same bits for the same input, and belongs to one thread.
 */
public final class RtkEngine {
    private final RtkOptions options;
    private final Setup setup;
    private final int iterations;
    private final Aligner aligner;
    private final Screener screener;
    private final Estimator estimator;
    private final Fixer fixer;
    private final Monitor monitor;
    private final PhasePropagator propagator;
    private final SolutionFiller solution;
    private final StatusReporter reporter;
    private final SignalCounter signalCounter;
    private final Aids aids = new Aids();
    private final FloatAmbiguities ambiguities;
    private boolean hasEpoch;
    private boolean propagated;

    /**
     * Makes an engine.
     *
     * @param navigation read at every epoch; ephemerides may be added to it between epochs
     * @throws IllegalArgumentException if the options contradict each other
     */
    public RtkEngine(RtkOptions options, Navigation navigation) {
        this.options = options;
        setup = options.setup();
        if (setup.combinesBands() && setup.get(Option.BANDS) < 2) {
            throw new IllegalArgumentException("the ionosphere-free combination needs two bands");
        }
        iterations = setup.get(Option.ITERATIONS);
        aligner = new Aligner(setup, navigation);
        screener = new Screener(setup);
        estimator = new Estimator(setup);
        monitor = new Monitor(setup, estimator.last());
        fixer = new Fixer(setup, estimator.last(), monitor.held());
        propagator = new PhasePropagator(setup, estimator.last(), monitor.last());
        solution = new SolutionFiller(setup);
        ambiguities = new FloatAmbiguities(setup, estimator.last(), fixer);
        reporter = new StatusReporter(estimator.last(), monitor.last());
        signalCounter = new SignalCounter(setup.combinesBands());
    }

    /**
     * Gets the JVM to compile the code that this engine runs, by rehearsing on a simulated drive. A receiver calls it
     * before it goes live. It takes a few seconds, allocates, and leaves the engine as it was. Without it the first
     * epochs are slower, with the same results.
     */
    public void warmUp() {
        setup.backend().warmUp();
        Rehearsal.run(options);
    }

    /**
     * Sets the ECEF position of the base's marker, in metres. A different position restarts the filter. It is ignored
     * for a moving base.
     *
     * @throws IllegalArgumentException if it is not near the Earth's surface
     */
    public void setBasePosition(Vector3 position) {
        if (setup.get(Option.MODE) != Mode.MOVING_BASE && aligner.placeBase(Site.checkOnEarth(position))) {
            estimator.restart();
        }
    }

    /**
     * Sets the rover's antenna. A different one restarts the filter.
     *
     * @param offset from the marker: east, north and up in metres
     * @param calibration null for none
     */
    public void setRoverAntenna(Vector3 offset, @Nullable Antenna calibration) {
        if (aligner.mountRover(checkFinite(offset), calibration)) {
            startAgain();
        }
    }

    /** The same for the base, before its first epoch with that antenna is added. */
    public void setBaseAntenna(Vector3 offset, @Nullable Antenna calibration) {
        if (aligner.mountBase(checkFinite(offset), calibration)) {
            startAgain();
        }
    }

    /**
     * Copies a base epoch. The last eight are kept, so the base may run a little ahead of the rover.
     *
     * <p>If its {@link ObservationEpoch#placement} names another station than the last, the filter restarts. Unless a
     * new position was set since that last epoch, the base then has none until {@link #setBasePosition} gives one.
     */
    public void addBase(ObservationEpoch epoch) {
        if (aligner.addBase(epoch)) {
            startAgain();
        }
    }

    /**
     * Gives a measurement from outside, for the next rover epoch alone. It is tested against the satellites' signals
     * before it is used, and {@link Solution#outcome} tells what became of it. Its errors are taken to be independent
     * of theirs and of its own at other epochs, so do not give back what was derived from this engine's solutions.
     *
     * @param covariance 3 x 3, of which the lower triangle is read
     * @throws IllegalArgumentException if the value is not finite, or the covariance is not positive definite
     */
    public void aid(Aid kind, Vector3 value, double[] covariance) {
        aids.put(kind, value, covariance);
    }

    /** Solves a rover epoch. The solution is valid until the next call. */
    public Solution process(ObservationEpoch epoch) {
        hasEpoch = true;
        LaterPhases later = aligner.receive(epoch);
        // Until the base has news, the phases alone carry a steady fix on.
        propagated = estimator.isStarted() && aids.isEmpty() && later.hasNoNewBase() && propagator.propagate(later);
        if (propagated) {
            estimator.skip(aids, epoch.time());
            return solution.propagated(estimator.last(), propagator);
        }
        Solution result = filter(epoch.time());
        propagator.anchor(result.quality == Quality.FIXED && !result.isDoubtful());
        return result;
    }

    /** The full path. */
    private Solution filter(long timeTag) {
        PairedSignals signals = aligner.align();
        if (signals.startsAgain()) {
            startAgain();
        }
        Differences differences = screener.screen(signals, estimator.last());
        Estimate floating = iterate(estimator.update(differences, aids));
        aids.clear();
        if (floating.obstacle() != Obstacle.NONE) {
            return solution.unfiltered(timeTag, floating);
        }
        monitor.inherit();
        Fix fix = fixer.fix(floating);
        Verdict verdict = monitor.judge(fix, floating);
        Solution result = solution.of(floating, verdict);
        aligner.settle(verdict.position());
        screener.learn(floating, verdict.position(), fix.misfit(), verdict.misfitDegrees());
        estimator.follow(verdict);
        return result;
    }

    /** Returns the float ambiguities of the last epoch that took the {@linkplain Option#FAST_PATH full path}. */
    public FloatAmbiguities floatAmbiguities() {
        return ambiguities.load(hasEpoch && estimator.last().obstacle() == Obstacle.NONE && estimator.isStarted());
    }

    /**
     * Tells a listener the filter's states and each signal's status at the last epoch. On the fast path there is only
     * the motion.
     */
    public void report(StatusListener listener) {
        reporter.report(solution.last(), propagated, listener);
    }

    /** Tells a counter how many rows of the last rover epoch met each fate, where any did. They sum to its size. */
    public void countSignals(ObjIntConsumer<SignalFate> counter) {
        if (hasEpoch) {
            signalCounter.count(solution.last(), estimator.last(), propagated ? monitor.last() : null, counter);
        }
    }

    /** Makes the engine as new, with the base position it has, and allocates nothing. Time may then go back at once. */
    public void reset() {
        hasEpoch = false;
        aids.clear();
        aligner.reset();
        screener.reset();
        estimator.reset();
        fixer.reset();
    }

    RtkOptions options() {
        return options;
    }

    PhasePropagator propagator() {
        return propagator;
    }

    Monitor monitor() {
        return monitor;
    }

    private static Vector3 checkFinite(Vector3 offset) {
        if (!Double.isFinite(offset.norm())) {
            throw new IllegalArgumentException("the antenna's offset " + offset + " is not finite");
        }
        return offset;
    }

    private void startAgain() {
        screener.reset();
        estimator.restart();
    }

    /** Takes the first three stages again at each new estimate, as often as the options ask or a poor start needs. */
    private Estimate iterate(Estimate first) {
        Estimate floating = first;
        for (int i = 1;
                floating.obstacle() == Obstacle.NONE && (i < iterations || (i == 1 && floating.isFarFromOrigin()));
                i++) {
            double[] x = floating.x();
            PairedSignals signals = aligner.relinearise(x[0], x[1], x[2]);
            floating = estimator.repeat(screener.reweigh(signals, floating), aids);
        }
        return floating;
    }
}
