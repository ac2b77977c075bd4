package org.phasefix.job;

import java.util.List;
import org.phasefix.job.run.Tally;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;

/** What became of a run's epochs. */
public final class Summary {
    private final Tally tally;

    Summary(Tally tally) {
        this.tally = tally;
    }

    /** Returns the names of the inputs, with wildcards and archives expanded. */
    public List<String> inputs() {
        return tally.inputs();
    }

    /** Returns what the result rests on, in English: for each receiver its position's source, height and antenna. */
    public List<String> basis() {
        return tally.basis();
    }

    /** Returns what became of each kind of item that was read at all. */
    public List<Account> ledger() {
        return tally.accounts();
    }

    /** Returns the rover's epochs that were solved, with or without success. */
    public int epochs() {
        return tally.epochs();
    }

    public int count(Quality quality) {
        return tally.count(quality);
    }

    public int count(Obstacle obstacle) {
        return tally.count(obstacle);
    }

    /** Returns the commonest reason for not fixing, or {@link Obstacle#NONE} if every epoch is fixed. */
    public Obstacle mainObstacle() {
        return tally.mainObstacle();
    }

    /** Returns the seconds from the first epoch to the first fix, or NaN. */
    public double secondsToFirstFix() {
        return tally.secondsToFirstFix();
    }

    /** Returns the epochs in which satellites were dropped for {@link Option#MAX_SATELLITES}. */
    public int crowdedEpochs() {
        return tally.crowdedEpochs();
    }
}
