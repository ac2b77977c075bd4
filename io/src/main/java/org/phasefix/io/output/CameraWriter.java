package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.option.Settings;
import org.phasefix.rtk.Solution;

/** Writes the table of camera positions that photogrammetry programs import. Accuracies are standard deviations. */
public final class CameraWriter {
    private final OutputStream out;
    private final Heights heights;
    private final TimeColumn time;
    private final LocalFrame frame = new LocalFrame();
    private final LocalCovariance covariance = new LocalCovariance();

    public CameraWriter(Settings settings, Heights heights, OutputStream out) throws IOException {
        this.out = out;
        this.heights = heights;
        time = new TimeColumn(settings);
        out.write(("label,latitude_deg,longitude_deg," + heights.column()
                        + ",accuracy_east_m,accuracy_north_m,accuracy_up_m,quality,time_"
                        + time.system.name().toLowerCase(Locale.ROOT) + "\n")
                .getBytes(StandardCharsets.UTF_8));
    }

    public void write(String label, Solution solution) throws IOException {
        TableRow row = new TableRow().text(label).place(frame.moveTo(solution.position()), heights);
        covariance.load(solution, false, frame);
        for (int axis = 0; axis < 3; axis++) {
            row.number(covariance.root(axis, axis), 4);
        }
        row.text(solution.quality().name()).time(time, solution.time()).writeTo(out);
    }
}
