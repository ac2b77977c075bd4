package org.phasefix.job.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.input.Mark;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.CameraWriter;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.output.PointWriter;
import org.phasefix.io.output.PosWriter;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.text.Names;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Finds the positions of the rover's events and occupations, and writes them beside the output. */
final class MarkedPlaces {
    private final Settings settings;
    private final Outputs outputs;
    private final PosWriter.Origin origin;
    private final RoverNotes notes;
    private final Ledger ledger;
    private final Notices notices;
    private final Pulses pulses;
    private final Events events;
    private final Occupations occupations;
    private final long shutterDelay;

    /** A file of exposures or of occupations takes the place of the rover's own marks of that kind. */
    private final boolean eventsAreGiven;

    private final boolean staysAreGiven;
    private final LocalFrame frame = new LocalFrame();
    private @Nullable SolutionWriter eventWriter;
    private @Nullable CameraWriter cameraWriter;
    private final Names offGrid = new Names();
    private final Names unfixed = new Names();

    MarkedPlaces(
            Settings settings,
            Outputs outputs,
            PosWriter.Origin origin,
            List<Mark> given,
            RoverNotes notes,
            Ledger ledger,
            Notices notices) {
        this.settings = settings.copy();
        this.settings.set(JobOption.NMEA_INTERVAL.key(), "0", notices::warn);
        this.outputs = outputs;
        this.origin = origin;
        this.notes = notes;
        this.ledger = ledger;
        this.notices = notices;
        shutterDelay = GpsTime.nanos(settings.get(JobOption.SHUTTER_DELAY));
        eventsAreGiven = given.stream().anyMatch(mark -> mark.kind() == Mark.Kind.EVENT);
        staysAreGiven = given.stream().anyMatch(mark -> mark.kind() == Mark.Kind.ARRIVAL);
        pulses = new Pulses(settings);
        events = new Events(settings.get(Option.MODE), pulses, ledger.marks, this::writeEvent);
        occupations = new Occupations(
                !staysAreGiven && settings.vector(JobOption.ROVER.offset()).norm() > 0, ledger.occupations);
        given.forEach(mark -> take(mark, false));
    }

    void add(Solution solution) throws IOException {
        takeMarks();
        events.add(solution);
        occupations.add(solution, notes.appliedHeight(solution.time()));
    }

    void finish() throws IOException {
        takeMarks();
        events.finish().warn(notices, "event marks outside the solutions' span have no position");
        offGrid.warn(notices, "event marks outside the geoid's grid have no position");
        unfixed.warn(notices, "event marks have no fixed position, for want of a fix or of epochs near them");
        pulses.report(notices);
        if (eventWriter != null) {
            eventWriter.finish();
        }
        List<PointWriter.Point> points = occupations.points(notices);
        if (!points.isEmpty()) {
            PointWriter writer = new PointWriter(settings, origin.heights(), open("_points", ".csv", "occupations"));
            for (PointWriter.Point point : points) {
                writer.write(point);
                if (point.used() > 0) {
                    notices.point(point.name(), point.position());
                }
            }
        }
    }

    private void takeMarks() {
        for (Mark mark : notes.marks) {
            take(mark, mark.kind() == Mark.Kind.EVENT ? eventsAreGiven : staysAreGiven);
        }
        notes.marks.clear();
    }

    private void take(Mark mark, boolean replaced) {
        Book book = mark.kind() == Mark.Kind.EVENT ? ledger.marks : ledger.occupations;
        int count = mark.kind() == Mark.Kind.DEPARTURE ? 0 : 1;
        book.receive(count);
        if (replaced) {
            book.drop(Reasons.REPLACED, count);
        } else {
            add(mark);
        }
    }

    private void add(Mark mark) {
        if (mark.kind() == Mark.Kind.EVENT) {
            events.add(mark.time() + shutterDelay, mark);
            return;
        }
        if (mark.kind() == Mark.Kind.DEPARTURE && !staysAreGiven && settings.get(Option.MODE) == Mode.STATIC) {
            notices.warn("the rover's data say that it moves, but the mode is static");
        }
        occupations.add(mark);
    }

    private void writeEvent(String label, Solution solution) throws IOException {
        if (Double.isNaN(origin.heights().of(frame.moveTo(solution.position())))) {
            offGrid.add(label);
            ledger.marks.drop(Reasons.OFF_GRID, 1);
            return;
        }
        ledger.marks.use(1);
        Mode mode = settings.get(Option.MODE);
        if (solution.quality() != Quality.FIXED && mode != Mode.SINGLE && mode != Mode.DGPS) {
            unfixed.add(label);
        }
        if (eventWriter == null || cameraWriter == null) {
            eventWriter = SolutionWriter.of(settings, origin, open("_events", "", "event marks"));
            cameraWriter = new CameraWriter(settings, origin.heights(), open("_cameras", ".csv", "event marks"));
        }
        eventWriter.write(solution);
        cameraWriter.write(label, solution);
        notices.event(label, solution);
    }

    private OutputStream open(String tag, String extension, String what) throws IOException {
        OutputFile file = outputs.tagged(tag, extension);
        if (file == null) {
            notices.warn("the " + what + " are not written, since their file is named after the output file"
                    + " and there is none");
        }
        return file == null ? OutputStream.nullOutputStream() : file.stream();
    }
}
