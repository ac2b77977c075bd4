package org.phasefix.rtk.estimate;

import java.util.Arrays;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.GlonassMode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.align.PairedSignals;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Observable;

/** Starts, ages and forgets the single-difference ambiguities, and GLONASS's bias between channels. */
final class AmbiguityStates {
    private final FilterState state;
    private final Layout layout;
    private final Roster<Link> remembered = new Roster<>(Satellite.COUNT);
    private final boolean[] isRemembered = new boolean[Satellite.COUNT];
    private final boolean instantaneous;
    private final boolean estimatesGlonassBias;
    private final int maxSatellites;
    private final int outageEpochs;
    private final double sigma;
    private final double noise;
    private final double bias;
    private final double biasVariance;
    private final double biasNoise;
    private int slips;
    private boolean forgetting;

    AmbiguityStates(Setup setup, FilterState state, Layout layout) {
        this.state = state;
        this.layout = layout;
        instantaneous = setup.get(Option.AMBIGUITY_MODE) == AmbiguityMode.INSTANTANEOUS;
        GlonassMode glonass = setup.get(Option.GLONASS_MODE);
        estimatesGlonassBias = glonass == GlonassMode.AUTO || glonass == GlonassMode.AUTO_CALIBRATE;
        maxSatellites = setup.get(Option.MAX_SATELLITES);
        outageEpochs = setup.get(Option.OUTAGE_EPOCHS);
        sigma = setup.get(Option.AMBIGUITY_SIGMA);
        noise = setup.get(Option.AMBIGUITY_NOISE);
        bias = setup.get(Option.GLONASS_BIAS);
        biasVariance = setup.get(Option.GLONASS_BIAS_VARIANCE);
        biasNoise = setup.get(Option.GLONASS_BIAS_NOISE);
    }

    /** Returns the satellites that have states in the filter, seen or not. */
    Listing<Link> remembered() {
        return remembered;
    }

    /** Returns the slips at this epoch. */
    int slips() {
        return slips;
    }

    void reset() {
        remembered.clear();
        Arrays.fill(isRemembered, false);
        for (Track track : layout.tracks()) {
            track.slipCount = 0;
            track.condemned = false;
        }
    }

    void predict(double seconds, Measurements epoch) {
        slips = 0;
        Listing<Link> common = epoch.signals().common();
        for (int i = 0; i < common.size(); i++) {
            if (!isRemembered[common.get(i).satellite().index()]) {
                isRemembered[common.get(i).satellite().index()] = true;
                remembered.add(common.get(i));
            }
        }
        for (int i = remembered.size() - 1; i >= 0; i--) {
            age(i, noise * noise * Math.abs(seconds), epoch);
        }
        forgetting = false;
        for (StateSlot slot : layout.glonassBiases) {
            if (slot.isLive()) {
                state.addVariance(slot.index, biasNoise * biasNoise * Math.abs(seconds));
            }
        }
        startNew(epoch);
    }

    /** Restarts an ambiguity that the filter's own residuals show to have slipped. */
    void restart(Channel channel, Measurements epoch) {
        layout.track(channel).broken = true;
        start(channel, phaseLessCode(epoch.signals().group(channel.group()), epoch), epoch);
    }

    /** Restarts every ambiguity, and forgets those not seen at this epoch. */
    void restartAll(Measurements epoch) {
        for (int i = 0; i < remembered.size(); i++) {
            Link link = remembered.get(i);
            for (int slot = 0; slot < link.bands(); slot++) {
                layout.track(link.channel(slot)).broken = true;
                if (!epoch.has(link.channel(slot), Observable.PHASE)) {
                    state.remove(layout.ambiguity(link.channel(slot)));
                }
            }
        }
        startNew(epoch);
    }

    /** Marks the ambiguities to forget at the next epoch, which leaves this epoch's solution as it is. */
    void condemn(PairedSignals signals, Guidance guidance) {
        forgetting = guidance.releasesHold();
        for (int i = 0; i < signals.channels().size(); i++) {
            Channel channel = signals.channels().get(i);
            layout.track(channel).condemned = guidance.isBiased(channel);
        }
    }

    /** Ages one remembered satellite. If more are remembered than there is room for, the absent ones go at once. */
    private void age(int place, double addedVariance, Measurements epoch) {
        Link link = remembered.get(place);
        boolean present = false;
        boolean live = false;
        for (int slot = 0; slot < link.bands(); slot++) {
            Track track = layout.track(link.channel(slot));
            boolean seen = epoch.has(link.channel(slot), Observable.PHASE);
            present |= link.channel(slot).isPaired();
            track.missedEpochs = seen ? 0 : track.missedEpochs + 1;
            if (track.missedEpochs > outageEpochs || track.condemned || forgetting) {
                state.remove(track.ambiguity);
            } else if (track.ambiguity.isLive()) {
                live = true;
                state.addVariance(track.ambiguity.index, addedVariance);
                track.lockedEpochs += seen && track.lockedEpochs < Integer.MAX_VALUE / 2 ? 1 : 0;
            }
            track.broken = false;
            track.condemned = false;
        }
        if (!present && (!live || remembered.size() > maxSatellites)) {
            for (int slot = 0; slot < link.bands(); slot++) {
                state.remove(layout.ambiguity(link.channel(slot)));
            }
            state.remove(layout.ionosphere(link));
            isRemembered[link.satellite().index()] = false;
            remembered.remove(place);
        }
    }

    private void startNew(Measurements epoch) {
        for (int g = 0; g < epoch.signals().groupCount(); g++) {
            Listing<Channel> group = epoch.signals().group(g);
            double offset = instantaneous ? 0 : phaseLessCode(group, epoch);
            for (int i = 0; i < group.size(); i++) {
                Channel channel = group.get(i);
                if (epoch.has(channel, Observable.PHASE) && (instantaneous || !isContinuous(channel, epoch))) {
                    start(channel, offset, epoch);
                }
            }
        }
    }

    /** Says whether the phase is there and, as far as is known, has the ambiguity that the filter holds. */
    private boolean isContinuous(Channel channel, Measurements epoch) {
        return epoch.has(channel, Observable.PHASE) && layout.ambiguity(channel).isLive() && !slipped(channel, epoch);
    }

    private boolean slipped(Channel channel, Measurements epoch) {
        return epoch.differences().hasSlipped(channel) || layout.track(channel).broken;
    }

    /**
     * Returns how far the group's continuing ambiguities have drifted from phase less code, in metres. A new one must
     * start with the same offset, which is 300 km after a clock jump in the code alone.
     */
    private double phaseLessCode(Listing<Channel> group, Measurements epoch) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < group.size(); i++) {
            Channel channel = group.get(i);
            if (isContinuous(channel, epoch)) {
                sum += epoch.value(channel, Observable.PHASE)
                        - epoch.differences().fittedCode(channel)
                        - channel.wavelength() * layout.ambiguity(channel).in(state.x);
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    private void start(Channel channel, double offset, Measurements epoch) {
        Track track = layout.track(channel);
        if (slipped(channel, epoch) && track.ambiguity.isLive()) {
            track.slipCount++;
            slips++;
        }
        double wavelength = channel.wavelength();
        double cycles =
                (epoch.value(channel, Observable.PHASE) - epoch.differences().fittedCode(channel) - offset)
                        / wavelength;
        if (Double.isNaN(cycles)) { // no code in the group to start from
            epoch.drop(channel, Observable.PHASE);
            state.remove(track.ambiguity);
            return;
        }
        state.start(track.ambiguity, cycles, sigma * sigma / (wavelength * wavelength));
        track.serial++;
        track.wavelength = wavelength;
        track.lockedEpochs = 0;
        StateSlot glonassBias = layout.glonassBiases[channel.slot()];
        if (estimatesGlonassBias && channel.hasOwnFrequency() && !glonassBias.isLive()) {
            state.start(glonassBias, bias, biasVariance);
        }
    }
}
