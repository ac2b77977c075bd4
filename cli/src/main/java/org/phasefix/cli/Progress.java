package org.phasefix.cli;

import java.util.function.DoubleSupplier;
import org.phasefix.gnss.GpsTime;
import org.phasefix.rtk.Solution;

/** A progress bar, shown only where the launcher found standard error to be a terminal. */
final class Progress {
    private static final long PERIOD = 100_000_000;
    private static final int WIDTH = 30;

    private final boolean enabled = Boolean.getBoolean("phasefix.terminal");
    private final Messages messages;
    private DoubleSupplier share = () -> Double.NaN;
    private long shownAt = System.nanoTime();

    Progress(Messages messages) {
        this.messages = messages;
    }

    /** Takes what tells the share of the work done; NaN if that is not known. */
    void measureBy(DoubleSupplier done) {
        share = done;
    }

    void update(Solution solution) {
        if (!enabled || System.nanoTime() - shownAt < PERIOD) {
            return;
        }
        shownAt = System.nanoTime();
        double done = Math.min(share.getAsDouble(), 1);
        int filled = (int) (done * WIDTH);
        String bar = Double.isNaN(done)
                ? ""
                : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * done) + "%  ";
        messages.showProgress(bar + GpsTime.format(solution.time()) + "  " + solution.quality());
    }
}
