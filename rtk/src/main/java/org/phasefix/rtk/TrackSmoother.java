package org.phasefix.rtk;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.rtk.monitor.ArcIntegers;

/**
 * Makes the best track of a recording from a forward and a backward engine, in little more than one pass each.
 *
 * <p>In the first round the engines run to the middle. In the second each goes on over the half that the other has
 * seen, and so meets every arc at the end where the other had all its data. It takes over the arc's integer there, and
 * holds it along the arc as it would its own: against its own floats, slip tests and residuals. In the third each goes
 * back to the arcs that only the other could resolve. At last the track is smoothed between the fixes, and over each
 * rest of a static rover.
 *
 * {@snippet :
 * do {
 *     for (RtkEngine engine : List.of(forward, backward)) { // or side by side, joined before the next round
 *         for (int epoch; (epoch = smoother.next(engine)) >= 0; ) {
 *             // give the engine the base's epochs up to this one's time, in its own order
 *             smoother.take(engine, engine.process(rover.get(epoch)));
 *         }
 *     }
 * } while (smoother.nextRound());
 * List<Solution> track = smoother.finish();
 * }
 *
 * <p>It keeps 0.7 kB an epoch, and up to 0.4 kB more where the integers change.
 */
public final class TrackSmoother {
    private static final int ROUNDS = 3;

    /** An engine that goes back starts so many epochs early, to learn the noise, and gives up after so many floats. */
    private static final int LEAD = 30;

    private static final int PATIENCE = 3;

    /** One engine's progress. Its steps count the epochs in its own order. */
    private static final class Side {
        final RtkEngine engine;
        final SolutionCombiner combiner = new SolutionCombiner();
        final int half;
        int step;

        /** The step before which its present stretch ends. */
        int end;

        @Nullable
        ArcIntegers integers;

        Side(RtkEngine engine, int half) {
            this.engine = engine;
            this.half = half;
            end = half;
        }
    }

    private final Side forward;
    private final Side backward;
    private final Solution[] solutions;

    /** By epoch: those of the engine that was there last, if the other may gain from them. */
    private final @Nullable ArcIntegers[] integers;

    private final GapSmoothing bridging;
    private int round;

    /**
     * Takes two new engines with the same options, but for {@link RtkOptions#withTimeReversed}. They lose their fast
     * path.
     *
     * @throws IllegalArgumentException if either runs the wrong way
     */
    public TrackSmoother(RtkEngine forward, RtkEngine backward, int epochs) {
        if (forward.options().backward || !backward.options().backward) {
            throw new IllegalArgumentException("the first engine must run forward, and the second backward");
        }
        forward.propagator().disable();
        backward.propagator().disable();
        this.forward = new Side(forward, epochs / 2);
        this.backward = new Side(backward, epochs - epochs / 2);
        solutions = new Solution[epochs];
        integers = new ArcIntegers[epochs];
        bridging = new GapSmoothing(epochs);
    }

    /**
     * Returns the rover's epoch that an engine is to solve now, counted in the order of time, or -1 if its round is
     * over. Where that does not follow its last, the engine has been reset, and needs the base's epochs from there on.
     */
    public int next(RtkEngine engine) {
        Side side = side(engine);
        if (side.step == side.end && !(round == ROUNDS - 1 && findStretch(side))) {
            return -1;
        }
        int epoch = epoch(side, side.step);
        engine.monitor().expect(integers[epoch]);
        return epoch;
    }

    /**
     * Takes the solution of that epoch.
     *
     * @throws IllegalStateException if the engine's round is over
     */
    public void take(RtkEngine engine, Solution solution) {
        Side side = side(engine);
        if (side.step == side.end) {
            throw new IllegalStateException("the engine's round is over");
        }
        int epoch = epoch(side, side.step++);
        Solution other = solutions[epoch];
        boolean gains = solution.quality == Quality.FIXED && (other == null || other.quality != Quality.FIXED);
        if (round == ROUNDS - 1) {
            if (gains && isOpen(epoch)) {
                solutions[epoch] = side.combiner.combine(solutions[epoch], solution);
                side.end = Math.min(Math.max(side.end, side.step + PATIENCE), side.half);
            }
            return;
        }
        side.integers = gains ? engine.monitor().integers(side.integers) : null;
        integers[epoch] = side.integers;
        if (side == forward && solution.quality.compareTo(Quality.SINGLE) < 0) {
            bridging.note(epoch, engine.monitor().last().step(), solution.basePosition);
        }
        solutions[epoch] = other == null
                ? solution.copy()
                : side == forward ? side.combiner.combine(solution, other) : side.combiner.combine(other, solution);
    }

    /**
     * Begins the next round, and returns false if there is none.
     *
     * @throws IllegalStateException if an engine has not ended this one
     */
    public boolean nextRound() {
        if (forward.step < forward.end || backward.step < backward.end) {
            throw new IllegalStateException("an engine has not ended its round");
        }
        round = Math.min(round + 1, ROUNDS);
        for (Side side : List.of(forward, backward)) {
            side.step = round == 1 ? side.step : 0;
            side.end = round == 1 ? solutions.length : 0;
        }
        return round < ROUNDS;
    }

    /**
     * Smooths the track, and returns a solution for each epoch in the order of time. Call it once.
     *
     * @throws IllegalStateException if a round is left
     */
    public List<Solution> finish() {
        if (round < ROUNDS) {
            throw new IllegalStateException("there are rounds left");
        }
        RtkOptions options = forward.engine.options();
        if (options.get(Option.MODE) == Mode.STATIC && options.get(Option.POSITION_NOISE) == 0) {
            StaticSmoothing.smooth(solutions);
        } else {
            bridging.smooth(solutions);
        }
        return Arrays.asList(solutions);
    }

    /** Looks on for a float that follows a fix which only the other engine found. */
    private boolean findStretch(Side side) {
        int given = -1;
        for (int step = side.step; step + 1 < side.half; step++) {
            int epoch = epoch(side, step);
            given = integers[epoch] != null ? step : solutions[epoch].quality == Quality.FIXED ? given : -1;
            if (given >= 0 && isOpen(epoch(side, step + 1))) {
                if (side.step == 0 || given - LEAD > side.step) {
                    side.engine.reset();
                    side.step = Math.max(0, given - LEAD);
                }
                side.end = Math.min(step + 1 + PATIENCE, side.half);
                return true;
            }
        }
        return false;
    }

    private boolean isOpen(int epoch) {
        return solutions[epoch].quality == Quality.FLOAT && solutions[epoch].obstacle != Obstacle.PASSES_DISAGREE;
    }

    private int epoch(Side side, int step) {
        return side == forward ? step : solutions.length - 1 - step;
    }

    private Side side(RtkEngine engine) {
        if (engine != forward.engine && engine != backward.engine) {
            throw new IllegalArgumentException("the engine is not one of this smoother's");
        }
        return engine == forward.engine ? forward : backward;
    }
}
