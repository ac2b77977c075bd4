package org.phasefix.rtk.estimate;

import java.util.Arrays;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.AmbiguityMode;
import org.phasefix.rtk.GlonassMode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Roster;
import org.phasefix.rtk.common.Setup;
import org.phasefix.rtk.screen.Observable;

/** Starts, ages and forgets the single-difference ambiguities, and GLONASS's bias between channels. */
final class AmbiguityStates {
    /** The correlation times of a phase's multipath, and of the error that a satellite's bands share, in seconds. */
    private static final double MULTIPATH_TIME = 150;

    private static final double SHARED_TIME = 600;

    /** A reflected signal's detour changes as the antenna and the satellite move, in metres per root second. */
    private static final double DETOUR_NOISE = 0.03;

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

    AmbiguityStates(Setup setup, FilterState state, Layout layout) {
        this.state = state;
        this.layout = layout;
        instantaneous = setup.get(Option.AMBIGUITY_MODE) == AmbiguityMode.INSTANTANEOUS;
        GlonassMode glonass = setup.get(Option.GLONASS_MODE);
        estimatesGlonassBias = glonass == GlonassMode.AUTO || glonass == GlonassMode.AUTO_CALIBRATE;
        maxSatellites = setup.maxSatellites();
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
            age(i, Math.abs(seconds), epoch);
        }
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

    /** Has the ambiguity start again at the next prediction. */
    void condemn(Channel channel) {
        layout.track(channel).condemned = layout.ambiguity(channel).isLive();
    }

    void condemnAll() {
        for (int i = 0; i < remembered.size(); i++) {
            for (int slot = 0; slot < remembered.get(i).bands(); slot++) {
                condemn(remembered.get(i).channel(slot));
            }
        }
    }

    /** Restarts the ambiguities whose phase is back after a gap; false if there are none. */
    boolean restartReturned(Measurements epoch) {
        boolean any = false;
        for (int i = 0; i < epoch.signals().channels().size(); i++) {
            Channel channel = epoch.signals().channels().get(i);
            if (layout.track(channel).returned && isContinuous(channel, epoch)) {
                restart(channel, epoch);
                any = true;
            }
        }
        return any;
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

    /** Ages one remembered satellite. If more are remembered than there is room for, the absent ones go at once. */
    private void age(int place, double seconds, Measurements epoch) {
        Link link = remembered.get(place);
        boolean present = false;
        boolean live = false;
        double oldest = 0;
        for (int slot = 0; slot < link.bands(); slot++) {
            Track track = layout.track(link.channel(slot));
            boolean seen = epoch.has(link.channel(slot), Observable.PHASE);
            present |= link.channel(slot).isPaired();
            track.returned = seen && track.missedEpochs > 0;
            track.missedEpochs = seen ? 0 : track.missedEpochs + 1;
            if (track.missedEpochs > outageEpochs || (track.condemned && !seen)) {
                state.remove(track.ambiguity);
            } else if (track.ambiguity.isLive()) {
                live = true;
                double multipath = epoch.differences().multipathVariance(link.channel(slot));
                double wander =
                        multipath * walk(MULTIPATH_TIME, track.age, seconds) / (track.wavelength * track.wavelength);
                double detour =
                        epoch.differences().reflection(link.channel(slot)) * DETOUR_NOISE * DETOUR_NOISE * seconds;
                state.addVariance(
                        track.ambiguity.index,
                        noise * noise * seconds + wander + detour / (track.wavelength * track.wavelength));
                oldest = Math.max(oldest, track.age);
                track.age += seconds;
                state.x[track.ambiguity.index] += (link.orbitShift() - track.orbitShift) / track.wavelength;
                track.orbitShift = link.orbitShift();
                track.lockedEpochs += seen && track.lockedEpochs < Integer.MAX_VALUE / 2 ? 1 : 0;
            }
            track.broken = track.condemned;
            track.condemned = false;
        }
        wanderTogether(link, epoch.differences().sharedVariance(link) * walk(SHARED_TIME, oldest, seconds));
        if (!present && (!live || remembered.size() > maxSatellites)) {
            for (int slot = 0; slot < link.bands(); slot++) {
                state.remove(layout.ambiguity(link.channel(slot)));
            }
            state.remove(layout.ionosphere(link));
            isRemembered[link.satellite().index()] = false;
            remembered.remove(place);
        }
    }

    /**
     * An ambiguity carries its phase's lasting errors, and wanders with them. Returns the variance that a step adds, as
     * a share of such an error's. The walk starts at the rate of a Gauss-Markov process, 2 / time, and slows as
     * 1 / (1 + (age / 2 time)^2), so that an arc of any length tells as much of the geometry as with that process.
     */
    private static double walk(double time, double age, double seconds) {
        double middle = (age + seconds / 2) / (2 * time);
        return 2 * seconds / time / (1 + middle * middle);
    }

    private void wanderTogether(Link link, double variance) {
        for (int a = 0; a < link.bands(); a++) {
            Track one = layout.track(link.channel(a));
            for (int b = 0; b < link.bands() && one.ambiguity.isLive(); b++) {
                Track other = layout.track(link.channel(b));
                if (other.ambiguity.isLive()) {
                    state.addCovariance(
                            one.ambiguity.index, other.ambiguity.index, variance / (one.wavelength * other.wavelength));
                }
            }
        }
    }

    private void startNew(Measurements epoch) {
        for (int g = 0; g < epoch.signals().groupCount(); g++) {
            Listing<Channel> group = epoch.signals().group(g);
            double offset = instantaneous ? 0 : Double.NaN; // until one is needed
            for (int i = 0; i < group.size(); i++) {
                Channel channel = group.get(i);
                if (epoch.has(channel, Observable.PHASE) && (instantaneous || !isContinuous(channel, epoch))) {
                    offset = Double.isNaN(offset) ? phaseLessCode(group, epoch) : offset;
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
        track.age = 0;
        track.orbitShift = channel.link().orbitShift();
        track.returned = false;
        StateSlot glonassBias = layout.glonassBiases[channel.slot()];
        if (estimatesGlonassBias && channel.hasOwnFrequency() && !glonassBias.isLive()) {
            state.start(glonassBias, bias, biasVariance);
        }
    }
}
