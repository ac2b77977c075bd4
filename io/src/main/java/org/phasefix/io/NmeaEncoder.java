package org.phasefix.io;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.text.CivilTime;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/**
 * Writes solutions as NMEA 0183 sentences, in UTC. Without a geoid, or outside its grid, GGA gives the ellipsoidal
 * height with a separation of zero; their sum is right. An encoder belongs to one thread, and allocates nothing itself.
 */
public final class NmeaEncoder {
    private static final double KNOTS = 3600.0 / 1852;

    /** Minutes of arc are written to seven decimals, which is 0.2 mm. */
    private static final long UNITS_PER_MINUTE = 10_000_000;

    private final TextBuffer text = new TextBuffer();
    private final CivilTime utc = new CivilTime();
    private final LocalFrame frame = new LocalFrame();
    private final Vector3 velocity = new Vector3();

    private final @Nullable Geoid geoid;

    public NmeaEncoder() {
        geoid = null;
    }

    /** Makes an encoder whose GGA gives the height above a geoid, and its separation. */
    public NmeaEncoder(Geoid geoid) {
        this.geoid = geoid;
    }

    /** Writes the position, quality, satellites and age. Without a position the fields are empty. */
    public void writeGga(Solution solution, OutputStream out) throws IOException {
        start("GGA", solution);
        if (solution.quality() == Quality.NONE) {
            text.add(",,,,0,00,,,M,,M,,");
        } else {
            addPosition(solution);
            text.add(
                    switch (solution.quality()) {
                        case FIXED -> '4';
                        case FLOAT -> '5';
                        case DGPS -> '2';
                        case SINGLE, NONE -> '1';
                    });
            text.add(',').zeroPadded(solution.satellites(), 2).add(',').fixed(solution.horizontalDilution(), 0, 1);
            double separation = geoid == null ? 0 : geoid.separation(frame.latitude(), frame.longitude());
            separation = Double.isNaN(separation) ? 0 : separation;
            text.add(',')
                    .fixed(frame.height() - separation, 0, 3)
                    .add(",M,")
                    .fixed(separation, 0, 3)
                    .add(",M,");
            text.fixed(Math.abs(solution.age()), 0, 1).add(",0000");
        }
        finish(out);
    }

    /** Writes the date, position, speed and course. */
    public void writeRmc(Solution solution, OutputStream out) throws IOException {
        start("RMC", solution);
        if (solution.quality() == Quality.NONE) {
            text.add("V,,,,,,,");
        } else {
            text.add("A,");
            addPosition(solution);
            frame.toLocal(solution.velocity(), velocity);
            double course = Math.toDegrees(Math.atan2(velocity.x, velocity.y));
            if (solution.hasVelocity()) {
                text.fixed(Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y) * KNOTS, 0, 2)
                        .add(',');
                addBearing(course).add(',');
            } else {
                text.add(",,");
            }
        }
        text.zeroPadded(utc.day, 2)
                .zeroPadded(utc.month, 2)
                .zeroPadded(utc.year % 100, 2)
                .add(",0.0,E,");
        text.add(
                switch (solution.quality()) {
                    case FIXED -> 'R';
                    case FLOAT -> 'F';
                    case DGPS -> 'D';
                    case SINGLE -> 'A';
                    case NONE -> 'N';
                });
        text.add(",V");
        finish(out);
    }

    /** Writes the true heading from the base to the rover; empty unless the solution is fixed. */
    public void writeHdt(Solution solution, OutputStream out) throws IOException {
        text.clear().add("$GNHDT,");
        if (solution.quality() == Quality.FIXED) {
            addBearing(Math.toDegrees(solution.heading()));
        }
        text.add(",T");
        finish(out);
    }

    private void start(String type, Solution solution) {
        utc.set(CivilTime.round(GpsTime.toUtc(solution.time()), 2));
        text.clear().add("$GN").add(type).add(',').zeroPadded(utc.hour, 2).zeroPadded(utc.minute, 2);
        utc.writeSeconds(2, text).add(',');
    }

    private TextBuffer addBearing(double degrees) {
        return text.scaled(Math.floorMod(Math.round(degrees * 100), 36_000L), 0, 2);
    }

    private void addPosition(Solution solution) {
        frame.moveTo(solution.position());
        addAngle(frame.latitude(), 2, frame.latitude() < 0 ? 'S' : 'N');
        addAngle(frame.longitude(), 3, frame.longitude() < 0 ? 'W' : 'E');
    }

    private void addAngle(double radians, int degreeDigits, char hemisphere) {
        long units = Math.round(Math.toDegrees(Math.abs(radians)) * 60 * UNITS_PER_MINUTE);
        long minutes = units / UNITS_PER_MINUTE;
        text.zeroPadded(minutes / 60, degreeDigits).zeroPadded(minutes % 60, 2).add('.');
        text.zeroPadded(units % UNITS_PER_MINUTE, 7).add(',').add(hemisphere).add(',');
    }

    private void finish(OutputStream out) throws IOException {
        int checksum = 0;
        for (int i = 1; i < text.length(); i++) {
            checksum ^= text.bytes()[i];
        }
        String digits = "0123456789ABCDEF";
        text.add('*')
                .add(digits.charAt(checksum >> 4))
                .add(digits.charAt(checksum & 15))
                .add("\r\n");
        text.writeTo(out);
    }
}
