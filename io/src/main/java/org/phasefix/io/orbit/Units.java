package org.phasefix.io.orbit;

import java.util.Arrays;
import org.phasefix.gnss.Constellation;

/** What one count of each field is worth, in seconds, metres and radians. The satellites' ICDs set them. */
final class Units {
    private final double[] units = new double[Field.COUNT];

    Units(Constellation system) {
        Arrays.fill(units, 1);
        set(16, Field.TOC, Field.TOE).clock(0x1p-31, 0x1p-43, 0x1p-55).set(0x1p-31, Field.DELAY);
        set(0x1p-19, Field.SQRT_A).set(0x1p-33, Field.ECCENTRICITY).harmonics(0x1p-29, 0x1p-5);
        set(0x1p-31 * Math.PI, Field.INCLINATION, Field.NODE, Field.PERIGEE, Field.ANOMALY);
        set(0x1p-43 * Math.PI, Field.MOTION, Field.NODE_RATE, Field.INCLINATION_RATE);
        switch (system) {
            case GALILEO ->
                set(60, Field.TOC, Field.TOE).clock(0x1p-34, 0x1p-46, 0x1p-59).set(0x1p-32, Field.DELAY);
            case BEIDOU ->
                set(8, Field.TOC, Field.TOE)
                        .clock(0x1p-33, 0x1p-50, 0x1p-66)
                        .set(1e-10, Field.DELAY, Field.SECOND_DELAY)
                        .harmonics(0x1p-31, 0x1p-6);
            case NAVIC -> set(0x1p-41 * Math.PI, Field.MOTION, Field.NODE_RATE).harmonics(0x1p-28, 0x1p-4);
            case GLONASS ->
                set(900, Field.TOE)
                        .clock(-0x1p-30, 0x1p-40, 0) // TauN is the bias with its sign changed
                        .set(0x1p-11 * 1e3, Field.X, Field.Y, Field.Z)
                        .set(0x1p-20 * 1e3, Field.VX, Field.VY, Field.VZ)
                        .set(0x1p-30 * 1e3, Field.AX, Field.AY, Field.AZ);
            default -> {}
        }
    }

    double of(Field field) {
        return units[field.ordinal()];
    }

    private Units clock(double bias, double drift, double driftRate) {
        return set(bias, Field.BIAS).set(drift, Field.DRIFT).set(driftRate, Field.DRIFT_RATE);
    }

    private Units harmonics(double angle, double radius) {
        return set(angle, Field.CUC, Field.CUS, Field.CIC, Field.CIS).set(radius, Field.CRC, Field.CRS);
    }

    private Units set(double unit, Field... fields) {
        for (Field field : fields) {
            units[field.ordinal()] = unit;
        }
        return this;
    }
}
