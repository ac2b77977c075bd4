package org.phasefix.io.input;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;

/**
 * Tells a misdated epoch from one after a gap, without orbits. Satellites' ranges change at rates that differ by
 * hundreds of metres a second, so the fit of change = rate t + clock gives the time t that has really passed.
 */
final class RangeClock {
    /** For this many seconds the rates hold well enough. */
    private static final double REACH = 120;

    /** The fit is believed if t is good to this many seconds, and to this share of itself beyond that. */
    private static final double SIGMA = 0.1;

    private static final double SIGMA_SHARE = 0.03;
    private static final double SIGMAS = 5;
    private static final int LEAST_SATELLITES = 4;

    /** In m/s: rates that spread less do not measure time. */
    private static final double LEAST_SPREAD = 50;

    /** By satellite: the time at which it was last seen, its range then, and the rate that led there. */
    private final long[] times = new long[Satellite.COUNT];

    private final double[] ranges = new double[Satellite.COUNT];
    private final double[] rates = new double[Satellite.COUNT];
    private long time;
    private long step;

    /**
     * By how much the last date that was contradicted is ahead of its ranges, and the last that prevailed, in seconds.
     */
    private double excess;

    private double prevailed;
    private long agreeing;
    private long dissenting;

    /**
     * Says whether the epoch may be of its date. When more epochs in a row contradict the time than had agreed with it,
     * theirs prevails, until the old one comes back.
     */
    boolean admits(ObservationEpoch epoch) {
        long claimed = epoch.time() - time;
        boolean misdated = agreeing > 0 && claimed != step && contradicts(epoch, GpsTime.seconds(claimed));
        dissenting = misdated ? dissenting + 1 : 0;
        boolean returns = misdated && Math.abs(excess + prevailed) < SIGMAS * SIGMA;
        if (misdated && !returns && dissenting <= agreeing) {
            return false;
        }
        prevailed = returns ? 0 : misdated ? excess : prevailed;
        agreeing = misdated ? 1 : agreeing + 1;
        if (claimed != 0) {
            keep(epoch, misdated ? Double.NaN : GpsTime.seconds(claimed));
            step = claimed;
        }
        return true;
    }

    private void keep(ObservationEpoch epoch, double seconds) {
        for (int row = 0; row < epoch.size(); row++) {
            int at = epoch.satellite(row).index();
            double range = epoch.pseudorange(row);
            if (times[at] != epoch.time() && range > 0) {
                boolean follows = times[at] == time && Math.abs(seconds) <= REACH;
                rates[at] = follows ? (range - ranges[at]) / seconds : Double.NaN;
                ranges[at] = range;
                times[at] = epoch.time();
            }
        }
        time = epoch.time();
    }

    private boolean contradicts(ObservationEpoch epoch, double claimed) {
        int n = 0;
        double meanRate = 0;
        double meanChange = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int row = 0, last = -1; row < epoch.size(); row++) {
            int at = epoch.satellite(row).index();
            double change = epoch.pseudorange(row) - ranges[at];
            if (at != last && times[at] == time && !Double.isNaN(change + rates[at])) {
                last = at;
                double x = rates[at] - meanRate;
                double y = change - meanChange;
                meanRate += x / ++n;
                meanChange += y / n;
                xx += x * (rates[at] - meanRate);
                xy += x * (change - meanChange);
                yy += y * (change - meanChange);
            }
        }
        if (n < LEAST_SATELLITES || xx < n * LEAST_SPREAD * LEAST_SPREAD) {
            return false;
        }
        double passed = xy / xx;
        excess = claimed - passed;
        double allowed = SIGMA + SIGMA_SHARE * Math.abs(passed);
        return Math.abs(passed) <= REACH
                && yy - passed * xy <= allowed * allowed * xx
                && Math.abs(excess) > SIGMAS * allowed;
    }
}
