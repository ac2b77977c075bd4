package org.phasefix.job.run;

import java.util.List;
import java.util.stream.Stream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Span;
import org.phasefix.job.Account;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Counts what becomes of the epochs. */
public final class Tally {
    final Span span = new Span();

    /** Written when the run has ended. */
    List<Account> accounts = List.of();

    private final List<String> inputs;
    private final List<String> basis;
    private final int[] qualities = new int[Quality.values().length];
    private final int[] obstacles = new int[Obstacle.values().length];
    private int epochs;
    private int crowdedEpochs;
    private long firstTime;
    private double secondsToFirstFix = Double.NaN;

    Tally(List<String> inputs, List<String> basis) {
        this.basis = basis;
        this.inputs = inputs;
    }

    void add(Solution solution) {
        firstTime = epochs++ == 0 ? solution.time() : firstTime;
        span.include(solution.time());
        qualities[solution.quality().ordinal()]++;
        obstacles[solution.obstacle().ordinal()]++;
        crowdedEpochs += solution.droppedSatellites() > 0 ? 1 : 0;
        if (solution.quality() == Quality.FIXED && Double.isNaN(secondsToFirstFix)) {
            secondsToFirstFix = Math.abs(GpsTime.seconds(solution.time() - firstTime));
        }
    }

    public List<String> inputs() {
        return inputs;
    }

    public List<String> basis() {
        return basis;
    }

    public List<Account> accounts() {
        return accounts;
    }

    public int epochs() {
        return epochs;
    }

    public int count(Quality quality) {
        return qualities[quality.ordinal()];
    }

    public int count(Obstacle obstacle) {
        return obstacles[obstacle.ordinal()];
    }

    public Obstacle mainObstacle() {
        return Stream.of(Obstacle.values())
                .filter(obstacle -> obstacle != Obstacle.NONE && count(obstacle) > 0)
                .max((a, b) -> Integer.compare(count(a), count(b)))
                .orElse(Obstacle.NONE);
    }

    public double secondsToFirstFix() {
        return secondsToFirstFix;
    }

    public int crowdedEpochs() {
        return crowdedEpochs;
    }
}
