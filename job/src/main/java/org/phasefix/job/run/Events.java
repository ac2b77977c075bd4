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
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.SolutionInterpolator;

/** Gives each event mark a position, once the solutions around it are known. They may come in either order of time. */
final class Events {
    /** A mark may be read this many epochs after its time. */
    private static final int WINDOW = 256;

    private final SolutionInterpolator interpolator;
    private final Sink sink;
    private final NavigableMap<Long, Mark> waiting = new TreeMap<>();

    /** The times of the marks in the window that have a position, since files that overlap repeat them. */
    private final TreeSet<Long> done = new TreeSet<>();

    /** The latest solutions with a position, in the order in which they came. */
    private final List<Solution> window = new ArrayList<>();

    private final LocalFrame frame = new LocalFrame();
    private long outside;

    @FunctionalInterface
    interface Sink {
        void accept(Mark mark, Solution solution) throws IOException;
    }

    Events(Mode mode, Sink sink) {
        interpolator = new SolutionInterpolator(mode);
        this.sink = sink;
    }

    void add(Mark mark) {
        if (!done.contains(mark.time())) {
            waiting.put(mark.time(), mark);
        }
    }

    void add(Solution solution) throws IOException {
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

    /** Returns the number of marks that the solutions do not reach. */
    long finish() throws IOException {
        if (window.size() > 1) {
            locateUpTo(window.getLast().time());
        }
        return outside + waiting.size();
    }

    private void locateUpTo(long time) throws IOException {
        boolean forward = window.getFirst().time() < window.getLast().time();
        Map<Long, Mark> due = forward
                ? waiting.headMap(time, true)
                : waiting.tailMap(time, true).descendingMap();
        for (Mark mark : due.values()) {
            Solution solution = interpolator.at(mark.time(), forward ? window : window.reversed());
            if (solution == null) {
                outside++;
                continue;
            }
            Vector3 arm = new Vector3(mark.east(), mark.north(), mark.up());
            solution.baseline().addScaled(1, arm);
            solution.position().addScaled(1, frame.moveTo(solution.position()).fromLocal(arm, arm));
            sink.accept(mark, solution);
            done.add(mark.time());
        }
        due.clear();
        done.headSet(window.getFirst().time()).clear();
    }
}
