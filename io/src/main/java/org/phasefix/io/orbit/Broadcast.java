package org.phasefix.io.orbit;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.BitString;
import org.phasefix.io.binary.Bits;

/** Makes ephemerides of the pages that the satellites send, as the ICDs lay them out. Bad pages are passed over. */
public final class Broadcast {
    private static final int GPS_PREAMBLE = 0x8B;
    private static final int BEIDOU_PREAMBLE = 0x712;

    /** The page of GPS's fourth subframe that has the ionosphere. */
    private static final int IONOSPHERE_PAGE = 56;

    private static final String[] LNAV = {
        "48 WEEK:10 2 ACCURACY:4 HEALTH:6 90 DELAY:8 ISSUE:8 TOC:16 DRIFT_RATE:8 DRIFT:16 BIAS:22",
        "48 SECOND_ISSUE:8 CRS:16 MOTION:16 ANOMALY:32 CUC:16 ECCENTRICITY:32 CUS:16 SQRT_A:32 TOE:16",
        "48 CIC:16 NODE:32 CIS:16 INCLINATION:32 CRC:16 PERIGEE:32 NODE_RATE:24 THIRD_ISSUE:8 INCLINATION_RATE:14"
    };

    private final Pages gps = new Pages(Constellation.GPS, 240, LNAV);
    private final Pages qzss = new Pages(Constellation.QZSS, 240, LNAV);

    private final Pages inav = new Pages(
            Constellation.GALILEO,
            128,
            "6 ISSUE:10 TOE:14 ANOMALY:32 ECCENTRICITY:32 SQRT_A:32",
            "6 SECOND_ISSUE:10 NODE:32 INCLINATION:32 PERIGEE:32 INCLINATION_RATE:14",
            "6 THIRD_ISSUE:10 NODE_RATE:24 MOTION:16 CUC:16 CUS:16 CRC:16 CRS:16 ACCURACY:8",
            "6 FOURTH_ISSUE:10 NUMBER:6 CIC:16 CIS:16 TOC:14 BIAS:31 DRIFT:21 DRIFT_RATE:6",
            "57 DELAY:10 HEALTH_E5B:2 HEALTH:2 HEALTH_E5B:1 HEALTH:1 WEEK:12");

    private final Pages fnav = new Pages(
            Constellation.GALILEO,
            214,
            "6 NUMBER:6 ISSUE:10 TOC:14 BIAS:31 DRIFT:21 DRIFT_RATE:6 ACCURACY:8 41 DELAY:10 HEALTH_E5A:2 WEEK:12"
                    + " 20 HEALTH_E5A:1",
            "6 SECOND_ISSUE:10 ANOMALY:32 NODE_RATE:24 ECCENTRICITY:32 SQRT_A:32 NODE:32 INCLINATION_RATE:14",
            "6 THIRD_ISSUE:10 INCLINATION:32 PERIGEE:32 MOTION:16 CUC:16 CUS:16 CRC:16 CRS:16 TOE:14",
            "6 FOURTH_ISSUE:10 CIC:16 CIS:16");

    private final Pages d1 = new Pages(
            Constellation.BEIDOU,
            224,
            "38 HEALTH:1 5 ACCURACY:4 WEEK:13 TOC:17 DELAY:10 SECOND_DELAY:10 64 DRIFT_RATE:11 BIAS:24 DRIFT:22"
                    + " ISSUE:5",
            "38 MOTION:16 CUC:18 ANOMALY:32 ECCENTRICITY:32 CUS:18 CRC:18 CRS:18 SQRT_A:32 TOE:2",
            "38 TOE:15 INCLINATION:32 CIC:18 NODE_RATE:24 CIS:18 INCLINATION_RATE:14 NODE:32 PERIGEE:32");

    private final Pages d2 = new Pages(
            Constellation.BEIDOU,
            114,
            "42 HEALTH:1 5 ACCURACY:4 WEEK:13 TOC:17 DELAY:10 SECOND_DELAY:10",
            "",
            "80 BIAS:24 DRIFT:4",
            "42 DRIFT:18 DRIFT_RATE:11 ISSUE:5 MOTION:16 CUC:14",
            "42 CUC:4 ANOMALY:32 CUS:18 ECCENTRICITY:10",
            "42 ECCENTRICITY:22 SQRT_A:32 CIC:10",
            "42 CIC:8 CIS:18 TOE:17 INCLINATION:21",
            "42 INCLINATION:11 CRC:18 CRS:18 NODE_RATE:19",
            "42 NODE_RATE:5 NODE:32 PERIGEE:27",
            "42 PERIGEE:5 INCLINATION_RATE:14");

    private final Pages glonass = new Pages(
            Constellation.GLONASS,
            77,
            "21 VX:24 AX:5 X:27",
            "5 HEALTH:1 3 TOE:7 5 VY:24 AY:5 Y:27",
            "6 DRIFT:11 4 VZ:24 AZ:5 Z:27",
            "5 BIAS:22 43 NUMBER:5");

    private final BitString page = new BitString(240);
    private final BitString word = new BitString(128);
    private final Navigation navigation;
    private final EphemerisStore store;
    private long ionosphere;

    public Broadcast(Navigation navigation, EphemerisStore store) {
        this.navigation = navigation;
        this.store = store;
    }

    /** Says whether a BeiDou satellite stands still in the sky, and sends D2. */
    public static boolean isGeostationary(Satellite satellite) {
        return satellite.constellation() == Constellation.BEIDOU
                && (satellite.number() <= 5 || satellite.number() >= 59);
    }

    /** Takes a subframe of GPS or QZSS: ten words of 30 bits. */
    public void lnav(Satellite satellite, Bits words) {
        strip(words, 24, 24);
        if (page.from(0).integer(8) != GPS_PREAMBLE) {
            return;
        }
        int subframe = page.from(43).integer(3);
        boolean isGps = satellite.constellation() == Constellation.GPS;
        keep((isGps ? gps : qzss).add(satellite, subframe, 0, page.from(0)));
        if (isGps && subframe == 4 && page.from(50).integer(6) == IONOSPHERE_PAGE) {
            setIonosphere(page.from(56).unsigned(64));
        }
    }

    /** Takes an I/NAV page: 114 bits of its even half, and then the odd half. */
    public void inav(Satellite satellite, Bits halves) {
        boolean intact = page.at(0).put(4, 0).put(220, halves).hasGoodCrc();
        if (intact && page.from(4).integer(2) == 0b00 && page.from(118).integer(2) == 0b10) { // even, odd, and no alert
            word.at(0).put(112, page.from(6)).put(16, page.from(120));
            keep(inav.add(satellite, word.from(0).integer(6), 0, word.from(0)));
        }
    }

    /** Takes an F/NAV page. */
    public void fnav(Satellite satellite, Bits bits) {
        if (page.at(0).put(2, 0).put(238, bits).hasGoodCrc()) {
            keep(fnav.add(satellite, page.from(2).integer(6), 0, page.from(2)));
        }
    }

    /** Takes a subframe of D1 or D2: ten words of 30 bits, each with its parity at the end. */
    public void beidou(Satellite satellite, Bits words) {
        strip(words, 26, 22);
        int subframe = page.from(15).integer(3);
        int second = page.from(18).integer(20);
        int number = page.from(38).integer(4);
        OrbitMessage message = null;
        if (page.from(0).integer(11) == BEIDOU_PREAMBLE && !isGeostationary(satellite)) {
            message = d1.add(satellite, subframe, second - 6L * subframe, page.from(0));
        } else if (page.from(0).integer(11) == BEIDOU_PREAMBLE && subframe == 1) {
            message = d2.add(satellite, number, second - 3L * number, page.from(0));
        }
        keep(message != null && message.get(Field.TOC) == message.get(Field.TOE) ? message : null);
    }

    /**
     * Takes a string of 85 bits. Strings have no issue, so only those of one superframe are put together, or of one
     * frame where that is given as zero.
     */
    public void glonass(Satellite satellite, int channel, long superframe, Bits bits) {
        page.at(0).put(85, bits);
        if (!hasGoodHammingCode()) {
            return;
        }
        int string = page.from(1).integer(4);
        if (string > 4 && superframe == 0) {
            glonass.forget(satellite);
        }
        OrbitMessage message = glonass.add(satellite, string, superframe, page.from(0));
        keep(
                message == null || message.whole(Field.NUMBER) != satellite.number()
                        ? null
                        : message.set(Field.CHANNEL, channel + 7));
    }

    private void keep(@Nullable OrbitMessage message) {
        if (message != null) {
            store.add(message);
        }
    }

    private void strip(Bits words, int firstData, int otherData) {
        page.at(0);
        for (int i = 0; i < 10; i++) {
            int data = i == 0 ? firstData : otherData;
            page.put(data, words.unsigned(30) >> (30 - data));
        }
    }

    /** From the last, the 77 data bits hold the places that are no powers of two; the eighth check bit is parity. */
    private boolean hasGoodHammingCode() {
        int check = page.from(77).integer(8);
        int syndrome = check & 0x7F;
        int ones = Integer.bitCount(check);
        Bits data = page.from(0);
        for (int power = 64, top = 84; power > 1; top = power - 1, power /= 2) {
            long run = data.unsigned(top - power); // the places above this power, the least in bit 0
            ones += Long.bitCount(run);
            for (; run != 0; run &= run - 1) {
                syndrome ^= power + 1 + Long.numberOfTrailingZeros(run);
            }
        }
        return syndrome == 0 && ones % 2 == 0;
    }

    private void setIonosphere(long bytes) {
        if (bytes != ionosphere && (byte) (bytes >> 24) != 0) {
            navigation.setIonosphere(new Klobuchar(
                    (byte) (bytes >> 56) * 0x1p-30,
                    (byte) (bytes >> 48) * 0x1p-27,
                    (byte) (bytes >> 40) * 0x1p-24,
                    (byte) (bytes >> 32) * 0x1p-24,
                    (byte) (bytes >> 24) * 0x1p11,
                    (byte) (bytes >> 16) * 0x1p14,
                    (byte) (bytes >> 8) * 0x1p16,
                    (byte) bytes * 0x1p16));
        }
        ionosphere = bytes;
    }
}
