package org.phasefix.io.rinex;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.StateVectorEphemeris;
import org.phasefix.io.orbit.Accuracy;
import org.phasefix.io.text.BadRecord;

/** The numbers of one ephemeris in a RINEX navigation file, in the order of the file: three, then four to a line. */
final class NavigationRecord {
    static final int MAX_VALUES = 3 + 4 * 7;

    /** An SBAS accuracy this poor, in metres, means that the satellite is not for ranging. */
    private static final double SBAS_NO_RANGING = 4096;

    /** The data source bit of a Galileo clock that belongs to E1 and E5a, where others belong to E1 and E5b. */
    static final int GALILEO_E5A_CLOCK = 1 << 8;

    private NavigationRecord() {}

    /** Returns the number of lines without which the ephemeris cannot be used. */
    static int linesNeeded(Constellation system) {
        return system == Constellation.GLONASS || system == Constellation.SBAS ? 4 : 7;
    }

    /** Makes the ephemeris; {@code reading} is the record's date on its system's time scale. */
    static Ephemeris toEphemeris(Satellite satellite, long reading, double[] v) throws BadRecord {
        return switch (satellite.constellation()) {
            case GLONASS -> stateVector(satellite, GpsTime.fromUtc(reading), (int) v[6], (byte) (int) v[10], v);
            case SBAS -> stateVector(satellite, reading, v[10] >= SBAS_NO_RANGING ? 1 : (int) v[6], 0, v);
            default -> kepler(satellite, reading, v);
        };
    }

    /** The inverse of {@link #toEphemeris}. */
    static double[] toValues(Ephemeris ephemeris) {
        ClockPolynomial clock = ephemeris.clock();
        return switch (ephemeris) {
            case StateVectorEphemeris s ->
                new double[] {
                    clock.bias(),
                    clock.drift(),
                    GpsTime.secondOfWeek(reading(s)),
                    s.x().position() / 1e3,
                    s.x().velocity() / 1e3,
                    s.x().acceleration() / 1e3,
                    s.health(),
                    s.y().position() / 1e3,
                    s.y().velocity() / 1e3,
                    s.y().acceleration() / 1e3,
                    s.satellite().constellation() == Constellation.SBAS ? 4 : s.channel(),
                    s.z().position() / 1e3,
                    s.z().velocity() / 1e3,
                    s.z().acceleration() / 1e3,
                    0
                };
            case KeplerEphemeris k -> keplerValues(k);
        };
    }

    /** Returns the date that the record shows. */
    static long reading(Ephemeris ephemeris) {
        long time = ephemeris.clock().referenceTime();
        return switch (ephemeris.satellite().constellation()) {
            case GLONASS -> GpsTime.toUtc(time);
            case BEIDOU -> time - GpsTime.BEIDOU_OFFSET;
            default -> time;
        };
    }

    private static Ephemeris stateVector(Satellite satellite, long time, int health, int channel, double[] v) {
        return new StateVectorEphemeris(
                satellite,
                health,
                channel,
                new ClockPolynomial(time, v[0], v[1], 0),
                axis(v, 3),
                axis(v, 7),
                axis(v, 11));
    }

    private static StateVectorEphemeris.Axis axis(double[] kilometres, int first) {
        return new StateVectorEphemeris.Axis(
                kilometres[first] * 1e3, kilometres[first + 1] * 1e3, kilometres[first + 2] * 1e3);
    }

    /** The week comes from the record's date, since writers disagree on how to count the week field. */
    private static Ephemeris kepler(Satellite satellite, long reading, double[] v) throws BadRecord {
        if (!(v[10] > 1000 && v[8] >= 0 && v[8] < 1 && Math.abs(v[11]) <= 2 * 604_800)) {
            throw new BadRecord("the orbit of " + satellite + " is impossible");
        }
        Constellation system = satellite.constellation();
        long offset = system == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0;
        boolean secondDelay = system == Constellation.GALILEO && ((int) v[20] & GALILEO_E5A_CLOCK) == 0;
        return new KeplerEphemeris(
                satellite,
                GpsTime.nearest(reading, GpsTime.nanos(v[11]), GpsTime.WEEK) + offset,
                (int) v[3],
                (int) v[24],
                new ClockPolynomial(reading + offset, v[0], v[1], v[2]),
                new KeplerEphemeris.Elements(v[10], v[8], v[15], v[13], v[17], v[6]),
                new KeplerEphemeris.Perturbations(v[5], v[18], v[19], v[7], v[9], v[16], v[4], v[12], v[14]),
                secondDelay ? v[26] : v[25],
                system == Constellation.BEIDOU ? v[26] : 0,
                Accuracy.ofRinex(v[23]),
                system == Constellation.GALILEO ? galileoHealthBits((int) v[20]) | (int) v[24] : -1);
    }

    /** Of the data sources, bits 0 and 2 are I/NAV and bit 1 is F/NAV. */
    private static int galileoHealthBits(int sources) {
        int bits = ((sources & 0b101) == 0 ? 0 : KeplerEphemeris.INAV_HEALTH)
                | ((sources & 0b010) == 0 ? 0 : KeplerEphemeris.FNAV_HEALTH);
        return bits == 0 ? -1 : bits;
    }

    private static double[] keplerValues(KeplerEphemeris k) {
        ClockPolynomial clock = k.clock();
        KeplerEphemeris.Elements e = k.elements();
        KeplerEphemeris.Perturbations p = k.perturbations();
        boolean galileo = k.satellite().constellation() == Constellation.GALILEO;
        boolean beidou = k.satellite().constellation() == Constellation.BEIDOU;
        int integrityMessage = 0x205; // I/NAV on E1 and E5b
        int week = GpsTime.week(reading(k)) - (beidou ? GpsTime.BEIDOU_FIRST_WEEK : 0);
        return new double[] {
            clock.bias(),
            clock.drift(),
            clock.driftRate(),
            k.issue(),
            p.crs(),
            p.meanMotion(),
            e.meanAnomaly(),
            p.cuc(),
            e.eccentricity(),
            p.cus(),
            e.sqrtA(),
            k.referenceSecondOfWeek(),
            p.cic(),
            e.node(),
            p.cis(),
            e.inclination(),
            p.crc(),
            e.perigee(),
            p.nodeRate(),
            p.inclinationRate(),
            galileo ? integrityMessage : 0,
            week,
            0,
            k.accuracy() == 0 ? 2 : Math.min(k.accuracy(), 8192),
            k.health(),
            k.firstGroupDelay(),
            galileo ? k.firstGroupDelay() : beidou ? k.secondGroupDelay() : k.issue(),
            k.referenceSecondOfWeek(),
            0
        };
    }
}
