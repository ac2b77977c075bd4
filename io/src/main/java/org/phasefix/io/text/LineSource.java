package org.phasefix.io.text;

import java.io.IOException;
import org.phasefix.io.InputException;

/** The lines of a file, one at a time, with one line of push-back. */
public abstract class LineSource {
    protected final Line line = new Line();
    private final String name;
    private final Warnings warnings;
    private boolean pushedBack;

    protected LineSource(String name, Warnings warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    /** Fills {@link #line} with the next line; false at the end. */
    protected abstract boolean fill() throws IOException;

    /** Says whether the present line had its line ending. A last line without one may have been cut off. */
    public boolean isTerminated() {
        return true;
    }

    /** Moves to the next line; false at the end. */
    public final boolean advance() throws IOException {
        boolean again = pushedBack;
        pushedBack = false;
        return again || fill();
    }

    /** Moves to the next line that is not blank; false at the end. */
    public final boolean advancePastBlanks() throws IOException {
        while (advance()) {
            if (line.length() > 0) {
                return true;
            }
        }
        return false;
    }

    /** Makes the next {@link #advance} stay on this line. */
    public final void pushBack() {
        pushedBack = true;
    }

    /** Returns the present line. It is always the same object. */
    public final Line line() {
        return line;
    }

    public final String name() {
        return name;
    }

    public final Warnings warnings() {
        return warnings;
    }

    /** Reports that the record at a line was lost. */
    public final void damaged(long lineNumber, BadRecord cause) {
        warnings.damaged(name + ":" + lineNumber + ": " + cause.getMessage() + "; record skipped");
    }

    public final void damaged(BadRecord cause) {
        damaged(line.number(), cause);
    }

    /** Returns the error that ends the reading at the present line. */
    public final InputException refusal(String cause) {
        return new InputException(name + ":" + line.number() + ": " + cause);
    }
}
