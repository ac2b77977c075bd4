package org.phasefix.io.sbf;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.orbit.Field;
import org.phasefix.io.orbit.OrbitMessage;

/** Reads the blocks in which the receiver has already decoded an ephemeris. */
final class NavigationBlocks {
    static final int GPS = 5891;
    static final int QZSS = 4095;
    static final int GALILEO = 4002;
    static final int BEIDOU = 4081;
    static final int GLONASS = 4004;

    private static final int FNAV_SOURCE = 16;

    /** What SBF writes for a number that it does not have. */
    private static final double ABSENT = -2e10;

    private static final String CLOCK_AND_ORBIT = " TOC:u4 DRIFT_RATE:f4 DRIFT:f4 BIAS:f4 CRS:f4 MOTION:f4 ANOMALY:f8"
            + " CUC:f4 ECCENTRICITY:f8 CUS:f4 SQRT_A:f8 TOE:u4 CIC:f4 NODE:f8 CIS:f4 INCLINATION:f8 CRC:f4 PERIGEE:f8"
            + " NODE_RATE:f4 INCLINATION_RATE:f4";

    private static final List<Entry> GPS_LAYOUT =
            layout("19 ACCURACY:u1 HEALTH:u1 3 ISSUE:u1 3 DELAY:f4" + CLOCK_AND_ORBIT);

    private static final List<Entry> BEIDOU_LAYOUT =
            layout("18 ACCURACY:u1 HEALTH:u1 1 ISSUE:u1 2 DELAY:f4 SECOND_DELAY:f4" + CLOCK_AND_ORBIT);

    private static final List<Entry> GALILEO_LAYOUT = layout("""
            16 SQRT_A:f8 ANOMALY:f8 ECCENTRICITY:f8 INCLINATION:f8 PERIGEE:f8 NODE:f8 NODE_RATE:f4 INCLINATION_RATE:f4
            MOTION:f4 CUC:f4 CUS:f4 CRC:f4 CRS:f4 CIC:f4 CIS:f4 TOE:u4 TOC:u4 DRIFT_RATE:f4 DRIFT:f4 BIAS:f8 4
            ISSUE:u2""");

    private static final List<Entry> GLONASS_LAYOUT =
            layout("16 X:f8 Y:f8 Z:f8 VX:f4 VY:f4 VZ:f4 AX:f4 AY:f4 AZ:f4 DRIFT:f4 BIAS:f4");

    private final OrbitMessage message = new OrbitMessage();
    private final LittleEndian block;

    private record Entry(Field field, int at, boolean real, int size, double unit) {}

    NavigationBlocks(LittleEndian block) {
        this.block = block;
    }

    /** Returns the message, which is reused, or null if the block is malformed. The time is its stamp. */
    @Nullable
    OrbitMessage decode(int number, Satellite satellite, long time) {
        Constellation system = satellite.constellation();
        message.clear(system).set(Field.NUMBER, satellite.number());
        boolean wellFormed =
                switch (number) {
                    case GPS, QZSS -> (system == Constellation.GPS || system == Constellation.QZSS) && read(GPS_LAYOUT);
                    case BEIDOU -> system == Constellation.BEIDOU && read(BEIDOU_LAYOUT);
                    case GALILEO -> system == Constellation.GALILEO && read(GALILEO_LAYOUT) && completeGalileo();
                    default -> system == Constellation.GLONASS && read(GLONASS_LAYOUT) && completeGlonass();
                };
        return !wellFormed || message.get(Field.TOE) >= 604_800 || message.get(Field.TOC) >= 604_800
                ? null
                : message.near(time);
    }

    private boolean read(List<Entry> layout) {
        boolean finite = true;
        for (int i = 0; i < layout.size(); i++) {
            Entry entry = layout.get(i);
            double value = entry.real
                    ? real(entry.at, entry.size)
                    : (double) (block.u4(entry.at) & ((1L << (8 * entry.size)) - 1));
            message.set(entry.field, value * entry.unit);
            finite &= Double.isFinite(value);
        }
        return finite && block.length() >= layout.getLast().at + layout.getLast().size;
    }

    private double real(int at, int size) {
        double value = size == 4 ? block.f4(at) : block.f8(at);
        return value == ABSENT ? 0 : value;
    }

    /** Health has four bits for each of E1, E5b and E5a: whether it is known, the data's validity, and the signal's. */
    private boolean completeGalileo() {
        int health = block.u2(130);
        if (block.u1(15) == FNAV_SOURCE) {
            message.set(Field.HEALTH_E5A, health >> 9 & 7)
                    .set(Field.ACCURACY, block.u1(133))
                    .set(Field.DELAY, real(136, 4));
        } else {
            message.set(Field.HEALTH, (health & 1) * (health >> 1 & 7))
                    .set(Field.HEALTH_E5B, (health >> 4 & 1) * (health >> 5 & 7));
            message.set(Field.ACCURACY, block.u1(134)).set(Field.DELAY, real(140, 4));
        }
        return block.length() >= 144;
    }

    /** Tb is in minutes, and only the highest of the three bits of Bn forbids the satellite. */
    private boolean completeGlonass() {
        message.set(Field.CHANNEL, block.u1(15) - 1).set(Field.BIAS, -message.get(Field.BIAS));
        message.set(Field.HEALTH, block.u1(85) >> 2 & 1).set(Field.TOE, 60 * block.u2(86));
        return block.length() >= 88;
    }

    /** Takes words such as {@code TOE:u4}, and bare numbers for bytes to pass over. SBF has semicircles and km. */
    private static List<Entry> layout(String text) {
        List<Entry> entries = new ArrayList<>();
        int at = 0;
        for (String word : text.split("\\s+", -1)) {
            int colon = word.indexOf(':');
            int size = Integer.parseInt(word.substring(colon < 0 ? 0 : colon + 2));
            if (colon > 0) {
                Field field = Field.valueOf(word.substring(0, colon));
                double unit =
                        EnumSet.range(Field.INCLINATION, Field.INCLINATION_RATE).contains(field)
                                ? Math.PI
                                : field.compareTo(Field.X) >= 0 ? 1e3 : 1;
                entries.add(new Entry(field, at, word.charAt(colon + 1) == 'f', size, unit));
            }
            at += size;
        }
        return List.copyOf(entries);
    }
}
