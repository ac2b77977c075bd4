package org.phasefix.gnss.site;

import java.util.stream.Stream;
import org.phasefix.gnss.Vector3;

/** An antenna's calibration on one band: its mean phase centre, and the variation about it by direction. Immutable. */
public final class PhasePattern {
    private final Vector3 offset;
    private final double firstZenith;
    private final double zenithStep;
    private final double[][] variations;

    /**
     * Makes a pattern.
     *
     * @param offset from the antenna reference point: east, north, up in metres
     * @param firstZenith the zenith angle of each row's first value, in degrees
     * @param zenithStep in degrees
     * @param variations in metres: one row for all azimuths, or rows in even steps from 0 to 360 degrees inclusive
     */
    public PhasePattern(Vector3 offset, double firstZenith, double zenithStep, double[][] variations) {
        if (!(zenithStep > 0) || variations.length == 0 || Stream.of(variations).anyMatch(row -> row.length < 2)) {
            throw new IllegalArgumentException("a phase pattern needs a positive step and two values in each row");
        }
        this.offset = new Vector3().set(offset);
        this.firstZenith = firstZenith;
        this.zenithStep = zenithStep;
        this.variations = Stream.of(variations).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns what the mean phase centre adds to the range, in metres, along an east, north, up unit vector. */
    public double offsetRange(Vector3 direction) {
        return -offset.dot(direction);
    }

    /** Returns what the variation adds to the range, in metres. The azimuth is from 0 to 2 pi. */
    public double variation(double azimuth, double elevation) {
        double column = (90 - Math.toDegrees(elevation) - firstZenith) / zenithStep;
        if (variations.length == 1) {
            return along(variations[0], column);
        }
        double place = azimuth / (2 * Math.PI) * (variations.length - 1);
        int row = Math.clamp((long) place, 0, variations.length - 2);
        double first = along(variations[row], column);
        return first + (place - row) * (along(variations[row + 1], column) - first);
    }

    private static double along(double[] row, double column) {
        double place = Math.clamp(column, 0, row.length - 1);
        int below = Math.min((int) place, row.length - 2);
        return row[below] + (place - below) * (row[below + 1] - row[below]);
    }
}
