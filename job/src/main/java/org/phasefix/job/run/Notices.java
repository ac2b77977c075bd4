package org.phasefix.job.run;

import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobListener;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** Passes each warning on once, however often its file is read, and all else in turn with them. */
final class Notices implements Warnings {
    private static final int MOST_REMEMBERED = 20_000;
    private static final long PROGRESS_PERIOD = 100_000_000;

    private final JobListener listener;
    private final Set<String> seen = new HashSet<>();
    private long progressAt = System.nanoTime();

    Notices(JobListener listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void warn(String message) {
        if (isNew(message)) {
            listener.warning(message);
        }
    }

    @Override
    public synchronized void damaged(String message) {
        if (isNew(message)) {
            listener.damagedRecord(message);
        }
    }

    synchronized void planned(long signals) {
        listener.planned(signals);
    }

    synchronized void event(String label, Solution solution) {
        listener.event(label, solution);
    }

    synchronized void point(String name, Vector3 position) {
        listener.point(name, position);
    }

    synchronized void solved(DoubleSupplier share, RtkEngine engine, Solution latest) {
        listener.solved(engine, latest);
        if (System.nanoTime() - progressAt >= PROGRESS_PERIOD) {
            progressAt = System.nanoTime();
            listener.progress(Math.min(share.getAsDouble(), 1), latest);
        }
    }

    private boolean isNew(String message) {
        return seen.size() < MOST_REMEMBERED ? seen.add(message) : !seen.contains(message);
    }
}
