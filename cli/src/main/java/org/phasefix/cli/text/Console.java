package org.phasefix.cli.text;

import java.io.PrintStream;
import java.util.function.DoubleConsumer;

/** Where a command's results go, where its messages go, and who is told the share of its job that is done. */
public record Console(PrintStream out, Messages messages, DoubleConsumer progress) {
    public Console(PrintStream out, Messages messages) {
        this(out, messages, share -> {});
    }
}
