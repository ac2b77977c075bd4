package org.phasefix.job.live;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.NmeaEncoder;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** What a caster is told: the position that the options fix, or else the rover's, as given until it is solved. */
final class Whereabouts {
    private final boolean isFixed;

    /** Degrees of latitude and longitude, and the height. */
    private final @Nullable Vector3 given;

    private volatile @Nullable Solution latest;

    Whereabouts(Settings settings) {
        isFixed = settings.get(JobOption.FIXED_GGA);
        given = isFixed ? settings.vector(JobOption.GGA_POSITION) : givenRover(settings);
    }

    private static @Nullable Vector3 givenRover(Settings settings) {
        Vector3 position = settings.vector(JobOption.ROVER.position());
        JobOption.PositionSource source = settings.get(JobOption.ROVER.source());
        if (source == JobOption.PositionSource.XYZ && position.norm() > 0) {
            LocalFrame frame = new LocalFrame().moveTo(position);
            return new Vector3(Math.toDegrees(frame.latitude()), Math.toDegrees(frame.longitude()), frame.height());
        }
        boolean isStated = position.x != 0 && Math.abs(position.x) < 90; // RTKLIB writes 90 for none
        return source == JobOption.PositionSource.LLH && isStated ? position : null;
    }

    boolean isKnown() {
        return given != null || latest != null;
    }

    void follow(Solution solution) {
        if (!isFixed && solution.quality() != Quality.NONE) {
            latest = solution.copy();
        }
    }

    /** Returns a GGA sentence, or nothing while no position is known. */
    byte[] gga() {
        Solution solution = latest;
        if (solution == null) {
            return given == null ? new byte[0] : sentence(given).getBytes(StandardCharsets.US_ASCII);
        }
        ByteArrayOutputStream sentence = new ByteArrayOutputStream();
        try {
            new NmeaEncoder().writeGga(solution, sentence);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return sentence.toByteArray();
    }

    /** Casters pass over a sentence without a fix or satellites, so it claims a single point on ten. */
    private static String sentence(Vector3 place) {
        String body = String.format(
                Locale.ROOT,
                "GNGGA,%1$tH%1$tM%1$tS.00,%2$s,%3$s,1,10,1.0,%4$.3f,M,0.000,M,,",
                LocalTime.now(ZoneOffset.UTC),
                angle(place.x, "%02d", "NS"),
                angle(Math.IEEEremainder(place.y, 360), "%03d", "EW"),
                place.z);
        return String.format(Locale.ROOT, "$%s*%02X\r\n", body, body.chars().reduce(0, (sum, c) -> sum ^ c));
    }

    private static String angle(double degrees, String format, String sides) {
        long units = Math.round(Math.abs(degrees) * 6e6); // of 1e-5 minutes
        return String.format(
                Locale.ROOT,
                format + "%08.5f,%c",
                units / 6_000_000,
                units % 6_000_000 / 1e5,
                sides.charAt(degrees < 0 ? 1 : 0));
    }
}
