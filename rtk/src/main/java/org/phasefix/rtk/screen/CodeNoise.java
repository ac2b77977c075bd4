package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Median;
import org.phasefix.rtk.common.Setup;

/**
 * Learns from the residuals of the code fit how the codes compare with their model: all together, each signal by
 * itself, and from one epoch to the next.
 */
final class CodeNoise {
    /** The factor on the model's variance: its least, first and greatest value. */
    private static final double LEAST = 0.04;

    private static final double FIRST = 0.25;
    private static final double GREATEST = 400;

    /** What the model counts for at the start, and the most that the past counts for, in degrees of freedom. */
    private static final double MODEL_WEIGHT = 3;

    private static final double MEMORY = 40;

    /** How long it takes the residuals to say something new, in seconds. */
    private static final double RENEWAL = 20;

    /** The errors are taken to follow Student's t with this many degrees of freedom. */
    private static final double TAILS = 2;

    private final double[] squares;

    /** Each signal's last standardised residual, and the running mean of its square. */
    private final double[] lastResiduals;

    private final double[] meanSquares;
    private final long[] lastTimes;
    private double usual;
    private double weight;
    private double factor;
    private long time;
    private double interval;

    /** Running sums of the products of successive residuals, and of their squares. */
    private double products;

    private double powers;

    CodeNoise(Setup setup) {
        squares = new double[setup.maxChannels()];
        lastResiduals = new double[setup.channelIds()];
        meanSquares = new double[setup.channelIds()];
        lastTimes = new long[setup.channelIds()];
        reset();
    }

    void reset() {
        usual = FIRST;
        factor = FIRST;
        weight = MODEL_WEIGHT;
        time = 0;
        products = 0;
        powers = 0;
        Arrays.fill(lastTimes, 0);
    }

    /** Returns the factor on the model's variance at this epoch. */
    double factor() {
        return factor;
    }

    /** Returns the part of it that lasts, and so is multipath and not the noise of tracking. */
    double multipathFactor() {
        double lasting = Math.max(0, correlation());
        return usual * lasting * lasting;
    }

    /** Returns the correlation of a code's error with that of the epoch before. The unknown counts as 1. */
    double correlation() {
        return (products + MODEL_WEIGHT) / (powers + MODEL_WEIGHT);
    }

    /** Learns the common factor from a fit with the model's variances. The median is not swayed by outliers. */
    void learnFactor(long now, RangeFit fit) {
        int count = 0;
        for (int row = 0; row < fit.count(); row++) {
            squares[count] = fit.standardisedSquare(row);
            count += squares[count] > 0 ? 1 : 0;
        }
        interval = Math.abs(GpsTime.seconds(now - time));
        time = now;
        int redundancy = fit.redundancy();
        if (redundancy > 0 && count > 0) {
            double seen = Math.clamp(Median.of(squares, count) / Median.OF_SQUARED_NORMAL, LEAST, GREATEST);
            factor = usual * Math.pow(seen / usual, redundancy / (weight + redundancy));
            double news = redundancy * Math.min(1, interval / RENEWAL);
            usual *= Math.pow(seen / usual, news / (weight + news));
            weight = Math.min(weight + news, MEMORY);
        }
    }

    /**
     * Learns from a signal's residual over its own deviation, and returns the further factor on its variance: (v + r^2)
     * / v is the expected scale of a t-distributed error of size r.
     */
    double learnSignal(Channel channel, double residual) {
        int id = channel.id();
        double since = Math.abs(GpsTime.seconds(time - lastTimes[id]));
        double square = residual * residual;
        double clipped = Math.clamp(residual, -3, 3);
        if (since == interval && lastTimes[id] != 0) {
            double fading = 1 - 1 / (MEMORY * RENEWAL);
            products = fading * products + clipped * lastResiduals[id];
            powers = fading * powers + (clipped * clipped + lastResiduals[id] * lastResiduals[id]) / 2;
        }
        double memory = lastTimes[id] == 0 ? 0 : RENEWAL / (RENEWAL + since);
        meanSquares[id] = memory * meanSquares[id] + (1 - memory) * square;
        lastResiduals[id] = clipped;
        lastTimes[id] = time;
        return (TAILS + Math.max(square, meanSquares[id])) / TAILS;
    }
}
