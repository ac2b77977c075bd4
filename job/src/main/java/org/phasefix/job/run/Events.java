package org.phasefix.job.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Reason;
import org.phasefix.io.text.Names;
import org.phasefix.rtk.Assumption;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.SolutionInterpolator;

/** Gives each event mark a position, once the solutions around it are known. They may come in either order of time. */
final class Events {
    /** A mark may be read this many epochs after its time. */
    private static final int WINDOW = 256;

    private final SolutionInterpolator interpolator;
    private final Pulses pulses;
    private final Book book;
    private final Sink sink;
    private final NavigableMap<Long, Event> waiting = new TreeMap<>();

    /** The times of the marks in the window that have a position, since files that overlap repeat them. */
    private final TreeSet<Long> done = new TreeSet<>();

    /** The latest solutions with a position, in the order in which they came. */
    private final List<Solution> window = new ArrayList<>();

    private final LocalFrame frame = new LocalFrame();
    private final Names outside = new Names();

    /** The arm is east, north and up from the antenna. */
    private record Event(long time, String label, Vector3 arm) {}

    @FunctionalInterface
    interface Sink {
        void accept(String label, Solution solution) throws IOException;
    }

    Events(Mode mode, Pulses pulses, Book book, Sink sink) {
        this.book = book;
        this.pulses = pulses;
        interpolator = new SolutionInterpolator(mode);
        this.sink = sink;
    }

    /** A mark without a label is numbered, whether or not it will have a position, so that it matches its photo. */
    void add(long time, Mark mark) {
        if (!pulses.accepts(mark)) {
            book.drop(Reasons.OTHER_PULSE, 1);
        } else if (done.contains(time) || waiting.containsKey(time)) {
            book.drop(Reason.REPEATED, 1);
        } else {
            waiting.put(
                    time,
                    new Event(
                            time,
                            mark.label().isEmpty() ? String.valueOf(pulses.number(mark)) : mark.label(),
                            new Vector3(mark.east(), mark.north(), mark.up())));
        }
    }

    void add(Solution solution) throws IOException {
        if (solution.discrepancy(Assumption.TIME_FORWARD) > 0) {
            window.clear();
        }
        if (solution.quality() == Quality.NONE) {
            return;
        }
        if (window.size() == WINDOW) {
            window.subList(0, WINDOW / 4).clear();
        }
        window.add(solution.copy());
        if (!waiting.isEmpty() && window.size() > 2) {
            locateUpTo(window.get(window.size() - 2).time()); // the last one only lends its neighbour a velocity
        }
    }

    /** Returns the marks that the solutions do not reach. */
    Names finish() throws IOException {
        if (window.size() > 1) {
            locateUpTo(window.getLast().time());
        }
        waiting.values().forEach(this::lose);
        return outside;
    }

    private void lose(Event event) {
        outside.add(event.label);
        book.drop(Reasons.NO_SOLUTION, 1);
    }

    private void locateUpTo(long time) throws IOException {
        boolean forward = window.getFirst().time() < window.getLast().time();
        Map<Long, Event> due = forward
                ? waiting.headMap(time, true)
                : waiting.tailMap(time, true).descendingMap();
        for (Event event : due.values()) {
            Solution solution = interpolator.at(event.time, forward ? window : window.reversed());
            if (solution == null) {
                lose(event);
                continue;
            }
            solution.baseline().addScaled(1, event.arm);
            solution.position().addScaled(1, frame.moveTo(solution.position()).fromLocal(event.arm, new Vector3()));
            sink.accept(event.label, solution);
            done.add(event.time);
        }
        due.clear();
        done.headSet(window.getFirst().time()).clear();
    }
}
