package org.phasefix.rtk.screen;

import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;

/** Gives each single difference its value and variance, in metres. */
final class Weighing {
    /** Good code may earn half the model's deviation. Phase never earns less than the model's. */
    private static final double LEAST_CODE_SCALE = 0.25;

    final NoiseScale codeScale;
    final NoiseScale phaseScale;

    private final NoiseModel noise;
    private final boolean combinesBands;
    private final boolean usesPhase;
    private final double[] values;
    private final double[] variances;

    /** How far the time that the pseudoranges imply is from the time of sampling, rover less base, in seconds. */
    private double skew;

    Weighing(Setup setup) {
        noise = new NoiseModel(setup);
        codeScale = new NoiseScale(setup.maxChannels(), LEAST_CODE_SCALE);
        phaseScale = new NoiseScale(setup.maxChannels(), 1);
        combinesBands = setup.combinesBands();
        usesPhase = setup.get(Option.MODE) != Mode.DGPS;
        values = new double[2 * setup.channelIds()];
        variances = new double[values.length];
    }

    void reset() {
        skew = 0;
        codeScale.forget();
        phaseScale.forget();
    }

    boolean isMeasured(Channel channel, Observable observable) {
        return channel.isPaired() && !Double.isNaN(value(channel, observable));
    }

    double value(Channel channel, Observable observable) {
        return values[observable.of(channel)];
    }

    double variance(Channel channel, Observable observable) {
        return variances[observable.of(channel)];
    }

    void weigh(PairedSignals signals, Tracking filter) {
        noise.compareStrengths(signals);
        for (int i = 0; i < signals.common().size(); i++) {
            Link link = signals.common().get(i);
            boolean modelled = combinesBands || filter.hasIonosphere(link);
            double separation = noise.separationVariance(link, modelled ? 0 : signals.baselineLength());
            for (int slot = 0; slot < link.bands(); slot++) {
                if (link.channel(slot).isPaired()) {
                    weigh(link.channel(slot), separation);
                }
            }
            if (combinesBands) {
                combine(link.channel(0), link.channel(1), Observable.CODE);
                combine(link.channel(0), link.channel(1), Observable.PHASE);
            }
        }
    }

    /** Allows from now on for pseudoranges that jumped by this many seconds while the time of sampling did not. */
    void addSkew(PairedSignals signals, double seconds) {
        skew += seconds;
        for (int i = 0; seconds != 0 && i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            values[Observable.CODE.of(channel)] -= channel.link().rangeRate() * seconds;
            values[Observable.PHASE.of(channel)] -= channel.link().rangeRate() * seconds;
        }
    }

    void learnPhaseNoise(PairedSignals signals, Hindsight outcome) {
        if (outcome.mistookMisfitForNoise()) {
            phaseScale.forget();
        }
        Listing<Channel> channels = signals.channels();
        int count = 0;
        for (int i = 0; i < channels.size(); i++) {
            count += outcome.isSettled(channels.get(i)) ? 1 : 0;
        }
        int redundancy = count - 3 - signals.groupCount();
        for (int i = 0; i < channels.size() && redundancy > 0; i++) {
            Channel channel = channels.get(i);
            if (outcome.isSettled(channel)) {
                double residual = outcome.residual(channel, Observable.PHASE);
                phaseScale.add(residual * residual / variance(channel, Observable.PHASE) * count / redundancy);
            }
        }
        phaseScale.learn(redundancy);
    }

    private void weigh(Channel channel, double separation) {
        double own = noise.receiverVariance(channel);
        double skewed = channel.link().rangeRate() * skew;
        int code = Observable.CODE.of(channel);
        int phase = Observable.PHASE.of(channel);
        values[code] = channel.codeResidual() - skewed;
        variances[code] = own * noise.codeFactor(channel) * codeScale.factor() + separation;
        values[phase] = usesPhase ? channel.phaseResidual() - skewed : Double.NaN;
        variances[phase] = own * phaseScale.factor() + separation;
    }

    /** Makes the first channel the ionosphere-free combination. Its ambiguity is then a real number of its cycles. */
    private void combine(Channel first, Channel second, Observable observable) {
        double share = first.ionosphereFactor() / (second.ionosphereFactor() - first.ionosphereFactor());
        int a = observable.of(first);
        int b = observable.of(second);
        values[a] = second.isPaired() ? (1 + share) * values[a] - share * values[b] : Double.NaN;
        variances[a] = (1 + share) * (1 + share) * variances[a] + share * share * variances[b];
    }
}
