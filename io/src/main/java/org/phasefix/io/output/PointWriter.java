package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.Span;
import org.phasefix.io.option.Settings;
import org.phasefix.rtk.Quality;

/** Writes the table of a stop-and-go survey, with a row for each occupation. */
public final class PointWriter {
    private final OutputStream out;
    private final Heights heights;
    private final TimeColumn time;

    /**
     * The mean of an occupation's solutions of its best quality.
     *
     * @param position of the marker, ECEF; NaN without a solution
     * @param spread their standard deviations about it: east, north, up; NaN if there is only one
     * @param used how many they are, out of {@code epochs}
     */
    public record Point(
            String name,
            Span span,
            Vector3 position,
            Vector3 spread,
            Quality quality,
            int used,
            int epochs,
            double poleHeight) {}

    public PointWriter(Settings settings, Heights heights, OutputStream out) throws IOException {
        this.out = out;
        this.heights = heights;
        time = new TimeColumn(settings);
        String system = time.system.name().toLowerCase(Locale.ROOT);
        out.write(("name,latitude_deg,longitude_deg," + heights.column()
                        + ",x_m,y_m,z_m,spread_east_m,spread_north_m,spread_up_m,"
                        + "quality,count,epochs,share_fixed,pole_height_m,start_" + system + ",end_" + system + "\n")
                .getBytes(StandardCharsets.UTF_8));
    }

    public void write(Point point) throws IOException {
        TableRow row = new TableRow().text(point.name).place(new LocalFrame().moveTo(point.position), heights);
        for (int axis = 0; axis < 6; axis++) {
            row.number((axis < 3 ? point.position : point.spread).get(axis % 3), 4);
        }
        row.text(point.quality.name()).number(point.used, 0).number(point.epochs, 0);
        row.number(point.quality == Quality.FIXED ? (double) point.used / point.epochs : 0, 3)
                .number(point.poleHeight, 4);
        (point.span.isEmpty()
                        ? row.text("").text("")
                        : row.time(time, point.span.first()).time(time, point.span.last()))
                .writeTo(out);
    }
}
