package org.phasefix.job.run;

import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobListener;
import org.phasefix.rtk.Solution;

/** Passes each warning on once, however often its file is read, and progress at a pace that people can follow. */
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

    synchronized void progress(DoubleSupplier share, Solution latest) {
        if (System.nanoTime() - progressAt >= PROGRESS_PERIOD) {
            progressAt = System.nanoTime();
            listener.progress(Math.min(share.getAsDouble(), 1), latest);
        }
    }

    private boolean isNew(String message) {
        return seen.size() < MOST_REMEMBERED ? seen.add(message) : !seen.contains(message);
    }
}
