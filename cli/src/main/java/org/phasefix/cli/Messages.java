package org.phasefix.cli;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.phasefix.io.text.Warnings;

/** Writes to standard error. Each warning appears once, however often its file is read. */
final class Messages implements Warnings {
    private static final int MOST_SHOWN = 20;
    private static final int MOST_REMEMBERED = 20_000;

    private final PrintStream err;
    private final Set<String> seen = new HashSet<>();
    private int damaged;
    private boolean progressShown;

    Messages(PrintStream err) {
        this.err = err;
    }

    /** Control characters from an input file must not reach a terminal. */
    static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) ? '?' : (char) c));
        return shown.toString();
    }

    @Override
    public synchronized void warn(String message) {
        if (isNew(message)) {
            say("phasefix: warning: " + message);
        }
    }

    @Override
    public synchronized void damaged(String message) {
        if (isNew(message) && ++damaged <= MOST_SHOWN) {
            say("phasefix: warning: " + message);
        }
    }

    synchronized void reportDamage() {
        if (damaged > 0) {
            say("phasefix: " + damaged + " damaged record" + (damaged == 1 ? "" : "s") + " skipped"
                    + (damaged > MOST_SHOWN ? ", of which the first " + MOST_SHOWN + " are shown" : ""));
        }
    }

    synchronized void say(String line) {
        clearProgress();
        err.println(printable(line));
    }

    /** Shows a line that the next one replaces. */
    synchronized void showProgress(String line) {
        err.print("\r" + line + "\u001B[K");
        err.flush();
        progressShown = true;
    }

    synchronized void clearProgress() {
        if (progressShown) {
            err.print("\r\u001B[K");
            progressShown = false;
        }
    }

    private boolean isNew(String message) {
        return seen.size() < MOST_REMEMBERED ? seen.add(message) : !seen.contains(message);
    }
}
