package org.phasefix.job.input;

import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.input.Input;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkOptions;

/**
 * The size of a recording, from its preview.
 *
 * @param rows its signals over all epochs: counted in a log, and estimated for RINEX
 * @param sample one of its epochs
 */
record Workload(double rows, ObservationEpoch sample) {
    static final Workload NONE = new Workload(0, new ObservationEpoch(0));

    /** Four fields of 16 columns. */
    private static final double RINEX_BYTES_PER_ROW = 64;

    /** What an archive, and Hatanaka's method, each take off RINEX. */
    private static final double PACKING = 3.5;

    /** Reading a row, or a single point from it, takes this share of the time that filtering it does. */
    private static final double READING = 0.15;

    static Workload ofRinex(long bytes, Input input, boolean compact, ObservationEpoch sample) {
        int packings = (input.layers().isEmpty() ? 0 : 1) + (compact ? 1 : 0);
        return new Workload(bytes * Math.pow(PACKING, packings) / RINEX_BYTES_PER_ROW, sample);
    }

    /** Returns the signals that the filter will take, plus the worth of reading them all. */
    double signals(RtkOptions options) {
        int[] bands = new int[Satellite.COUNT];
        double used = 0;
        for (int row = 0; row < sample.size() && options.get(Option.MODE) != Mode.SINGLE; row++) {
            Satellite satellite = sample.satellite(row);
            boolean wanted = options.get(Option.SYSTEMS).contains(satellite.constellation());
            used += wanted && ++bands[satellite.index()] <= options.get(Option.BANDS) ? 1 : 0;
        }
        return rows * (READING + used / Math.max(1, sample.size()));
    }
}
