package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/**
 * The chance that a code came straight from its satellite. One that came by a reflection is too long, so its difference
 * errs to the side of the receiver that it reached so. The residual r has the density
 *
 * <pre>(1 - a - b) t(r / s) / s + (a [r > 0] + b [r < 0]) (1 + |r| / 2 L)^-3 / L</pre>
 *
 * <p>The shares a and b are learnt for each signal strength. A reflection lasts, so a signal keeps a part of its own.
 */
final class Reflections {
    /** L, in metres. */
    private static final double DETOUR = 20;

    /** The density of Student's t with three degrees of freedom at zero. */
    private static final double PEAK = 0.3676;

    /** The width of a class of strengths, in dB. One more class is for signals without any. */
    private static final double CLASS_WIDTH = 3;

    private static final int CLASSES = 20;

    /**
     * The shares at first, at least and at most, what that counts for, and the most that the past counts for, in
     * signals.
     */
    private static final double FIRST_SHARE = 0.01;

    private static final double LEAST_SHARE = 0.002;
    private static final double MOST_SHARE = 0.95;
    private static final double FIRST_COUNT = 5;
    private static final double MEMORY = 600;

    /** Up to the first share, outliers are the codes' own. From the second, they are reflections. */
    private static final double CLEAN_SHARE = 0.05;

    private static final double ROUGH_SHARE = 0.2;

    /** The part of a signal's chance that is its own from the last epoch. */
    private static final double PERSISTENCE = 0.5;

    /** By class: a, b and the signals seen. */
    private final double[] longShares = new double[CLASSES + 1];

    private final double[] shortShares = new double[CLASSES + 1];
    private final double[] counts = new double[CLASSES + 1];

    /** By channel: the chances of being too long and too short, and the epoch that they are of. */
    private final float[] tooLong;

    private final float[] tooShort;
    private final int[] epochs;

    /** By row: the same before the residual is seen, and the class. */
    private final double[] longPriors;

    private final double[] shortPriors;
    private final int[] classes;
    private int epoch;

    Reflections(Setup setup) {
        tooLong = new float[setup.usesBase() ? setup.channelIds() : 0];
        tooShort = new float[tooLong.length];
        epochs = new int[tooLong.length];
        longPriors = new double[setup.maxChannels()];
        shortPriors = new double[longPriors.length];
        classes = new int[longPriors.length];
        reset();
    }

    void reset() {
        Arrays.fill(longShares, FIRST_SHARE);
        Arrays.fill(shortShares, FIRST_SHARE);
        Arrays.fill(counts, FIRST_COUNT);
        epoch += 2;
    }

    void startEpoch() {
        epoch++;
    }

    /** Returns the variance of a code whose residual is not known yet, given that of a direct one. */
    double expect(int row, Channel channel, double variance) {
        int id = channel.id();
        int kind = classOf(channel);
        classes[row] = kind;
        double own = epochs[id] == epoch - 1 ? PERSISTENCE : 0;
        longPriors[row] = longShares[kind] + own * (tooLong[id] - longShares[kind]);
        shortPriors[row] = shortShares[kind] + own * (tooShort[id] - shortShares[kind]);
        double reflected = longPriors[row] + shortPriors[row];
        double beyond = reflected - CLEAN_SHARE + FIRST_SHARE;
        return (beyond > 0 ? variance + beyond * DETOUR * DETOUR : variance) / (1 - reflected);
    }

    /** Takes what the other codes leave of this one, and the sigma of that if it is direct. Returns that chance. */
    double judge(int row, Channel channel, double residual, double sigma) {
        // The three densities are over one denominator. The step at zero is blurred by the noise.
        double core = 3 * sigma * sigma + residual * residual;
        double reach = 2 * DETOUR + Math.abs(residual);
        double blur = Math.sqrt(sigma * sigma + residual * residual);
        double direct = (1 - longPriors[row] - shortPriors[row]) * 9 * PEAK * blur * cube(sigma * reach);
        double tail = 4 * DETOUR * DETOUR * core * core;
        double longer = longPriors[row] * (blur + residual) * tail;
        double shorter = shortPriors[row] * (blur - residual) * tail;
        double scale = 1 / (direct + longer + shorter);
        tooLong[channel.id()] = (float) (longer * scale);
        tooShort[channel.id()] = (float) (shorter * scale);
        return direct * scale;
    }

    /** Returns the chance that was last judged; 1 for a signal without a code at this epoch. */
    double direct(Channel channel) {
        int id = channel.id();
        double direct = epochs[id] == epoch ? 1 - tooLong[id] - tooShort[id] : 1;
        return direct > 0 ? direct : 0;
    }

    /** Returns the chance that the phase is reflected too. At a site without reflections, a code errs by itself. */
    double ofPhase(Channel channel) {
        double reflected = 1 - 2 * direct(channel);
        if (reflected <= 0) {
            return 0;
        }
        int kind = classOf(channel);
        double site = (longShares[kind] + shortShares[kind] - CLEAN_SHARE) / (ROUGH_SHARE - CLEAN_SHARE);
        return reflected * Math.clamp(site, 0, 1);
    }

    /** Takes the last judgement as final. */
    void learn(int row, Channel channel) {
        int id = channel.id();
        int kind = classes[row];
        epochs[id] = epoch;
        counts[kind] = Math.min(counts[kind] + 1, MEMORY);
        double news = 1 / counts[kind];
        longShares[kind] =
                Math.max(LEAST_SHARE, longShares[kind] + news * (MOST_SHARE * tooLong[id] - longShares[kind]));
        shortShares[kind] =
                Math.max(LEAST_SHARE, shortShares[kind] + news * (MOST_SHARE * tooShort[id] - shortShares[kind]));
    }

    private static double cube(double value) {
        return value * value * value;
    }

    private static int classOf(Channel channel) {
        double snr = channel.weakerSnr();
        return Double.isNaN(snr) ? CLASSES : Math.clamp((int) (snr / CLASS_WIDTH), 0, CLASSES - 1);
    }
}
