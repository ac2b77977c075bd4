package org.phasefix.rtk;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.Sight;

/** Forms observed less modelled at each receiver, and the difference between them. */
final class Residuals {
    private final Sky sky;
    private final Rover rover;
    private final Base base;
    private final NoiseModel noise;
    private final boolean interpolates;
    private final boolean combinesBands;
    private final boolean usesPhase;
    private final Sight laterSight = new Sight();
    private final Reading laterReading = new Reading();
    private final double[] baseCodes;
    private final double[] basePhases;

    /** How far the time that the pseudoranges imply is from the time of sampling, rover less base, in seconds. */
    private double skew;

    Residuals(RtkOptions options, Sky sky, Rover rover, Base base) {
        this.sky = sky;
        this.rover = rover;
        this.base = base;
        noise = new NoiseModel(options);
        interpolates = options.get(Option.INTERPOLATE_BASE) && options.get(Option.MODE) != Mode.MOVING_BASE;
        combinesBands = options.get(Option.IONOSPHERE) == IonosphereModel.IONOSPHERE_FREE;
        usesPhase = options.get(Option.MODE) != Mode.DGPS;
        baseCodes = new double[options.get(Option.BANDS)];
        basePhases = new double[baseCodes.length];
    }

    void reset() {
        skew = 0;
    }

    /** Linearises at a position of the rover's marker. */
    void formAt(Vector3 position) {
        noise.compareStrengths(sky);
        sky.origin.set(position);
        sky.baselineLength = position.distance(base.position);
        rover.station.place(rover.time(), position);
        sky.heightDifference = rover.station.frame.height() - base.station.frame.height();
        for (int i = 0; i < sky.common.size(); i++) {
            Link link = sky.common.get(i);
            double age = formBase(link);
            formRover(link, age);
            if (combinesBands) {
                combine(link.channels[0], link.channels[1]);
            }
        }
    }

    /** Allows from now on for pseudoranges that jumped by this many seconds while the time of sampling did not. */
    void addSkew(double seconds) {
        skew += seconds;
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            channel.code.residual -= channel.link.rangeRate * seconds;
            channel.phase.residual -= channel.link.rangeRate * seconds;
        }
    }

    /** Returns the age that the base's residuals are worth, in seconds. */
    private double formBase(Link link) {
        base.station.look(rover.time() - GpsTime.nanos(link.age), link.base);
        for (Channel channel : link.channels) {
            if (channel.paired) {
                baseCodes[channel.slot] = base.station.codeResidual(channel, channel.base, link.base);
                basePhases[channel.slot] = base.station.phaseResidual(channel, channel.base, link.base);
            }
        }
        boolean aged = Math.abs(link.age) > GpsTime.seconds(BaseHistory.SAME_EPOCH);
        IndexedEpoch later = interpolates && aged ? base.history.following(link.system(), rover.time()) : null;
        return later == null ? Math.abs(link.age) : interpolate(link, later);
    }

    /** A signal that does not last until the later epoch is left out: its base clock would not match the others'. */
    private double interpolate(Link link, IndexedEpoch later) {
        boolean located = base.locate(later, link.satellite, rover.time(), laterSight) >= 0;
        if (located) {
            base.station.look(later.rows.time(), laterSight);
        }
        double share = link.age / (link.age + GpsTime.seconds(later.rows.time() - rover.time()));
        for (Channel channel : link.channels) {
            int row = located && channel.paired ? later.find(link.satellite, channel.base.signal) : -1;
            double code = Double.NaN;
            double phase = Double.NaN;
            if (row >= 0) {
                laterReading.load(later, row);
                code = base.station.codeResidual(channel, laterReading, laterSight);
                if (laterReading.continues(channel.base)) {
                    phase = base.station.phaseResidual(channel, laterReading, laterSight);
                }
            }
            baseCodes[channel.slot] += share * (code - baseCodes[channel.slot]);
            basePhases[channel.slot] += share * (phase - basePhases[channel.slot]);
        }
        return Math.abs(link.age) * (1 - share);
    }

    private void formRover(Link link, double age) {
        Station station = rover.station;
        station.look(rover.time(), link.rover);
        station.gradient(link.rover, link.gradient);
        link.ionosphereSlant = link.rover.ionosphereSlant();
        link.roverWetMapping = station.troposphere.wetMapping(link.rover.sinElevation());
        link.baseWetMapping = base.station.troposphere.wetMapping(link.base.sinElevation());
        link.rangeRate = link.rover.vacuumRate(station.antennaPoint);
        boolean modelled = combinesBands || link.ionosphere.isLive();
        double separation = noise.separationVariance(link, modelled ? 0 : sky.baselineLength, age);
        for (Channel channel : link.channels) {
            if (channel.paired) {
                double own = noise.receiverVariance(channel);
                double code = station.codeResidual(channel, channel.rover, link.rover) - baseCodes[channel.slot];
                double phase = station.phaseResidual(channel, channel.rover, link.rover) - basePhases[channel.slot];
                phase -= channel.learntBias * channel.wavelength;
                channel.code.set(
                        code - link.rangeRate * skew,
                        own * noise.codeFactor(channel) * sky.codeScale.factor() + separation);
                channel.phase.set(
                        usesPhase ? phase - link.rangeRate * skew : Double.NaN,
                        own * sky.phaseScale.factor() + separation);
            }
        }
    }

    /** Makes the first channel the ionosphere-free combination. Its ambiguity is then a real number of its cycles. */
    private static void combine(Channel first, Channel second) {
        double share = first.ionosphereFactor / (second.ionosphereFactor - first.ionosphereFactor);
        combine(first.code, second.code, share);
        combine(first.phase, second.phase, share);
    }

    private static void combine(Observable first, Observable second, double share) {
        first.set(
                first.usable && second.usable ? (1 + share) * first.residual - share * second.residual : Double.NaN,
                (1 + share) * (1 + share) * first.variance + share * share * second.variance);
    }
}
