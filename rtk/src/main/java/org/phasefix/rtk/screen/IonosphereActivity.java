package org.phasefix.rtk.screen;

import java.util.Arrays;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Ionosphere;
import org.phasefix.rtk.common.Median;
import org.phasefix.rtk.common.Roster;

/**
 * Learns how fast the ionosphere changes between the receivers, from the geometry-free phase. That needs no position
 * and no integers. The rate is the density of a random walk of the vertical delay on L1, in square metres a second.
 */
final class IonosphereActivity {
    /** A satellite's change is sampled over lags that double from the one to the other, in seconds. */
    private static final double FIRST_LAG = 14;

    private static final double LAST_LAG = 110;

    /** The share of a phase's variance that differs between the two ends of a lag. */
    private static final double CHANGING_SHARE = 0.5;

    /** How long a sample counts, in seconds, and what the expectation and the other satellites count for. */
    private static final double MEMORY = 900;

    private static final double PRIOR_WEIGHT = 1;
    private static final double SKY_WEIGHT = 3;

    /** What the model of the phases' noise counts for, in samples. */
    private static final double NOISE_WEIGHT = 10;

    /** The quietest sky has this share of the expected rate. */
    private static final double LEAST_SHARE = 0.01;

    /** A step this far from the satellites' median, in metres, does not count towards what they share. */
    private static final double OWN_STEP = 0.05;

    /** No sample counts for more than this many times what was expected: it may be an unseen slip. */
    private static final double GREATEST_SURPRISE = 16;

    /** One satellite's geometry-free phase, and the weighted sums of its samples. */
    private static final class Watch {
        /** The band that it is formed with, and the last time at which it was. */
        int slot;

        long seen;

        /** The slips of its two phases so far. */
        int arcs;

        /** The slant delay on L1 that it stands for and its noise, its last step, and its change since the start. */
        double delay;

        double noise;
        double step;
        double change;
        long start;
        double lag;
        double sum;
        double weight;

        void restart(long now, double nextLag) {
            start = now;
            lag = nextLag;
            change = 0;
        }
    }

    private final Roster<Link> unbroken = new Roster<>(Satellite.COUNT);
    private final double[] steps = new double[Satellite.COUNT];
    private final Watch[] watches = new Watch[Satellite.COUNT];
    private double sum;
    private double weight;
    private double noiseSum;
    private double noiseWeight;
    private double expected;
    private long time;

    IonosphereActivity() {
        Arrays.setAll(watches, i -> new Watch());
    }

    void reset() {
        sum = 0;
        weight = 0;
        noiseSum = 0;
        noiseWeight = 0;
        for (Watch watch : watches) {
            watch.seen = 0;
            watch.sum = 0;
            watch.weight = 0;
        }
    }

    /** Returns the rate of the sky as a whole. */
    double rate() {
        return Math.max(expected * LEAST_SHARE, (PRIOR_WEIGHT * expected + sum) / (PRIOR_WEIGHT + weight));
    }

    /** Returns that of one satellite, whose signal may cross a wave or a bubble. */
    double rate(Link link) {
        Watch watch = watches[link.satellite().index()];
        return (SKY_WEIGHT * rate() + Math.max(0, watch.sum)) / (SKY_WEIGHT + watch.weight);
    }

    void expect(PairedSignals signals) {
        double baselineLength = signals.baselineLength();
        double size = Ionosphere.usualSize(baselineLength, signals.roverFrame());
        expected = 2 * size * size / Ionosphere.lifetime(baselineLength);
    }

    /** What all satellites share is the receivers' own drift, or the wind-up of an antenna that turns. */
    void observe(PairedSignals signals, Weighing phases, Slips slips) {
        long now = signals.time();
        double fading = Math.exp(-Math.abs(GpsTime.seconds(now - time)) / MEMORY);
        sum *= fading;
        weight *= fading;
        noiseSum *= fading;
        noiseWeight *= fading;
        unbroken.clear();
        for (int i = 0; i < signals.common().size(); i++) {
            Link link = signals.common().get(i);
            Watch watch = watches[link.satellite().index()];
            watch.sum *= watch.seen == time ? fading : 0;
            watch.weight *= watch.seen == time ? fading : 0;
            if (follow(watch, link, phases, slips, now)) {
                steps[unbroken.size()] = watch.step;
                unbroken.add(link);
            } else {
                watch.restart(now, FIRST_LAG);
            }
        }
        double common = unbroken.size() == 0 ? 0 : Median.of(steps, unbroken.size());
        double total = 0;
        double weights = 0;
        for (int i = 0; i < unbroken.size(); i++) { // a sum of medians would wander, so take the mean of the near ones
            Watch watch = watches[unbroken.get(i).satellite().index()];
            boolean near = Math.abs(watch.step - common) < OWN_STEP;
            total += near ? watch.step / watch.noise : 0;
            weights += near ? 1 / watch.noise : 0;
        }
        for (int i = 0; i < unbroken.size() && unbroken.size() > 2; i++) {
            Link link = unbroken.get(i);
            Watch watch = watches[link.satellite().index()];
            watch.change += watch.step - total / weights;
            double lag = Math.abs(GpsTime.seconds(now - watch.start));
            if (lag >= watch.lag) {
                sample(watch, link.ionosphereSlant() * link.ionosphereSlant() * lag);
                watch.restart(now, Math.min(2 * watch.lag, LAST_LAG));
            }
        }
        time = now;
    }

    /** Returns whether the geometry-free phase goes on from the last epoch. */
    private boolean follow(Watch watch, Link link, Weighing phases, Slips slips, long now) {
        int slot = 1;
        while (slot < link.bands() && !phases.isMeasured(link.channel(slot), Observable.PHASE)) {
            slot++;
        }
        Channel first = link.channel(0);
        if (slot == link.bands() || !phases.isMeasured(first, Observable.PHASE)) {
            return false;
        }
        Channel second = link.channel(slot);
        int arcs = slips.count(first) + slips.count(second);
        boolean goesOn = watch.seen == time && watch.slot == slot && watch.arcs == arcs;
        watch.arcs = arcs;
        double scale = 1 / (second.ionosphereFactor() - first.ionosphereFactor());
        double delay = scale * (phases.value(first, Observable.PHASE) - phases.value(second, Observable.PHASE));
        watch.step = delay - watch.delay;
        watch.delay = delay;
        watch.noise = CHANGING_SHARE * scale * scale * (phases.phaseVariance(first) + phases.phaseVariance(second));
        watch.slot = slot;
        watch.seen = now;
        return goesOn;
    }

    /** Returns the noise of the samples over that of the model, learnt from those in which it dominates. */
    private double noiseFactor() {
        return Math.max(0.25, (NOISE_WEIGHT + noiseSum) / (NOISE_WEIGHT + noiseWeight));
    }

    /** The square should be rate * exposure + noise. Fisher's information weighs it by (signal / total)^2. */
    private void sample(Watch watch, double exposure) {
        double square = watch.change * watch.change;
        double noise = watch.noise * noiseFactor();
        double signal = rate() * exposure;
        double share = signal / (signal + noise);
        double bounded = Math.min(square, GREATEST_SURPRISE * (signal + noise));
        double seen = (bounded - noise) / exposure;
        noiseSum += (1 - share) * (1 - share) * (bounded - signal) / watch.noise;
        noiseWeight += (1 - share) * (1 - share);
        sum += share * share * seen;
        weight += share * share;
        watch.sum += share * share * seen;
        watch.weight += share * share;
    }
}
