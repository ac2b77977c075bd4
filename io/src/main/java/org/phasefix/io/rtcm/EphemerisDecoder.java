package org.phasefix.io.rtcm;

import java.util.Arrays;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.StateVectorEphemeris;
import org.phasefix.io.text.SatelliteField;

/**
 * Decodes the ephemeris messages: 1019 GPS, 1020 GLONASS, 1041 NavIC, 1042 BeiDou, 1044 QZSS, 1045 and 1046 Galileo.
 * A stream repeats each ephemeris many times; only one that is new makes an object.
 */
public final class EphemerisDecoder {
    private static final int GALILEO_FIRST_WEEK = 1024;
    private static final long FOUR_YEARS = 1461 * GpsTime.DAY;
    private static final long GLONASS_EPOCH = GpsTime.of(1996, 1, 1, 0, 0, 0);

    /** The fields of a Kepler message. */
    private enum Field {
        NUMBER,
        WEEK,
        ISSUE,
        HEALTH,
        TOC,
        TOE,
        BIAS,
        DRIFT,
        DRIFT_RATE,
        DELAY,
        SECOND_DELAY,
        SQRT_A,
        ECCENTRICITY,
        INCLINATION,
        NODE,
        PERIGEE,
        ANOMALY,
        MOTION,
        NODE_RATE,
        INCLINATION_RATE,
        CUC,
        CUS,
        CRC,
        CRS,
        CIC,
        CIS
    }

    private final Navigation navigation;
    private final StreamClock clock;
    private final double[] values = new double[Field.values().length];

    /** The last message of each satellite, twice for Galileo's two kinds, by a hash of its orbit and health. */
    private final long[] known = new long[2 * Satellite.COUNT];

    private Bits bits = new Bits();

    public EphemerisDecoder(Navigation navigation, StreamClock clock) {
        this.navigation = navigation;
        this.clock = clock;
    }

    public static boolean handles(int type) {
        return type == 1019 || type == 1020 || (type >= 1041 && type <= 1046 && type != 1043);
    }

    /** Returns false if the message is malformed. */
    public boolean decode(int type, Bits message) {
        bits = message;
        Arrays.fill(values, 0);
        switch (type) {
            case 1019 -> readGps();
            case 1020 -> readGlonass();
            case 1041 -> readNavic();
            case 1042 -> readBeidou();
            case 1044 -> readQzss();
            default -> readGalileo(type == 1046);
        }
        return !bits.isOverrun();
    }

    private void readGps() {
        unsigned(Field.NUMBER, 6, 1);
        unsigned(Field.WEEK, 10, 1);
        bits.skip(6);
        angle(Field.INCLINATION_RATE, 14, -43);
        unsigned(Field.ISSUE, 8, 1);
        readGpsClock();
        bits.skip(10);
        readOrbit(16, -5, -29, 16, 16);
        signed(Field.DELAY, 8, -31);
        unsigned(Field.HEALTH, 6, 1);
        add(Constellation.GPS, 0, 1024, 0);
    }

    private void readGpsClock() {
        unsigned(Field.TOC, 16, 16);
        signed(Field.DRIFT_RATE, 8, -55);
        signed(Field.DRIFT, 16, -43);
        signed(Field.BIAS, 22, -31);
    }

    private void readQzss() {
        unsigned(Field.NUMBER, 4, 1);
        readGpsClock();
        unsigned(Field.ISSUE, 8, 1);
        readOrbit(16, -5, -29, 16, 16);
        angle(Field.INCLINATION_RATE, 14, -43);
        bits.skip(2);
        unsigned(Field.WEEK, 10, 1);
        bits.skip(4);
        unsigned(Field.HEALTH, 6, 1);
        signed(Field.DELAY, 8, -31);
        add(Constellation.QZSS, 0, 1024, 0);
    }

    private void readGalileo(boolean integrityMessage) {
        unsigned(Field.NUMBER, 6, 1);
        unsigned(Field.WEEK, 12, 1);
        unsigned(Field.ISSUE, 10, 1);
        bits.skip(8);
        angle(Field.INCLINATION_RATE, 14, -43);
        unsigned(Field.TOC, 14, 60);
        signed(Field.DRIFT_RATE, 6, -59);
        signed(Field.DRIFT, 21, -46);
        signed(Field.BIAS, 31, -34);
        readOrbit(16, -5, -29, 14, 60);
        signed(Field.DELAY, 10, -32);
        if (integrityMessage) {
            signed(Field.DELAY, 10, -32); // this clock belongs to E5b, whose delay comes second
        }
        // Each signal has two bits of health and one of validity; RINEX puts E1 at bit 0, E5a at 3 and E5b at 6.
        values[Field.HEALTH.ordinal()] =
                integrityMessage ? bits.integer(3) << 6 | bits.integer(3) : bits.integer(3) << 3;
        add(Constellation.GALILEO, GALILEO_FIRST_WEEK, 4096, integrityMessage ? 1 : 0);
    }

    private void readBeidou() {
        unsigned(Field.NUMBER, 6, 1);
        unsigned(Field.WEEK, 13, 1);
        bits.skip(4);
        angle(Field.INCLINATION_RATE, 14, -43);
        unsigned(Field.ISSUE, 5, 1);
        unsigned(Field.TOC, 17, 8);
        signed(Field.DRIFT_RATE, 11, -66);
        signed(Field.DRIFT, 22, -50);
        signed(Field.BIAS, 24, -33);
        bits.skip(5);
        readOrbit(18, -6, -31, 17, 8);
        values[Field.DELAY.ordinal()] = bits.signed(10) * 1e-10;
        values[Field.SECOND_DELAY.ordinal()] = bits.signed(10) * 1e-10;
        unsigned(Field.HEALTH, 1, 1);
        add(Constellation.BEIDOU, GpsTime.BEIDOU_FIRST_WEEK, 8192, 0);
    }

    private void readNavic() {
        unsigned(Field.NUMBER, 6, 1);
        unsigned(Field.WEEK, 10, 1);
        signed(Field.BIAS, 22, -31);
        signed(Field.DRIFT, 16, -43);
        signed(Field.DRIFT_RATE, 8, -55);
        bits.skip(4);
        unsigned(Field.TOC, 16, 16);
        signed(Field.DELAY, 8, -31);
        angle(Field.MOTION, 22, -41);
        unsigned(Field.ISSUE, 8, 1);
        bits.skip(10);
        unsigned(Field.HEALTH, 2, 1);
        signed(Field.CUC, 15, -28);
        signed(Field.CUS, 15, -28);
        signed(Field.CIC, 15, -28);
        signed(Field.CIS, 15, -28);
        signed(Field.CRC, 15, -4);
        signed(Field.CRS, 15, -4);
        angle(Field.INCLINATION_RATE, 14, -43);
        angle(Field.ANOMALY, 32, -31);
        unsigned(Field.TOE, 16, 16);
        unsigned(Field.ECCENTRICITY, 32, 0x1p-33);
        unsigned(Field.SQRT_A, 32, 0x1p-19);
        angle(Field.NODE, 32, -31);
        angle(Field.PERIGEE, 32, -31);
        angle(Field.NODE_RATE, 22, -41);
        angle(Field.INCLINATION, 32, -31);
        add(Constellation.NAVIC, 0, 1024, 0);
    }

    /** The run of fields that four systems share, but for the sizes of the harmonic corrections and of the time. */
    private void readOrbit(int harmonicBits, int radiusExponent, int angleExponent, int timeBits, int timeUnit) {
        signed(Field.CRS, harmonicBits, radiusExponent);
        angle(Field.MOTION, 16, -43);
        angle(Field.ANOMALY, 32, -31);
        signed(Field.CUC, harmonicBits, angleExponent);
        unsigned(Field.ECCENTRICITY, 32, 0x1p-33);
        signed(Field.CUS, harmonicBits, angleExponent);
        unsigned(Field.SQRT_A, 32, 0x1p-19);
        unsigned(Field.TOE, timeBits, timeUnit);
        signed(Field.CIC, harmonicBits, angleExponent);
        angle(Field.NODE, 32, -31);
        signed(Field.CIS, harmonicBits, angleExponent);
        angle(Field.INCLINATION, 32, -31);
        signed(Field.CRC, harmonicBits, radiusExponent);
        angle(Field.PERIGEE, 32, -31);
        angle(Field.NODE_RATE, 24, -43);
    }

    private void add(Constellation system, int firstWeek, int weeks, int kind) {
        Satellite satellite = SatelliteField.of(system, (int) get(Field.NUMBER));
        if (satellite == null || bits.isOverrun() || get(Field.SQRT_A) == 0) {
            return;
        }
        long offset = system == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0;
        long toe =
                clock.ofCountedWeek(firstWeek + (int) get(Field.WEEK), weeks, GpsTime.nanos(get(Field.TOE)) + offset);
        if (clock.isKnown() && Math.abs(clock.now() - toe - GpsTime.WEEK) < GpsTime.DAY / 4) {
            toe += GpsTime.WEEK; // the week is that of transmission, which near its end is not yet that of the orbit
        }
        clock.suggest(toe);
        if (isNew(satellite, kind, toe)) {
            long toc = GpsTime.nearest(toe, GpsTime.nanos(get(Field.TOC)) + offset, GpsTime.WEEK);
            navigation.add(new KeplerEphemeris(
                    satellite,
                    toe,
                    (int) get(Field.ISSUE),
                    (int) get(Field.HEALTH),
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
                    get(Field.SECOND_DELAY)));
        }
    }

    /** Here the values are velocity, position and acceleration for each axis in kilometres, and then the rest. */
    private void readGlonass() {
        Satellite satellite = SatelliteField.of(Constellation.GLONASS, bits.integer(6));
        int channel = bits.integer(5) - 7;
        bits.skip(16);
        values[11] = bits.integer(1);
        bits.skip(1);
        long timeOfDay = bits.integer(7) * 900L * GpsTime.SECOND;
        for (int first = 0; first < 9; first += 3) {
            values[first] = bits.signAndMagnitude(24, -20);
            values[first + 1] = bits.signAndMagnitude(27, -11);
            values[first + 2] = bits.signAndMagnitude(5, -30);
        }
        bits.skip(1);
        values[9] = bits.signAndMagnitude(11, -40);
        bits.skip(3);
        values[10] = -bits.signAndMagnitude(22, -30);
        bits.skip(15);
        int day = bits.integer(11);
        bits.skip(2);
        boolean dated = bits.flag();
        bits.skip(43);
        int interval = bits.integer(5);
        if (satellite == null || bits.isOverrun()) {
            return;
        }
        if (dated && day > 0 && interval > 0) {
            clock.suggest(GLONASS_EPOCH + (interval - 1) * FOUR_YEARS + (day - 1) * GpsTime.DAY + timeOfDay);
        }
        navigation.setGlonassChannel(satellite, channel);
        long time = clock.ofMoscow(timeOfDay, GpsTime.DAY);
        if (clock.isKnown() && isNew(satellite, 0, time)) {
            navigation.add(new StateVectorEphemeris(
                    satellite,
                    (int) values[11],
                    channel,
                    new ClockPolynomial(time, values[10], values[9], 0),
                    axis(0),
                    axis(3),
                    axis(6)));
        }
    }

    private StateVectorEphemeris.Axis axis(int first) {
        return new StateVectorEphemeris.Axis(values[first + 1] * 1e3, values[first] * 1e3, values[first + 2] * 1e3);
    }

    private boolean isNew(Satellite satellite, int kind, long time) {
        long hash = time * 31 + Arrays.hashCode(values);
        boolean isNew = known[2 * satellite.index() + kind] != hash;
        known[2 * satellite.index() + kind] = hash;

        return isNew;
    }

    private double get(Field field) {
        return values[field.ordinal()];
    }

    private void unsigned(Field field, int count, double unit) {
        values[field.ordinal()] = bits.unsigned(count) * unit;
    }

    private void signed(Field field, int count, int exponent) {
        values[field.ordinal()] = bits.scaled(count, exponent);
    }

    /** Angles are sent in semicircles. */
    private void angle(Field field, int count, int exponent) {
        values[field.ordinal()] = bits.scaled(count, exponent) * Math.PI;
    }
}
