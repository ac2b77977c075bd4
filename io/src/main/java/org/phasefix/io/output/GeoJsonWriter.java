package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Writes a GeoJSON feature collection (RFC 7946) with a point for each solution. */
final class GeoJsonWriter implements SolutionWriter {
    private final OutputStream out;
    private final Heights heights;
    private final TimeColumn time;
    private final TextBuffer text = new TextBuffer();
    private final LocalFrame frame = new LocalFrame();
    private final LocalCovariance covariance = new LocalCovariance();
    private final boolean withAttitude;
    private boolean started;

    GeoJsonWriter(Settings settings, Heights heights, OutputStream out) {
        this.heights = heights;
        this.out = out;
        time = new TimeColumn(settings);
        withAttitude = settings.get(Option.MODE) == Mode.MOVING_BASE;
    }

    @Override
    public void write(Solution solution) throws IOException {
        text.clear().add(started ? "," : "{\"type\":\"FeatureCollection\",\"features\":[\n");
        started = true;
        covariance.load(solution, false, frame.moveTo(solution.position()));
        text.add("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
        text.fixed(Math.toDegrees(frame.longitude()), 0, 9).add(',').fixed(Math.toDegrees(frame.latitude()), 0, 9);
        text.add(',').fixed(frame.height(), 0, 4).add("]},\"properties\":{\"time\":\"");
        time.calendar(solution.time(), '-', 'T', text)
                .add("\",\"time_system\":\"")
                .add(time.system.name());
        text.add("\",\"quality\":\"").add(solution.quality().name());
        text.add("\",\"satellites\":").integer(solution.satellites(), 0);
        text.add(",\"sd_east_m\":").fixed(covariance.root(0, 0), 0, 4);
        text.add(",\"sd_north_m\":").fixed(covariance.root(1, 1), 0, 4);
        text.add(",\"sd_up_m\":").fixed(covariance.root(2, 2), 0, 4);
        text.add(",\"age_s\":").fixed(solution.age(), 0, 2);
        text.add(",\"ratio\":").fixed(Math.min(solution.ratio(), 999.9), 0, 1);
        text.add(",\"protection_horizontal_m\":").fixed(solution.horizontalProtection(), 0, 4);
        text.add(",\"protection_vertical_m\":").fixed(solution.verticalProtection(), 0, 4);
        text.add(",\"failure_probability\":");
        if (solution.quality() == Quality.FIXED) {
            text.fixed(solution.failureProbability(), 0, 9);
        } else {
            text.add("null");
        }
        if (heights.geoid() != null) { // the RFC keeps the coordinates for the ellipsoid
            text.add(",\"height_above_geoid_m\":").fixed(heights.of(frame), 0, 4);
        }
        if (withAttitude && solution.basePosition().norm() > 0) {
            text.add(",\"heading_deg\":").fixed(Math.toDegrees(solution.heading()), 0, 3);
            text.add(",\"pitch_deg\":").fixed(Math.toDegrees(solution.pitch()), 0, 3);
            text.add(",\"sd_heading_deg\":").fixed(Math.toDegrees(solution.headingSigma()), 0, 3);
            text.add(",\"sd_pitch_deg\":").fixed(Math.toDegrees(solution.pitchSigma()), 0, 3);
        }
        text.add("}}\n").writeTo(out);
    }

    @Override
    public void finish() throws IOException {
        if (started) {
            text.clear().add("]}\n").writeTo(out);
        }
    }
}
