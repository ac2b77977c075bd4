package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Writes a table for spreadsheets and GIS. It holds only numbers and fixed words, never text from an input. */
final class CsvWriter implements SolutionWriter {
    private static final String COLUMNS = "latitude_deg,longitude_deg,height_m,quality,satellites,x_m,y_m,z_m,"
            + "east_m,north_m,up_m,sd_east_m,sd_north_m,sd_up_m,"
            + "v_east_mps,v_north_mps,v_up_mps,heading_deg,age_s,ratio,obstacle,"
            + "protection_horizontal_m,protection_vertical_m,failure_probability";

    private final OutputStream out;
    private final Heights heights;
    private final TimeColumn time;
    private final TextBuffer text = new TextBuffer();
    private final LocalFrame frame = new LocalFrame();
    private final LocalCovariance covariance = new LocalCovariance();
    private final Vector3 velocity = new Vector3();
    private final boolean withAttitude;
    private boolean needsHeader;

    CsvWriter(Settings settings, Heights heights, OutputStream out) {
        this.heights = heights;
        this.out = out;
        time = new TimeColumn(settings);
        withAttitude = settings.get(Option.MODE) == Mode.MOVING_BASE;
        needsHeader = settings.get(JobOption.HEADER);
    }

    @Override
    public void write(Solution solution) throws IOException {
        text.clear();
        if (needsHeader) {
            text.add("time_")
                    .add(time.system.name().toLowerCase(Locale.ROOT))
                    .add(',')
                    .add(COLUMNS)
                    .add(heights.geoid() == null ? "" : ",geoid_separation_m")
                    .add(withAttitude ? ",pitch_deg,sd_heading_deg,sd_pitch_deg\n" : "\n");
            needsHeader = false;
        }
        frame.moveTo(solution.position());
        time.calendar(solution.time(), '-', 'T', text);
        text.add(',').fixed(Math.toDegrees(frame.latitude()), 0, 9);
        text.add(',').fixed(Math.toDegrees(frame.longitude()), 0, 9).add(',').fixed(heights.of(frame), 0, 4);
        text.add(',').add(solution.quality().name()).add(',').integer(solution.satellites(), 0);
        boolean relative = solution.basePosition().norm() > 0;
        addVector(solution.position(), true);
        addVector(solution.baseline(), relative);
        covariance.load(solution, false, frame);
        for (int axis = 0; axis < 3; axis++) {
            text.add(',').fixed(covariance.root(axis, axis), 0, 4);
        }
        addVector(frame.toLocal(solution.velocity(), velocity), solution.hasVelocity());
        addAngle(solution.heading(), relative);
        text.add(',')
                .fixed(solution.age(), 0, 2)
                .add(',')
                .fixed(Math.min(solution.ratio(), 999.9), 0, 1)
                .add(',');
        text.add(solution.obstacle() == Obstacle.NONE ? "" : solution.obstacle().name());
        text.add(',').fixed(solution.horizontalProtection(), 0, 4);
        text.add(',').fixed(solution.verticalProtection(), 0, 4).add(',');
        if (solution.quality() == Quality.FIXED) {
            text.fixed(solution.failureProbability(), 0, 9);
        }
        if (heights.geoid() != null) {
            text.add(',').fixed(frame.height() - heights.of(frame), 0, 4);
        }
        if (withAttitude) {
            addAngle(solution.pitch(), relative);
            addAngle(solution.headingSigma(), relative);
            addAngle(solution.pitchSigma(), relative);
        }
        text.add('\n').writeTo(out);
    }

    private void addAngle(double radians, boolean known) {
        text.add(',');
        if (known) {
            text.fixed(Math.toDegrees(radians), 0, 3);
        }
    }

    private void addVector(Vector3 vector, boolean known) {
        for (int axis = 0; axis < 3; axis++) {
            text.add(',');
            if (known) {
                text.fixed(vector.get(axis), 0, 4);
            }
        }
    }
}
