package org.phasefix.rtk.fix;

import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.estimate.Estimate;

/** A selection of ambiguities with its integers and the state given them, or the obstacle to one. */
public final class Fix {
    private final IntegerFix attempt;
    private final Standing standing;

    // Written by Fixer.
    Obstacle obstacle = Obstacle.NOT_ATTEMPTED;
    double ratio;
    double threshold;

    Fix(IntegerFix attempt, Standing standing) {
        this.attempt = attempt;
        this.standing = standing;
    }

    /** Returns why the whole set could not be fixed, unless a part of it could. */
    public Obstacle obstacle() {
        return obstacle;
    }

    public boolean isFixed() {
        return obstacle == Obstacle.NONE;
    }

    public boolean isFixed(Channel channel) {
        return isFixed() && attempt.set.has(channel);
    }

    /** Returns the ratio of the accepted search, or else of the first one; zero if there was none. */
    public double ratio() {
        return ratio;
    }

    public double threshold() {
        return threshold;
    }

    /** Returns the number of integers. */
    public int count() {
        return attempt.fixedCount;
    }

    /** Returns the channel of a double difference, if whole channels were fixed. */
    public Channel channel(int index) {
        return attempt.set.channel(index);
    }

    public Channel reference(int index) {
        return attempt.set.reference(index);
    }

    public double integer(int index) {
        return attempt.candidates[index];
    }

    /** Returns the state given the integers, in the estimate's layout. */
    public double[] x() {
        return attempt.combinations.fixedX;
    }

    /** Returns its covariance, of which only the block of the motion states is valid. */
    public double[] p() {
        return attempt.combinations.fixedP;
    }

    /** Returns the post-fit residuals, as {@link Estimate#residuals} does. */
    public double[] residuals() {
        return attempt.residuals;
    }

    /** Returns what is left of the epoch's budget of search nodes. */
    public long nodesLeft() {
        return attempt.nodesLeft;
    }

    public Standing standing() {
        return standing;
    }
}
