package org.phasefix.cli.text;

import java.io.PrintStream;

/** Where a command's results go, and where its messages go. */
public record Console(PrintStream out, Messages messages) {}
