package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/**
 * Learns from the residuals of the code fit how the codes compare with their model: all together, each signal by
 * itself, and from one epoch to the next.
 */
final class CodeNoise {
    /** What a correlation of 1 counts for at the start, and the past in renewals. */
    private static final double MODEL_WEIGHT = 3;

    private static final double MEMORY = 40;

    /** How long it takes the residuals to say something new, in seconds. */
    private static final double RENEWAL = 20;

    /** The errors are taken to follow Student's t with this many degrees of freedom. */
    private static final double TAILS = 2;

    /** Leaving out the worst codes lowers the others' median to this share, even where none is reflected. */
    private static final double TRUNCATION = 0.75;

    /** Of all the codes, which tells how rough the site is, and of the direct ones. */
    final VarianceFactor all = new VarianceFactor();

    final VarianceFactor direct = new VarianceFactor();
    private final double[] squares;

    /** Each signal's last standardised residual, and the running mean of its square. */
    private final double[] lastResiduals;

    private final double[] meanSquares;
    private final long[] lastTimes;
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
        all.reset();
        direct.reset();
        time = 0;
        products = 0;
        powers = 0;
        Arrays.fill(lastTimes, 0);
    }

    /** Returns the factor on the model's variance of a direct code, at this epoch. */
    double factor() {
        return all.now * Math.min(1, direct.usual / (TRUNCATION * all.usual));
    }

    /** Returns the part of the factor that lasts, and so is multipath and not the noise of tracking. */
    double multipathFactor() {
        double lasting = Math.max(0, correlation());
        return all.usual * lasting * lasting;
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
        all.learn(squares, count, fit.redundancy(), Math.min(1, interval / RENEWAL));
    }

    /** Then the same for the direct codes. */
    void learnDirect(double[] directSquares, int count, int redundancy) {
        direct.learn(directSquares, count, redundancy, Math.min(1, interval / RENEWAL));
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
