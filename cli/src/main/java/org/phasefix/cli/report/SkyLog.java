package org.phasefix.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.SignalStatus;
import org.phasefix.rtk.StatusListener;

/**
 * Each satellite's use, slips, strength and residuals over time. Bins merge as the run grows, so the size is bounded.
 */
final class SkyLog implements StatusListener {
    private static final int BINS = 512;

    /** The series of a bin. Use is 0 for fixed, 1 for float, 2 for code only and 3 for none. */
    private enum Series {
        USE(0),
        SLIPS(0),
        SNR(1),
        PHASE(1),
        CODE(2),
        AZIMUTH(1),
        ELEVATION(1);

        final int decimals;

        Series(int decimals) {
            this.decimals = decimals;
        }
    }

    /** By satellite, series and bin: the sum of the values, and their number. */
    private final Map<String, float[][]> sums = new TreeMap<>();

    private final Map<String, float[][]> counts = new HashMap<>();
    private final double[] starts = new double[BINS];
    private final double[] ends = new double[BINS];
    private final int[] uses = new int[Satellite.COUNT];
    private final List<Satellite> seen = new ArrayList<>();
    private long epochs;
    private long epochsPerBin = 1;
    private int bin = -1;

    /** Takes the epoch that the engine has just solved, at some seconds from the page's start. */
    void add(RtkEngine engine, double seconds) {
        if (epochs == BINS * epochsPerBin) {
            halve();
        }
        bin = (int) (epochs / epochsPerBin);
        starts[bin] = epochs++ % epochsPerBin == 0 ? seconds : starts[bin];
        ends[bin] = seconds;
        seen.clear();
        engine.report(this);
        seen.forEach(satellite -> note(satellite, Series.USE, uses[satellite.index()]));
    }

    /** A satellite has the best use of its signals, the strength of its first, and the residuals of all. */
    @Override
    public void signal(SignalStatus status) {
        Satellite satellite = status.satellite();
        int use = status.isFixed() ? 0 : status.isPhaseUsed() ? 1 : status.isCodeUsed() ? 2 : 3;
        if (!seen.contains(satellite)) {
            seen.add(satellite);
            uses[satellite.index()] = use;
            note(satellite, Series.SNR, status.snr());
            note(satellite, Series.ELEVATION, Math.toDegrees(status.elevation()));
            if (series(counts, satellite, Series.AZIMUTH)[bin] == 0) { // a mean would fail across north
                note(satellite, Series.AZIMUTH, Math.toDegrees(status.azimuth()));
            }
        }
        uses[satellite.index()] = Math.min(uses[satellite.index()], use);
        note(satellite, Series.SLIPS, status.hasSlipped() ? 1 : 0);
        note(satellite, Series.PHASE, status.isPhaseUsed() ? Math.pow(1000 * status.phaseResidual(), 2) : Double.NaN);
        note(satellite, Series.CODE, status.isCodeUsed() ? Math.pow(status.codeResidual(), 2) : Double.NaN);
    }

    /** Returns the page's data: slips as counts, residuals as root mean squares in mm and m, and the rest as means. */
    Map<String, Object> toJson() {
        List<Map<String, Object>> satellites = new ArrayList<>();
        sums.forEach((name, sum) -> {
            Map<String, Object> satellite = new TreeMap<>(Map.of("name", name));
            for (Series series : Series.values()) {
                float[] count = Objects.requireNonNull(counts.get(name))[series.ordinal()];
                satellite.put(
                        series.name().toLowerCase(Locale.ROOT),
                        IntStream.rangeClosed(0, bin)
                                .mapToDouble(i -> value(series, sum[series.ordinal()][i], count[i]))
                                .toArray());
            }
            satellites.add(satellite);
        });
        return new TreeMap<>(Map.of(
                "starts",
                Arrays.copyOf(starts, bin + 1),
                "ends",
                Arrays.copyOf(ends, bin + 1),
                "satellites",
                satellites));
    }

    private static double value(Series series, double sum, double count) {
        double value =
                switch (series) {
                    case SLIPS -> sum;
                    case PHASE, CODE -> Math.sqrt(sum / count);
                    default -> sum / count;
                };
        double scale = Math.pow(10, series.decimals);
        return Math.rint(value * scale) / scale;
    }

    private void note(Satellite satellite, Series series, double value) {
        if (!Double.isNaN(value)) {
            series(sums, satellite, series)[bin] += (float) value;
            series(counts, satellite, series)[bin]++;
        }
    }

    private static float[] series(Map<String, float[][]> all, Satellite satellite, Series series) {
        return all.computeIfAbsent(satellite.toString(), name -> new float[Series.values().length][BINS])[
                series.ordinal()];
    }

    private void halve() {
        epochsPerBin *= 2;
        for (int i = 0; i < BINS / 2; i++) {
            starts[i] = starts[2 * i];
            ends[i] = ends[2 * i + 1];
        }
        sums.forEach((name, sum) -> {
            float[][] count = Objects.requireNonNull(counts.get(name));
            for (int series = 0; series < sum.length; series++) {
                for (int i = 0; i < BINS; i++) {
                    boolean withSecond =
                            2 * i < BINS && (series != Series.AZIMUTH.ordinal() || count[series][2 * i] == 0);
                    sum[series][i] = 2 * i < BINS ? sum[series][2 * i] + (withSecond ? sum[series][2 * i + 1] : 0) : 0;
                    count[series][i] =
                            2 * i < BINS ? count[series][2 * i] + (withSecond ? count[series][2 * i + 1] : 0) : 0;
                }
            }
        });
    }
}
