package org.phasefix.io.orbit;

import java.util.Arrays;
import java.util.List;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.StateVectorEphemeris;
import org.phasefix.io.binary.Bits;

/** The values of one navigation message, in seconds, metres and radians. Reusable. */
public final class OrbitMessage {
    /** The GPS week in which Galileo starts its count. */
    public static final int GALILEO_FIRST_WEEK = 1024;

    private static final List<Field> FIELDS = List.of(Field.values());

    private final double[] values = new double[Field.COUNT];
    private final long[] counts = new long[Field.COUNT];
    private final int[] widths = new int[Field.COUNT];
    private Constellation system = Constellation.GPS;

    /** Starts a message whose values will be {@link #set}. */
    public OrbitMessage clear(Constellation of) {
        system = of;
        Arrays.fill(values, 0);
        Arrays.fill(widths, 0);
        return this;
    }

    public OrbitMessage read(Layout layout, Bits bits) {
        clear(layout.system);
        Arrays.fill(counts, 0);
        for (int i = 0; i < layout.fields.length; i++) {
            Field field = layout.fields[i];
            if (field == null) {
                bits.skip(layout.widths[i]);
            } else {
                counts[field.ordinal()] = counts[field.ordinal()] << layout.widths[i] | bits.unsigned(layout.widths[i]);
                widths[field.ordinal()] += layout.widths[i];
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = widths[i] == 0 ? 0 : count(FIELDS.get(i)) * layout.units.of(FIELDS.get(i));
        }
        return this;
    }

    public OrbitMessage set(Field field, double value) {
        values[field.ordinal()] = value;
        widths[field.ordinal()] = 1;
        return this;
    }

    public double get(Field field) {
        return values[field.ordinal()];
    }

    public int whole(Field field) {
        return (int) get(field);
    }

    /** Sets the week to the one that puts the reference time nearest to a GPS time. */
    public OrbitMessage near(long time) {
        long toe = GpsTime.nearest(time, inWeek(Field.TOE), GpsTime.WEEK) - inWeek(Field.TOE);
        return system == Constellation.GLONASS ? this : set(Field.WEEK, GpsTime.week(toe) - firstWeek());
    }

    /** Returns the GPS week in which the system's weeks start. */
    int firstWeek() {
        return system == Constellation.GALILEO
                ? GALILEO_FIRST_WEEK
                : system == Constellation.BEIDOU ? GpsTime.BEIDOU_FIRST_WEEK : 0;
    }

    boolean isOfOneIssue() {
        return agrees(Field.SECOND_ISSUE) && agrees(Field.THIRD_ISSUE) && agrees(Field.FOURTH_ISSUE);
    }

    private boolean agrees(Field issue) {
        return !has(issue) || get(issue) == get(Field.ISSUE);
    }

    Constellation system() {
        return system;
    }

    boolean has(Field field) {
        return widths[field.ordinal()] > 0;
    }

    int contentHash() {
        return Arrays.hashCode(values);
    }

    OrbitMessage copy() {
        OrbitMessage copy = new OrbitMessage().clear(system);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        System.arraycopy(widths, 0, copy.widths, 0, widths.length);
        return copy;
    }

    KeplerEphemeris toKepler(Satellite satellite, long toe) {
        long toc = GpsTime.nearest(toe, inWeek(Field.TOC), GpsTime.WEEK);
        boolean galileo = system == Constellation.GALILEO;
        return new KeplerEphemeris(
                satellite,
                toe,
                whole(Field.ISSUE),
                whole(Field.HEALTH) | whole(Field.HEALTH_E5A) << 3 | whole(Field.HEALTH_E5B) << 6,
                new ClockPolynomial(toc, get(Field.BIAS), get(Field.DRIFT), get(Field.DRIFT_RATE)),
                new KeplerEphemeris.Elements(
                        get(Field.SQRT_A),
                        get(Field.ECCENTRICITY),
                        get(Field.INCLINATION),
                        get(Field.NODE),
                        get(Field.PERIGEE),
                        get(Field.ANOMALY)),
                new KeplerEphemeris.Perturbations(
                        get(Field.MOTION),
                        get(Field.NODE_RATE),
                        get(Field.INCLINATION_RATE),
                        get(Field.CUC),
                        get(Field.CUS),
                        get(Field.CRC),
                        get(Field.CRS),
                        get(Field.CIC),
                        get(Field.CIS)),
                get(Field.DELAY),
                get(Field.SECOND_DELAY),
                galileo ? Accuracy.ofSisa(whole(Field.ACCURACY)) : Accuracy.ofUra(whole(Field.ACCURACY)),
                !galileo ? -1 : has(Field.HEALTH_E5A) ? KeplerEphemeris.FNAV_HEALTH : KeplerEphemeris.INAV_HEALTH);
    }

    StateVectorEphemeris toStateVector(Satellite satellite, long time) {
        return new StateVectorEphemeris(
                satellite,
                whole(Field.HEALTH),
                channel(),
                new ClockPolynomial(time, get(Field.BIAS), get(Field.DRIFT), 0),
                new StateVectorEphemeris.Axis(get(Field.X), get(Field.VX), get(Field.AX)),
                new StateVectorEphemeris.Axis(get(Field.Y), get(Field.VY), get(Field.AY)),
                new StateVectorEphemeris.Axis(get(Field.Z), get(Field.VZ), get(Field.AZ)));
    }

    int channel() {
        return whole(Field.CHANNEL) - 7;
    }

    /** Returns a time of the system's week as a time of the GPS week. */
    long inWeek(Field field) {
        return GpsTime.nanos(get(field)) + (system == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0);
    }

    /** GLONASS gives a sign and a magnitude, and the others two's complement. */
    private long count(Field field) {
        long count = counts[field.ordinal()];
        long sign = field.isSigned() ? count & 1L << (widths[field.ordinal()] - 1) : 0;
        return sign == 0 ? count : system == Constellation.GLONASS ? sign - count : count - 2 * sign;
    }
}
