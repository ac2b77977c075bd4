package org.phasefix.cli.command;

import java.io.IOException;
import java.util.List;
import org.phasefix.cli.flags.FlagTable;

/** One of the commands of {@code phasefix}. */
public interface Command {
    /**
     * What the help says of a command.
     *
     * @param operands their names, as in the synopsis
     * @param details what they are
     * @param examples each without the program's and the command's name
     */
    record About(String purpose, String operands, String details, List<String> examples) {}

    About about();

    /** Adds the flags, which act on this command. */
    void declare(FlagTable table);

    /** Takes the arguments that are no flags, and returns the exit code. */
    int run(List<String> operands) throws IOException;
}
