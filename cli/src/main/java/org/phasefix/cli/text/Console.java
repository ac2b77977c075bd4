package org.phasefix.cli.text;

import java.io.PrintStream;
import java.util.function.LongConsumer;

/** Where a command's results go, where its messages go, and who is told how many signals its job will solve. */
public record Console(PrintStream out, Messages messages, LongConsumer size) {}
