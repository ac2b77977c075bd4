package org.phasefix.rtk;

import org.phasefix.filter.KalmanUpdate;
import org.phasefix.filter.SparseMeasurements;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.OrbitSource;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.kernel.Backend;

/**
 * Turns the observations of a rover and a base into positions. Give it each base epoch as it arrives, and ask it to
 * process each rover epoch. Base epochs may come late, less often than the rover's, or not at all.
 *
 * <p>An engine allocates nothing after construction, gives the same bits for the same input, and belongs to one thread.
 */
public final class RtkEngine {
    /** After a gap this long, in seconds, nothing that the filter knew of the signals still holds. */
    private static final double LONGEST_GAP = 1000;

    /** A base position that changes by more than this, in metres, is another base. */
    private static final double SAME_BASE = 1e-3;

    private final RtkOptions options;
    private final Backend backend;
    private final Mode mode;
    private final Solution solution = new Solution();
    private final Sky sky;
    private final FilterState state;
    private final Rover rover;
    private final Base base;
    private final Pairing pairing;
    private final Residuals residuals;
    private final CodeScreening codes;
    private final SlipDetector slips;
    private final PhaseContinuity continuity;
    private final MotionModel motion;
    private final AmbiguityStates ambiguities;
    private final AtmosphereStates atmosphere;
    private final FloatFilter filter;
    private final BaselineConstraint constraint;
    private final AmbiguityResolver resolver;
    private final Hold hold;
    private final Watchdog watchdog;
    private final SolutionFiller filler;
    private final StatusReporter reporter;
    private final Vector3 codePosition = new Vector3();
    private long filterTime;

    /**
     * Makes an engine.
     *
     * @param navigation read at every epoch; ephemerides may be added to it between epochs
     * @throws IllegalArgumentException if the options contradict each other
     */
    public RtkEngine(RtkOptions options, Navigation navigation) {
        mode = options.get(Option.MODE);
        int bands = options.get(Option.BANDS);
        if (options.get(Option.IONOSPHERE) == IonosphereModel.IONOSPHERE_FREE && bands < 2) {
            throw new IllegalArgumentException("the ionosphere-free combination needs two bands");
        }
        int satellites = options.get(Option.MAX_SATELLITES);
        int channels = satellites * bands;
        backend = options.backend == null ? Backend.adaptive() : options.backend;
        this.options = options;
        OrbitSource orbits = new OrbitSource(navigation, options.get(Option.PRECISE_ORBITS));
        sky = new Sky(satellites, bands);
        state = new FilterState(MotionModel.stateCount(options), satellites, bands);
        KalmanUpdate update = new KalmanUpdate(state.capacity(), 2 * channels, backend);
        SparseMeasurements rows = new SparseMeasurements(2 * channels, 2 * channels * DoubleDifferences.MAX_PARTIALS);
        rover = new Rover(options, orbits, sky);
        base = new Base(options, orbits, sky);
        pairing = new Pairing(options, navigation, sky, rover, base);
        residuals = new Residuals(options, sky, rover, base);
        codes = new CodeScreening(options, sky, channels);
        slips = new SlipDetector(options, sky, channels);
        continuity = new PhaseContinuity(options, sky, residuals, codes, channels);
        motion = new MotionModel(options, state, rover);
        ambiguities = new AmbiguityStates(options, state, sky, codes);
        atmosphere = new AtmosphereStates(options, state, sky);
        filter = new FloatFilter(options, sky, state, ambiguities, residuals, update, rows);
        constraint = new BaselineConstraint(options, state, update, rows);
        hold = new Hold(options, sky, state, update, rows);
        resolver = new AmbiguityResolver(options, sky, state, hold, channels, backend);
        watchdog = new Watchdog(options, sky, state, filter, resolver);
        filler = new SolutionFiller(options, solution, sky, state);
        reporter = new StatusReporter(sky, state, rover, base);
    }

    /**
     * Gets the JVM to compile the code that this engine runs, by rehearsing on a simulated drive. A receiver calls it
     * before it goes live. It takes a few seconds, allocates, and leaves the engine as it was. Without it the first
     * epochs are slower, with the same results.
     */
    public void warmUp() {
        backend.warmUp();
        Rehearsal.run(options);
    }

    /**
     * Sets the ECEF position of the base's marker, in metres. A different position restarts the filter. It is ignored
     * for a moving base.
     *
     * @throws IllegalArgumentException if it is not near the Earth's surface
     */
    public void setBasePosition(Vector3 position) {
        if (mode != Mode.MOVING_BASE && Site.checkOnEarth(position).distance(base.position) > SAME_BASE) {
            base.position.set(position);
            restart();
        }
    }

    /** Copies a base epoch. The last eight are kept, so the base may run a little ahead of the rover. */
    public void addBase(ObservationEpoch epoch) {
        base.history.add(epoch);
    }

    /** Solves a rover epoch. The solution is valid until the next call. */
    public Solution process(ObservationEpoch epoch) {
        solution.reset(epoch.time());
        return filler.finish(solve(epoch), base.alignedPosition);
    }

    /** Tells a listener the filter's states and each signal's status at the last epoch. */
    public void report(StatusListener listener) {
        reporter.report(solution, resolver.fix.combinations.fixedX, listener);
    }

    /** Makes the engine as new, with the base position it has, and allocates nothing. Time may then go back. */
    public void reset() {
        restart();
        filterTime = 0;
        sky.reset();
        rover.reset();
        base.reset();
        pairing.reset();
        residuals.reset();
        continuity.reset();
        motion.reset();
        atmosphere.reset();
        resolver.reset();
        watchdog.reset();
    }

    private Obstacle solve(ObservationEpoch epoch) {
        if (!rover.receive(epoch)) {
            return Obstacle.OUT_OF_ORDER;
        }
        rover.locateSatellites();
        Obstacle obstacle = rover.solveSinglePoint();
        if (obstacle != Obstacle.NONE) {
            return obstacle;
        }
        filler.fromSinglePoint(rover);
        obstacle = mode == Mode.SINGLE ? Obstacle.NOT_ATTEMPTED : base.align(rover);
        if (obstacle != Obstacle.NONE) {
            return obstacle;
        }
        pairing.pair();
        residuals.formAt(solution.position);
        if (!codes.screen()) {
            return Obstacle.NO_COMMON_SATELLITES;
        }
        slips.detect();
        continuity.check();
        predict();
        if (!filter.update()) {
            restart();
            return Obstacle.NUMERICAL_FAILURE;
        }
        constraint.apply(base.alignedPosition);
        obstacle = fixIntegers();
        publish(obstacle);
        filter.learnPhaseNoise();
        holdIfSteady(obstacle);
        continuity.remember(obstacle == Obstacle.NONE ? resolver.fix.combinations.fixedX : state.x);
        return obstacle;
    }

    private void predict() {
        double seconds = GpsTime.seconds(rover.time() - filterTime);
        filterTime = rover.time();
        sky.interval = Math.abs(seconds);
        if (Math.abs(seconds) > LONGEST_GAP && !motion.isAtRest()) {
            restart();
        }
        motion.predict(seconds, codePosition.set(sky.origin).addScaled(1, codes.shift()));
        ambiguities.predict(seconds);
        atmosphere.predict(seconds);
    }

    /**
     * A hold ends when an independent fix contradicts it, or when its integers no longer fit the observations. A misfit
     * that grows slowly passes for noise, until that noise costs the fix its precision.
     */
    private Obstacle fixIntegers() {
        resolver.fix.startEpoch();
        if (hold.isHolding() && watchdog.contradictsHold()) {
            hold.release();
        }
        Obstacle obstacle = resolver.resolve();
        boolean drowned = obstacle == Obstacle.POOR_GEOMETRY && sky.phaseScale.isFarAboveModel();
        if (hold.isHolding() && (obstacle == Obstacle.LARGE_RESIDUALS || drowned)) {
            if (drowned) {
                sky.phaseScale.forget();
            }
            hold.release();
            ambiguities.forgetAll();
            return Obstacle.HOLD_RELEASED;
        }
        return obstacle;
    }

    private void publish(Obstacle obstacle) {
        if (obstacle == Obstacle.NONE) {
            IntegerCombinations fix = resolver.fix.combinations;
            filler.fromState(Quality.FIXED, fix.fixedX, fix.fixedP, motion.isAtRest());
            solution.fixedAmbiguities = resolver.fix.fixedCount;
        } else {
            filler.fromState(Quality.FLOAT, state.x, state.p, motion.isAtRest());
        }
        solution.age = GpsTime.seconds(rover.time() - base.time());
        solution.ratio = resolver.fix.ratio;
        solution.threshold = resolver.fix.threshold;
        solution.slips = ambiguities.slips();
    }

    private void holdIfSteady(Obstacle obstacle) {
        if (obstacle == Obstacle.NONE) {
            hold.noteFix(resolver.fix.set, resolver.fix.combinations.fixedX);
        } else {
            hold.noteFloat();
        }
        if (hold.isSteady()) {
            motion.depart();
        }
    }

    private void restart() {
        state.clear();
        hold.release();
    }
}
