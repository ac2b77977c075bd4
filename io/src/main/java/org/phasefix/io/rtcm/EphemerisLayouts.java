package org.phasefix.io.rtcm;

import org.phasefix.gnss.Constellation;
import org.phasefix.io.orbit.Layout;

/** The ephemeris messages of RTCM 3. */
final class EphemerisLayouts {
    private static final String GPS_CLOCK = " TOC:16 DRIFT_RATE:8 DRIFT:16 BIAS:22 ";

    private static final Layout GPS = new Layout(
            Constellation.GPS,
            "NUMBER:6 WEEK:10 ACCURACY:4 2 INCLINATION_RATE:14 ISSUE:8" + GPS_CLOCK + "10" + orbit(16, 16)
                    + "DELAY:8 HEALTH:6");

    private static final Layout QZSS = new Layout(
            Constellation.QZSS,
            "NUMBER:4" + GPS_CLOCK + "ISSUE:8" + orbit(16, 16)
                    + "INCLINATION_RATE:14 2 WEEK:10 ACCURACY:4 HEALTH:6 DELAY:8");

    private static final String GALILEO = "NUMBER:6 WEEK:12 ISSUE:10 ACCURACY:8 INCLINATION_RATE:14 TOC:14"
            + " DRIFT_RATE:6 DRIFT:21 BIAS:31" + orbit(16, 14);

    private static final Layout FNAV = new Layout(Constellation.GALILEO, GALILEO + "DELAY:10 HEALTH_E5A:3");

    /** I/NAV's clock belongs to E5b, whose delay comes second. */
    private static final Layout INAV = new Layout(Constellation.GALILEO, GALILEO + "10 DELAY:10 HEALTH_E5B:3 HEALTH:3");

    private static final Layout BEIDOU = new Layout(
            Constellation.BEIDOU,
            "NUMBER:6 WEEK:13 ACCURACY:4 INCLINATION_RATE:14 ISSUE:5 TOC:17 DRIFT_RATE:11 DRIFT:22 BIAS:24 5"
                    + orbit(18, 17) + "DELAY:10 SECOND_DELAY:10 HEALTH:1");

    private static final Layout NAVIC = new Layout(Constellation.NAVIC, """
            NUMBER:6 WEEK:10 BIAS:22 DRIFT:16 DRIFT_RATE:8 ACCURACY:4 TOC:16 DELAY:8 MOTION:22 ISSUE:8 10 HEALTH:2
            CUC:15 CUS:15 CIC:15 CIS:15 CRC:15 CRS:15 INCLINATION_RATE:14 ANOMALY:32 TOE:16 ECCENTRICITY:32 SQRT_A:32
            NODE:32 PERIGEE:32 NODE_RATE:22 INCLINATION:32""");

    private static final Layout GLONASS = new Layout(Constellation.GLONASS, """
            NUMBER:6 CHANNEL:5 16 HEALTH:1 1 TOE:7 VX:24 X:27 AX:5 VY:24 Y:27 AY:5 VZ:24 Z:27 AZ:5
            1 DRIFT:11 3 BIAS:22 15 DAY:11 2 HAS_DATE:1 43 PERIOD:5""");

    private EphemerisLayouts() {}

    static boolean handles(int type) {
        return type == 1019 || type == 1020 || (type >= 1041 && type <= 1046 && type != 1043);
    }

    static Layout of(int type) {
        return switch (type) {
            case 1019 -> GPS;
            case 1020 -> GLONASS;
            case 1041 -> NAVIC;
            case 1042 -> BEIDOU;
            case 1044 -> QZSS;
            case 1045 -> FNAV;
            default -> INAV;
        };
    }

    /** The run of fields that four systems share, but for the widths of the harmonic corrections and of the time. */
    private static String orbit(int harmonic, int time) {
        return (" CRS:# MOTION:16 ANOMALY:32 CUC:# ECCENTRICITY:32 CUS:# SQRT_A:32 TOE:" + time
                        + " CIC:# NODE:32 CIS:# INCLINATION:32 CRC:# PERIGEE:32 NODE_RATE:24 ")
                .replace("#", String.valueOf(harmonic));
    }
}
