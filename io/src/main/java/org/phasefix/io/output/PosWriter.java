package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Gatherers;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** Writes RTKLIB's solution file. Its tools recognise the layout by the header's last line. */
public final class PosWriter implements SolutionWriter {
    private static final int EAST = 0;
    private static final int NORTH = 1;

    /** Seconds of arc are written to five decimals. */
    private static final long UNITS_PER_SECOND = 100_000;

    /** RTKLIB's tools look for the column names in the first 100 lines only. */
    private static final int MOST_INPUTS = 50;

    private final Settings settings;
    private final Origin origin;
    private final OutputStream out;
    private final JobOption.Format format;
    private final TimeColumn time;
    private final boolean calendar;
    private final boolean sexagesimal;
    private final boolean withVelocity;
    private final String separator;
    private final TextBuffer text = new TextBuffer();
    private final LocalFrame frame = new LocalFrame();
    private final LocalCovariance covariance = new LocalCovariance();
    private final Vector3 velocity = new Vector3();
    private boolean started;

    /** What the header says of the run: the program with its version, the inputs, and what the result rests on. */
    public record Origin(String program, List<String> inputs, List<String> basis, Heights heights) {}

    PosWriter(Settings settings, Origin origin, OutputStream out) {
        this.settings = settings;
        this.origin = origin;
        this.out = out;
        format = settings.get(JobOption.FORMAT);
        time = new TimeColumn(settings);
        calendar = settings.get(JobOption.CALENDAR_TIME);
        sexagesimal = settings.get(JobOption.SEXAGESIMAL);
        withVelocity = settings.get(JobOption.VELOCITY);
        String given = settings.get(JobOption.SEPARATOR);
        separator = given.isEmpty() ? " " : given.replace("\\t", "\t");
    }

    @Override
    public void write(Solution solution) throws IOException {
        if (!started && settings.get(JobOption.HEADER)) {
            out.write(header(solution).getBytes(StandardCharsets.UTF_8));
        }
        started = true;
        if (calendar) {
            time.calendar(solution.time(), '/', ' ', text.clear());
        } else {
            time.weekAndSecond(solution.time(), separator, time.decimals > 0 ? 7 + time.decimals : 6, text.clear());
        }
        frame.moveTo(format == JobOption.Format.ENU ? solution.basePosition() : solution.position());
        if (format == JobOption.Format.LLH) {
            addGeodetic(origin.heights().of(frame));
        } else {
            addVector(format == JobOption.Format.ENU ? solution.baseline() : solution.position(), 0, 14, 4);
        }
        text.add(separator).integer(solution.quality().code(), 3).add(separator).integer(solution.satellites(), 3);
        addDeviations(solution, false, 8, 4);
        text.add(separator).fixed(solution.age(), 6, 2).add(separator).fixed(Math.min(solution.ratio(), 999.9), 6, 1);
        if (withVelocity) {
            velocity.set(solution.velocity());
            addVector(
                    format == JobOption.Format.XYZ ? velocity : frame.toLocal(velocity, velocity), firstAxis(), 10, 5);
            addDeviations(solution, true, 8, 5);
        }
        text.add('\n').writeTo(out);
    }

    /** With latitude and longitude, north comes before east. */
    private int firstAxis() {
        return format == JobOption.Format.LLH ? NORTH : EAST;
    }

    private void addVector(Vector3 vector, int first, int width, int decimals) {
        text.add(separator).fixed(vector.get(first), width, decimals);
        text.add(separator).fixed(vector.get(1 - first), width, decimals);
        text.add(separator).fixed(vector.z, width, decimals);
    }

    private void addDeviations(Solution solution, boolean ofVelocity, int width, int decimals) {
        covariance.load(solution, ofVelocity, format == JobOption.Format.XYZ ? null : frame);
        for (int step = 0; step < 2; step++) {
            for (int place = 0; place < 3; place++) {
                double root = covariance.root(axis(place), axis((place + step) % 3));
                text.add(separator).fixed(root, ofVelocity && step + place == 0 ? width + 1 : width, decimals);
            }
        }
    }

    private int axis(int place) {
        return place == 2 ? 2 : place ^ firstAxis();
    }

    private void addGeodetic(double height) {
        addAngle(Math.toDegrees(frame.latitude()));
        addAngle(Math.toDegrees(frame.longitude()));
        text.add(separator).fixed(height, 10, 4);
    }

    private void addAngle(double degrees) {
        text.add(separator);
        if (!sexagesimal) {
            text.fixed(degrees, 14, 9);
            return;
        }
        long units = Math.round(Math.abs(degrees) * 3600 * UNITS_PER_SECOND);
        long seconds = units / UNITS_PER_SECOND;
        if (degrees < 0 && seconds < 3600) {
            text.add("  -0");
        } else {
            text.integer((degrees < 0 ? -seconds : seconds) / 3600, 4);
        }
        text.add(separator).zeroPadded(seconds / 60 % 60, 2).add(separator).zeroPadded(seconds % 60, 2);
        text.add('.').zeroPadded(units % UNITS_PER_SECOND, 5);
    }

    private String header(Solution first) {
        StringBuilder header = new StringBuilder();
        comment(header, "program", origin.program());
        origin.inputs().stream().limit(MOST_INPUTS).forEach(input -> comment(header, "inp file", input));
        if (origin.inputs().size() > MOST_INPUTS) {
            comment(header, "inp files", origin.inputs().size() + " in all");
        }
        origin.basis().forEach(line -> comment(header, "basis", line));
        comment(header, "obs start", time.calendar(first.time(), '/', ' ', text.clear()) + " " + time.system);
        if (settings.get(JobOption.HEADER_OPTIONS)) {
            settings.texts().entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .gather(Gatherers.windowFixed(4))
                    .forEach(options -> comment(header, "option", String.join("  ", options)));
        }
        if (first.basePosition().norm() > 0 && settings.get(Option.MODE) != Mode.MOVING_BASE) {
            text.clear();
            if (format == JobOption.Format.XYZ) {
                addVector(first.basePosition(), 0, 14, 4);
            } else {
                frame.moveTo(first.basePosition());
                addGeodetic(frame.height());
            }
            comment(
                    header,
                    "ref pos",
                    text.toString().substring(separator.length()).strip());
        }
        String frameName =
                switch (format) {
                    case XYZ -> "x/y/z-ecef=WGS84";
                    case ENU -> "e/n/u-baseline=WGS84";
                    default ->
                        "lat/lon/height=WGS84/" + (origin.heights().geoid() == null ? "ellipsoidal" : "geodetic");
                };
        header.append("%\n% (").append(frameName);
        header.append(",Q=1:fix,2:float,3:sbas,4:dgps,5:single,6:ppp,ns=# of satellites)\n");
        return header.append(columnNames()).append('\n').toString();
    }

    private String columnNames() {
        int timeWidth = (calendar ? 16 : 8) + (time.decimals > 0 ? time.decimals + 1 : 0);
        StringBuilder names = new StringBuilder(
                "%  " + time.system + " ".repeat(timeWidth - time.system.name().length()));
        String axes = format == JobOption.Format.XYZ ? "xyz" : format == JobOption.Format.ENU ? "enu" : "neu";
        if (format == JobOption.Format.LLH) {
            column(names, sexagesimal ? "latitude(d'\")" : "latitude(deg)", sexagesimal ? 16 : 14);
            column(names, sexagesimal ? "longitude(d'\")" : "longitude(deg)", sexagesimal ? 16 : 14);
            column(names, "height(m)", 10);
        } else {
            axes.chars()
                    .forEach(axis -> column(
                            names, (char) axis + (format == JobOption.Format.XYZ ? "-ecef(m)" : "-baseline(m)"), 14));
        }
        column(names, "Q", 3);
        column(names, "ns", 3);
        deviationNames(names, axes, "sd", "(m)", 8);
        column(names, "age(s)", 6);
        column(names, "ratio", 6);
        if (withVelocity) {
            axes.chars().forEach(axis -> column(names, "v" + (char) axis + "(m/s)", 10));
            deviationNames(names, axes, "sdv", "", 9);
        }
        return names.toString();
    }

    private void deviationNames(StringBuilder names, String axes, String prefix, String unit, int firstWidth) {
        for (int i = 0; i < 6; i++) {
            String pair = i < 3 ? axes.substring(i, i + 1) : (axes + axes).substring(i - 3, i - 1);
            column(names, prefix + pair + unit, i == 0 ? firstWidth : 8);
        }
    }

    private void column(StringBuilder names, String name, int width) {
        names.append(separator)
                .append(" ".repeat(Math.max(0, width - name.length())))
                .append(name);
    }

    /** A line break in a file's name must not start a line of data. */
    private static void comment(StringBuilder header, String label, String value) {
        header.append("% ")
                .append(label)
                .append(" ".repeat(10 - label.length()))
                .append(": ");
        value.chars().forEach(c -> header.append(Character.isISOControl(c) ? '?' : (char) c));
        header.append('\n');
    }
}
