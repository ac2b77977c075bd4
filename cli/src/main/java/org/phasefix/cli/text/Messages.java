package org.phasefix.cli.text;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.live.Address;

/** Writes to standard error. */
public final class Messages implements Warnings {
    private static final int MOST_SHOWN = 20;

    private final PrintStream err;
    private final List<String> held = new ArrayList<>();
    private boolean holding;
    private int damaged;
    private boolean progressShown;

    public Messages(PrintStream err) {
        this.err = err;
    }

    /** Control characters from an input file must not reach a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) ? '?' : (char) c));
        return shown.toString();
    }

    @Override
    public synchronized void warn(String message) {
        say("phasefix: warning: " + message);
    }

    @Override
    public synchronized void damaged(String message) {
        if (++damaged <= MOST_SHOWN) {
            say("phasefix: warning: " + message);
        }
    }

    public synchronized void reportDamage() {
        if (damaged > 0) {
            say("phasefix: " + damaged + " damaged record" + (damaged == 1 ? "" : "s") + " skipped"
                    + (damaged > MOST_SHOWN ? ", of which the first " + MOST_SHOWN + " are shown" : ""));
        }
    }

    public synchronized void say(String line) {
        clearProgress();
        held.add(printable(Address.withoutSecrets(line)));
        if (!holding) {
            release(true);
        }
    }

    /** Keeps the lines to come back, until {@link #release}. */
    public synchronized void hold() {
        holding = true;
    }

    public synchronized void release(boolean shown) {
        for (String line : shown ? held : List.<String>of()) {
            err.println(line);
        }
        held.clear();
        holding = false;
    }

    /** Shows a line that the next one replaces. */
    public synchronized void showProgress(String line) {
        err.print("\r" + line + "\u001B[K\r"); // a solution on the same terminal then writes over it
        err.flush();
        progressShown = true;
    }

    public synchronized void clearProgress() {
        if (progressShown) {
            err.print("\r\u001B[K");
            progressShown = false;
        }
    }
}
