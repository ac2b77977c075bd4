package org.phasefix.gnss.sim;

import static org.phasefix.gnss.ObservationEpoch.HALF_CYCLE;
import static org.phasefix.gnss.ObservationEpoch.LOST_LOCK;

import java.util.Random;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.model.Physics;

/**
 * Replays clean epochs as real receivers give them: with satellites, bands and values missing, a second code on a
 * band, half cycles, slips that are not flagged, outliers and jumps of the clock. It allocates nothing.
 */
public final class FaultyReceiver {
    private static final int BANDS = 3;

    private final Random random;
    private final ObservationEpoch out = new ObservationEpoch();

    /** By satellite: what it lacks, as a bit for each of its rows, and what lasts of its faults. */
    private final int[] missing = new int[Satellite.COUNT];

    private final double[] codeBiases = new double[Satellite.COUNT];
    private final double[] slips = new double[Satellite.COUNT * BANDS];
    private double faultRate;
    private double noise;
    private double clockJump;
    private boolean hasDoppler;
    private boolean hasSnr;
    private boolean hasSecondCodes;

    public FaultyReceiver(long seed) {
        random = new Random(seed);
    }

    /**
     * Becomes another make of receiver, at another site.
     *
     * @param openness the share of the satellites that it tracks
     * @param rate the chance of each kind of fault, for each signal and epoch
     */
    public void renew(double openness, double rate) {
        faultRate = rate;
        noise = chance(0.3) ? random.nextDouble(4) * Math.signum(rate) : 0;
        clockJump = 0;
        hasDoppler = chance(0.8);
        hasSnr = chance(0.8);
        hasSecondCodes = chance(0.3);
        int lostBands = chance(0.3) ? 2 * random.nextInt(4) : 0;
        for (int i = 0; i < missing.length; i++) {
            missing[i] = !chance(openness) ? -1 : lostBands | (chance(0.15) ? 1 << random.nextInt(BANDS) : 0);
            codeBiases[i] = chance(5 * rate) ? gross() : 0;
        }
    }

    /** Returns the epoch with faults, valid until the next call. The rows of a satellite must follow each other. */
    public ObservationEpoch spoil(ObservationEpoch clean) {
        out.reset(clean.time());
        out.setPlacement(clean.placement());
        clockJump += chance(faultRate) ? 1e-3 * Physics.SPEED_OF_LIGHT : 0;
        double rate = chance(faultRate) ? 0.3 : faultRate;
        int flags = chance(faultRate) ? LOST_LOCK : 0;
        for (int row = chance(2 * faultRate) ? random.nextInt(clean.size() + 1) : 0, band = 0;
                row < clean.size();
                row++) {
            int satellite = clean.satellite(row).index();
            band = row > 0 && clean.satellite(row - 1).index() == satellite ? band + 1 : 0;
            if ((missing[satellite] >> band & 1) == 0 && !chance(rate)) {
                add(clean, row, satellite * BANDS + band, rate, flags | clean.flags(row));
            }
        }
        return out;
    }

    private void add(ObservationEpoch clean, int row, int channel, double rate, int flags) {
        Satellite satellite = clean.satellite(row);
        Signal signal = clean.signal(row);
        slips[channel] += chance(rate / 4) ? random.nextInt(-3, 4) : 0;
        double code = clean.pseudorange(row) + clockJump + codeBiases[satellite.index()] + noise * unit();
        double phase = clean.phase(row) + slips[channel] + 0.03 * noise * unit();
        for (int copy = 0; copy < (hasSecondCodes ? 2 : 1); copy++) {
            out.add(
                    satellite,
                    copy == 0 ? signal : Signal.of(signal.band(), signal.attribute() == 'L' ? 'S' : 'L'),
                    chance(rate) ? Double.NaN : code + (chance(rate) ? gross() : 0),
                    chance(rate) ? Double.NaN : phase + (chance(rate / 2) ? unit() / 2 : 0),
                    !hasDoppler || chance(rate) ? Double.NaN : clean.doppler(row) + (chance(rate) ? gross() : 0),
                    !hasSnr || chance(rate) ? Double.NaN : clean.snr(row) + 3 * (chance(rate) ? -10 : 1) * unit(),
                    flags | (chance(rate / 2) ? HALF_CYCLE : 0) | (chance(rate / 2) ? LOST_LOCK : 0));
        }
    }

    private boolean chance(double probability) {
        return random.nextFloat() < probability;
    }

    private double unit() {
        return 2 * random.nextFloat() - 1;
    }

    /** From a metre to kilometres. */
    private double gross() {
        return Math.exp(8 * random.nextFloat() * random.nextFloat()) * (chance(0.8) ? 1 : -1);
    }
}
