package org.phasefix.rtk;

import java.util.Objects;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;

/** Pairs the rover's signals with the base's, satellite by satellite and band by band. */
final class Pairing {
    /** Costs of a pair, each outweighing all below it, down to the ranks of the two codes. */
    private static final int NO_PHASE = 4096;

    private static final int NO_CODE = 2048;
    private static final int NOT_PREFERRED = 512;
    private static final int DIFFERENT_CODES = 128;

    /** In degrees. Low satellites bring more error than geometry, unless there are fewer than seven others. */
    private static final double USUAL_MASK = 15;

    private static final double LOW_MASK = 10;
    private static final int ENOUGH_SATELLITES = 7;

    private final Sky sky;
    private final Rover rover;
    private final Base base;
    private final Navigation navigation;
    private final BandPlan plan;
    private final SnrMask roverMask;
    private final SnrMask baseMask;
    private final double sinMask;
    private final double sinLowMask;
    private final int maxSatellites;
    private final boolean combinesBands;

    Pairing(RtkOptions options, Navigation navigation, Sky sky, Rover rover, Base base) {
        this.sky = sky;
        this.rover = rover;
        this.base = base;
        this.navigation = navigation;
        plan = new BandPlan(options.get(Option.BANDS));
        roverMask = new SnrMask(options, Option.MASK_ROVER_SNR);
        baseMask = new SnrMask(options, Option.MASK_BASE_SNR);
        sinMask = Math.sin(Math.toRadians(options.orElse(Option.ELEVATION_MASK, USUAL_MASK)));
        sinLowMask = Math.sin(lowestElevation(options));
        maxSatellites = options.get(Option.MAX_SATELLITES);
        combinesBands = options.get(Option.IONOSPHERE) == IonosphereModel.IONOSPHERE_FREE;
    }

    /** Returns the elevation below which no satellite is ever used, in radians. */
    static double lowestElevation(RtkOptions options) {
        return Math.toRadians(options.orElse(Option.ELEVATION_MASK, LOW_MASK));
    }

    void reset() {
        plan.reset();
    }

    void pair() {
        int high = 0;
        for (int i = 0; i < sky.common.size(); i++) {
            high += sky.common.get(i).rover.sinElevation() >= sinMask ? 1 : 0;
        }
        double least = high < ENOUGH_SATELLITES ? sinLowMask : sinMask;
        for (int i = sky.common.size() - 1; i >= 0; i--) {
            Link link = sky.common.get(i);
            link.commonBands =
                    rover.epoch.bands(link.satellite) & baseEpoch(link).bands(link.satellite);
            if (link.rover.sinElevation() < least || link.commonBands == 0) {
                sky.common.remove(i);
            }
        }
        while (sky.common.size() > maxSatellites) {
            sky.common.remove(weakest());
            sky.droppedSatellites++;
        }
        plan.update(sky.common);
        for (int i = 0; i < sky.common.size(); i++) {
            Link link = sky.common.get(i);
            for (Channel channel : link.channels) {
                Band band = plan.band(link.system(), channel.slot);
                channel.paired = band != null && choosePair(channel, band) && tune(channel, band);
                if (channel.paired && (channel.slot == 0 || !combinesBands)) {
                    channel.paired = sky.enlist(channel);
                }
            }
        }
    }

    private IndexedEpoch baseEpoch(Link link) {
        return Objects.requireNonNull(base.epoch(link.system()));
    }

    /** The weakest by SNR, with elevation deciding between equals and standing in where there is no SNR. */
    private int weakest() {
        int weakest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < sky.common.size(); i++) {
            Link link = sky.common.get(i);
            double snr = rover.epoch.rows.snr(link.timingRow);
            double strength = (Double.isNaN(snr) ? 0 : snr) + link.rover.sinElevation();
            if (strength < least) {
                least = strength;
                weakest = i;
            }
        }
        return weakest;
    }

    private boolean choosePair(Channel channel, Band band) {
        Link link = channel.link;
        IndexedEpoch ours = rover.epoch;
        IndexedEpoch theirs = baseEpoch(link);
        int leastCost = Integer.MAX_VALUE;
        for (int a = ours.firstRow(link.satellite); a >= 0; a = ours.nextRow(a)) {
            if (ours.rows.signal(a).band() != band || !roverMask.passes(channel.slot, ours.rows.snr(a), link.rover)) {
                continue;
            }
            for (int b = theirs.firstRow(link.satellite); b >= 0; b = theirs.nextRow(b)) {
                if (theirs.rows.signal(b).band() == band
                        && baseMask.passes(channel.slot, theirs.rows.snr(b), link.rover)) {
                    int cost = cost(link.system(), ours.rows, a, theirs.rows, b);
                    if (cost < leastCost) {
                        leastCost = cost;
                        channel.rover.load(ours, a);
                        channel.base.load(theirs, b);
                    }
                }
            }
        }
        return leastCost < NO_PHASE + NO_CODE;
    }

    private int cost(Constellation system, ObservationEpoch ours, int a, ObservationEpoch theirs, int b) {
        int ourRank = rover.priority.rank(system, ours.signal(a));
        int theirRank = base.priority.rank(system, theirs.signal(b));
        return (Double.isNaN(ours.phase(a) + theirs.phase(b)) ? NO_PHASE : 0)
                + (Double.isNaN(ours.pseudorange(a) + theirs.pseudorange(b)) ? NO_CODE : 0)
                + (ourRank > 0 ? NOT_PREFERRED : 0)
                + (theirRank > 0 ? NOT_PREFERRED : 0)
                + (ours.signal(a).index() == theirs.signal(b).index() ? 0 : DIFFERENT_CODES)
                + ourRank
                + theirRank;
    }

    private boolean tune(Channel channel, Band band) {
        double frequency = navigation.frequency(channel.link.satellite, band);
        channel.wavelength = Physics.SPEED_OF_LIGHT / frequency;
        channel.ionosphereFactor = Physics.ionosphereFactor(frequency);
        channel.frequencyOffset = (frequency - band.frequency(0)) / 1e6;
        return !Double.isNaN(frequency);
    }
}
