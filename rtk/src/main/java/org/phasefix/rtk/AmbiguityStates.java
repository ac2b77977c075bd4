package org.phasefix.rtk;

/** Starts, ages and forgets the single-difference ambiguities, and GLONASS's bias between channels. */
final class AmbiguityStates {
    /** A float that is biased for this many epochs in a row remembers something wrong, and starts again. */
    private static final int MOST_BLAMED_EPOCHS = 10;

    private final FilterState state;
    private final Sky sky;
    private final CodeScreening codes;
    private final boolean instantaneous;
    private final boolean estimatesGlonassBias;
    private final int maxSatellites;
    private final int outageEpochs;
    private final int lockEpochs;
    private final double sigma;
    private final double noise;
    private final double bias;
    private final double biasVariance;
    private final double biasNoise;
    private int slips;
    private boolean forgetting;

    AmbiguityStates(RtkOptions options, FilterState state, Sky sky, CodeScreening codes) {
        this.state = state;
        this.sky = sky;
        this.codes = codes;
        instantaneous = options.get(Option.AMBIGUITY_MODE) == AmbiguityMode.INSTANTANEOUS;
        GlonassMode glonass = options.get(Option.GLONASS_MODE);
        estimatesGlonassBias = glonass == GlonassMode.AUTO || glonass == GlonassMode.AUTO_CALIBRATE;
        maxSatellites = options.get(Option.MAX_SATELLITES);
        outageEpochs = options.get(Option.OUTAGE_EPOCHS);
        lockEpochs = instantaneous ? 0 : options.get(Option.LOCK_EPOCHS);
        sigma = options.get(Option.AMBIGUITY_SIGMA);
        noise = options.get(Option.AMBIGUITY_NOISE);
        bias = options.get(Option.GLONASS_BIAS);
        biasVariance = options.get(Option.GLONASS_BIAS_VARIANCE);
        biasNoise = options.get(Option.GLONASS_BIAS_NOISE);
    }

    /** Returns the slips at this epoch. */
    int slips() {
        return slips;
    }

    void predict(double seconds) {
        slips = 0;
        for (int i = 0; i < sky.common.size(); i++) {
            Link link = sky.common.get(i);
            if (!link.remembered) {
                link.remembered = true;
                sky.remembered.add(link);
            }
        }
        for (int i = sky.remembered.size() - 1; i >= 0; i--) {
            age(i, noise * noise * Math.abs(seconds));
        }
        forgetting = false;
        for (StateSlot slot : state.glonassBiases) {
            if (slot.isLive()) {
                state.addVariance(slot.index, biasNoise * biasNoise * Math.abs(seconds));
            }
        }
        for (int group = 0; group < sky.groupCount; group++) {
            startNew(sky.groups.get(group));
        }
    }

    /** Restarts an ambiguity that the filter's own residuals show to have slipped. */
    void restart(Channel channel) {
        channel.slipped = true;
        start(channel, phaseLessCode(sky.groups.get(channel.group)));
    }

    /** Restarts every ambiguity, and forgets those not seen at this epoch. */
    void restartAll() {
        for (int i = 0; i < sky.remembered.size(); i++) {
            for (Channel channel : sky.remembered.get(i).channels) {
                channel.slipped = true;
                if (!channel.phase.usable) {
                    state.remove(channel.ambiguity);
                }
            }
        }
        for (int group = 0; group < sky.groupCount; group++) {
            startNew(sky.groups.get(group));
        }
    }

    /** Forgets every ambiguity at the next epoch, which leaves this epoch's solution as it is. */
    void forgetAll() {
        forgetting = true;
    }

    /** Ages one remembered satellite. If more are remembered than there is room for, the absent ones go at once. */
    private void age(int place, double addedVariance) {
        Link link = sky.remembered.get(place);
        boolean present = false;
        boolean live = false;
        for (Channel channel : link.channels) {
            present |= channel.paired;
            channel.missedEpochs = channel.phase.usable ? 0 : channel.missedEpochs + 1;
            channel.blamedEpochs = channel.blamed ? channel.blamedEpochs + 1 : 0;
            channel.blamed = false;
            if (channel.missedEpochs > outageEpochs || channel.blamedEpochs >= MOST_BLAMED_EPOCHS || forgetting) {
                state.remove(channel.ambiguity);
            } else if (channel.ambiguity.isLive()) {
                live = true;
                state.addVariance(channel.ambiguity.index, addedVariance);
                channel.lockedEpochs += channel.phase.usable && channel.lockedEpochs < Integer.MAX_VALUE / 2 ? 1 : 0;
            }
        }
        if (!present && (!live || sky.remembered.size() > maxSatellites)) {
            for (Channel channel : link.channels) {
                state.remove(channel.ambiguity);
            }
            state.remove(link.ionosphere);
            link.remembered = false;
            sky.remembered.remove(place);
        }
    }

    private void startNew(Roster<Channel> group) {
        double offset = instantaneous ? 0 : phaseLessCode(group);
        for (int i = 0; i < group.size(); i++) {
            Channel channel = group.get(i);
            if (channel.phase.usable && (instantaneous || !channel.isContinuous())) {
                start(channel, offset);
            }
        }
    }

    /**
     * Returns how far the group's continuing ambiguities have drifted from phase less code, in metres. A new one must
     * start with the same offset, which is 300 km after a clock jump in the code alone.
     */
    private double phaseLessCode(Roster<Channel> group) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < group.size(); i++) {
            Channel channel = group.get(i);
            if (channel.isContinuous()) {
                sum += channel.phase.residual
                        - codes.fitted(channel)
                        - channel.wavelength * channel.ambiguity.in(state.x);
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    private void start(Channel channel, double offset) {
        if (channel.slipped && channel.ambiguity.isLive()) {
            channel.slipCount++;
            slips++;
        }
        double cycles = (channel.phase.residual - codes.fitted(channel) - offset) / channel.wavelength;
        if (Double.isNaN(cycles)) { // no code in the group to start from
            channel.phase.usable = false;
            state.remove(channel.ambiguity);
            return;
        }
        state.start(channel.ambiguity, cycles, sigma * sigma / (channel.wavelength * channel.wavelength));
        channel.lockedEpochs = 0;
        channel.readyAt = lockEpochs;
        channel.proven = false;
        StateSlot glonassBias = state.glonassBiases[channel.slot];
        if (estimatesGlonassBias && channel.rover.signal.band().hasChannels() && !glonassBias.isLive()) {
            state.start(glonassBias, bias, biasVariance);
        }
    }
}
