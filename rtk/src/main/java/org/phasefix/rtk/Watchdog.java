package org.phasefix.rtk;

/**
 * Checks held integers against a fix from this epoch alone. A held fix confirms itself at every epoch, so only a
 * solution that has forgotten it can show it to be wrong.
 */
final class Watchdog {
    /** The check costs a second update and search, so it is made once in this many epochs. */
    private static final int PERIOD = 10;

    /** A few contradicted ambiguities are noise in one epoch. This share of them is another position. */
    private static final double CONTRADICTED_SHARE = 0.25;

    private static final double FORGOTTEN_SIGMA = 30;

    private final Sky sky;
    private final FilterState state;
    private final FloatFilter filter;
    private final AmbiguityResolver resolver;
    private final double[] keptX;
    private final double[] keptP;
    private int epochs;

    Watchdog(RtkOptions options, Sky sky, FilterState state, FloatFilter filter, AmbiguityResolver resolver) {
        this.sky = sky;
        this.state = state;
        this.filter = filter;
        this.resolver = resolver;
        boolean holds = options.get(Option.AMBIGUITY_MODE) == AmbiguityMode.FIX_AND_HOLD;
        keptX = new double[holds ? state.x.length : 0];
        keptP = new double[holds ? state.p.length : 0];
    }

    void reset() {
        epochs = 0;
    }

    /** Returns true if the held integers are wrong. The filter then has this epoch's information alone. */
    boolean contradictsHold() {
        epochs = (epochs + 1) % PERIOD;
        if (epochs != 0) {
            return false;
        }
        System.arraycopy(state.x, 0, keptX, 0, state.size);
        System.arraycopy(state.p, 0, keptP, 0, state.size * state.size);
        forget();
        if (filter.apply() && resolver.attemptWhole() && isContradicted()) {
            return true;
        }
        System.arraycopy(keptX, 0, state.x, 0, state.size);
        System.arraycopy(keptP, 0, state.p, 0, state.size * state.size);
        filter.evaluate();
        return false;
    }

    private void forget() {
        double variance = FORGOTTEN_SIGMA * FORGOTTEN_SIGMA;
        for (int i = 0; i < state.motionStates; i++) {
            state.restart(i, state.x[i], variance);
        }
        for (int i = 0; i < sky.remembered.size(); i++) {
            for (Channel channel : sky.remembered.get(i).channels) {
                if (channel.ambiguity.isLive()) {
                    double cycles = channel.ambiguity.in(state.x);
                    state.restart(
                            channel.ambiguity.index, cycles, variance / (channel.wavelength * channel.wavelength));
                }
            }
        }
    }

    private boolean isContradicted() {
        AmbiguitySet set = resolver.fix.set;
        int contradicted = 0;
        for (int i = 0; i < set.size(); i++) {
            double held = set.channel(i).ambiguity.in(keptX)
                    - set.reference(i).ambiguity.in(keptX);
            contradicted += Math.abs(held - resolver.fix.candidates[i]) > 0.5 ? 1 : 0;
        }
        return contradicted > CONTRADICTED_SHARE * set.size();
    }
}
