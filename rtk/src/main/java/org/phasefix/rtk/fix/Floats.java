package org.phasefix.rtk.fix;

import java.util.Arrays;
import org.phasefix.filter.internal.Covariance;
import org.phasefix.gnss.Vector3;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.estimate.Estimate;
import org.phasefix.rtk.screen.Differences;
import org.phasefix.rtk.screen.Observable;

/**
 * The state as the integers see it. The filter's ambiguities carry the errors that last, such as multipath, and no
 * averaging removes those. So their variances are added here.
 */
final class Floats {
    /** How well like receivers agree: in metres between phase and code, and in m/MHz. */
    private static final double CODE_SIGMA = 3;

    private static final double BIAS_SIGMA = 1e-4;

    /** Three for the position's bias, and two for each group of GLONASS. */
    private static final int MAX_TERMS = 3 + 2 * Estimate.GLONASS_BANDS;

    final double[] x;
    final Covariance p;

    private final Estimate floating;

    /** The covariance is the filter's plus the sum of weight * term * term', and plus each satellite's own errors. */
    private final double[][] terms;

    private final double[] weights = new double[MAX_TERMS];
    private final double[] bias = new double[9];
    private final Vector3 direction = new Vector3();
    private int count;
    private boolean placed;

    Floats(Estimate floating, Backend backend) {
        this.floating = floating;
        x = new double[floating.capacity()];
        p = new Covariance(x.length, MAX_TERMS, backend);
        terms = new double[MAX_TERMS][x.length];
    }

    /** Takes the epoch's estimate, given GLONASS's bias between channels in m/MHz unless that is NaN. */
    void load(double glonassBias) {
        int n = floating.size();
        System.arraycopy(floating.x(), 0, x, 0, n);
        count = 0;
        placed = false;
        addPositionBias();
        for (int g = 0; !Double.isNaN(glonassBias) && g < floating.signals().groupCount(); g++) {
            assumeAligned(floating.signals().group(g), glonassBias);
        }
        p.load(n, floating.p());
        p.addOuterProducts(count, weights, terms);
        Listing<Channel> channels = floating.signals().channels();
        for (int i = 0; i < channels.size(); i++) {
            if (floating.isUsed(channels.get(i), Observable.PHASE)) {
                addLastingErrors(channels.get(i));
            }
        }
    }

    /**
     * Makes what is loaded the state under a calmer ionosphere, whose variances are a share of the model's. That is a
     * measurement of zero for each delay, with the variance V share / (1 - share). False if there are no delays.
     */
    boolean assumeCalm(double share) {
        Listing<Link> links = floating.signals().common();
        boolean any = false;
        for (int i = 0; i < links.size(); i++) {
            int at = floating.ionosphereIndex(links.get(i));
            if (at >= 0) {
                constrain(at, 0, floating.ionospherePrior(links.get(i)) * share / (1 - share));
                any = true;
            }
        }
        return any;
    }

    /** Makes it the state given a position, with this variance on each axis. */
    void assumePosition(Vector3 position, double variance) {
        placed = true;
        for (int axis = 0; axis < 3; axis++) {
            constrain(axis, position.get(axis), variance);
        }
    }

    /** Returns the factor on a fixed state's variance. An assumed position came partly from the same phases. */
    double optimism() {
        return placed ? 2 : 1;
    }

    /** The Kalman update of what is loaded, for a measurement of one state. */
    private void constrain(int at, double value, double variance) {
        double[] cross = terms[0];
        for (int row = 0; row < floating.size(); row++) {
            cross[row] = p.get(row, at);
        }
        double weight = 1 / (cross[at] + variance);
        double step = weight * (value - x[at]);
        for (int row = 0; row < floating.size(); row++) {
            x[row] += step * cross[row];
        }
        weights[0] = -weight;
        p.addOuterProducts(1, weights, terms);
    }

    /**
     * A bias b of the position moves each ambiguity by -g'b / wavelength, and leaves the phases as they are. Its
     * covariance is split into three independent directions.
     */
    private void addPositionBias() {
        for (int i = 0; i < 9; i++) {
            bias[i] = floating.biasCovariance(i % 3, i / 3);
        }
        Listing<Channel> channels = floating.signals().channels();
        for (int axis = 0; axis < 3 && bias[4 * axis] > 0; axis++) {
            direction.set(bias[3 * axis], bias[3 * axis + 1], bias[3 * axis + 2]);
            double weight = 1 / bias[4 * axis];
            for (int i = 0; i < 9; i++) {
                bias[i] -= weight * direction.get(i % 3) * direction.get(i / 3);
            }
            double[] term = terms[count];
            weights[count++] = weight;
            Arrays.fill(term, 0, floating.size(), 0);
            term[0] = direction.x;
            term[1] = direction.y;
            term[2] = direction.z;
            for (int i = 0; i < channels.size(); i++) {
                Channel channel = channels.get(i);
                if (floating.isUsed(channel, Observable.PHASE)) {
                    term[floating.ambiguityIndex(channel)] =
                            -channel.link().gradient().dot(direction) / channel.wavelength();
                }
            }
        }
    }

    /**
     * An offset between a band's phases and codes has the same effect as a bias between its channels. So that too is
     * taken to be known: it is what the codes said when the ambiguities started.
     */
    private void assumeAligned(Listing<Channel> group, double glonassBias) {
        for (int i = 0; i < group.size() && group.get(i).hasOwnFrequency() && count + 2 <= MAX_TERMS; i++) {
            Channel channel = group.get(i);
            if (floating.isUsed(channel, Observable.PHASE)) {
                int at = floating.ambiguityIndex(channel);
                observe(at, x[at], CODE_SIGMA / channel.wavelength());
                observe(floating.glonassBiasIndex(channel.slot()), glonassBias, BIAS_SIGMA);
                return;
            }
        }
    }

    /** The Kalman update for a measurement of one state. */
    private void observe(int at, double value, double sigma) {
        double[] cross = column(at, terms[count]);
        double weight = 1 / (cross[at] + sigma * sigma);
        double step = weight * (value - x[at]);
        for (int i = 0; i < floating.size(); i++) {
            x[i] += step * cross[i];
        }
        weights[count++] = -weight;
    }

    /** Writes a column of the covariance with the terms so far. */
    private double[] column(int j, double[] out) {
        int n = floating.size();
        System.arraycopy(floating.p(), j * n, out, 0, n);
        for (int k = 0; k < count; k++) {
            double[] term = terms[k];
            double factor = weights[k] * term[j];
            for (int i = 0; i < n; i++) {
                out[i] += factor * term[i];
            }
        }
        return out;
    }

    private void addLastingErrors(Channel channel) {
        Differences differences = floating.differences();
        int at = floating.ambiguityIndex(channel);
        p.add(at, at, differences.multipathVariance(channel) / (channel.wavelength() * channel.wavelength()));
        double shared = differences.sharedVariance(channel.link()) / channel.wavelength();
        for (int slot = 0; slot < channel.link().bands(); slot++) {
            Channel other = channel.link().channel(slot);
            if (floating.isUsed(other, Observable.PHASE)) {
                p.add(floating.ambiguityIndex(other), at, shared / other.wavelength());
            }
        }
    }
}
