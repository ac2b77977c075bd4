package org.phasefix.cli.text;

import java.util.Locale;
import java.util.function.LongConsumer;
import org.phasefix.gnss.GpsTime;
import org.phasefix.job.JobListener;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Shows a run's warnings, and a progress bar where the launcher found standard error to be a terminal. */
public final class RunMessages implements JobListener {
    private static final int WIDTH = 30;

    private final boolean showsProgress = Boolean.getBoolean("phasefix.terminal");
    private final Messages messages;
    private final LongConsumer size;

    public RunMessages(Console console) {
        messages = console.messages();
        size = console.size();
    }

    @Override
    public void warning(String message) {
        messages.warn(message);
    }

    @Override
    public void damagedRecord(String message) {
        messages.damaged(message);
    }

    @Override
    public void planned(long signals) {
        size.accept(signals);
    }

    @Override
    public void progress(double share, Solution latest) {
        if (!showsProgress) {
            return;
        }
        int filled = (int) (share * WIDTH);
        String bar = Double.isNaN(share)
                ? ""
                : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%  ";
        messages.showProgress(bar + GpsTime.format(latest.time()) + "  " + latest.quality() + "  " + latest.satellites()
                + " satellites"
                + (Double.isNaN(share) && latest.quality().compareTo(Quality.DGPS) <= 0
                        ? String.format(Locale.ROOT, "  age %.1f s", latest.age())
                        : ""));
    }
}
