package org.phasefix.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.phasefix.cli.command.Command;
import org.phasefix.cli.flags.FlagTable;

/** Writes the help and the completion script from the commands' tables of flags. */
final class Help {
    private static final int WIDTH = 100;
    private static final int FLAG_COLUMN = 30;
    private static final int COMMAND_COLUMN = 16;

    private Help() {}

    static void ofProgram(Map<String, Command> commands, PrintStream out) {
        out.println("Usage: phasefix COMMAND [FLAGS]");
        out.println("RTK positioning and integer ambiguity resolution.\n");
        commands.forEach((name, command) ->
                row("  " + name, COMMAND_COLUMN, command.about().purpose(), out));
        row("  completion", COMMAND_COLUMN, "Print a completion script for bash and zsh.", out);
        row("  bench", COMMAND_COLUMN, "Run the benchmarks beside RTKLIB (from a checkout).", out);
        out.print("""

                  -?, -h, --help   Show this help.
                  -V, --version    Show the version and the back end in use.

                Examples:
                  phasefix demo
                  phasefix solve -o track.pos rover.obs base.obs broadcast.nav
                  phasefix solve --help
                  source <(phasefix completion)

                Exit codes: 0 success, 1 no solution or a disagreement, 2 wrong command line,
                3 unusable file or library, 70 internal error.
                """);
    }

    static void ofCommand(String name, Command.About about, FlagTable table, PrintStream out) {
        out.println(("Usage: phasefix " + name + " [FLAGS] " + about.operands()).strip());
        row("", 0, about.purpose() + " " + about.details(), out);
        out.println();
        for (FlagTable.Flag flag : table.flags()) {
            row("  " + String.join(", ", flag.names()) + " " + flag.label(), FLAG_COLUMN, flag.description(), out);
        }
        out.println("\nExamples:");
        about.examples().forEach(example -> out.println(("  phasefix " + name + " " + example).stripTrailing()));
    }

    /** What is no command and no flag is left to the shell, which completes files. */
    static void completion(Map<String, FlagTable> tables, PrintStream out) {
        out.print("""
                if [ -n "${ZSH_VERSION:-}" ]; then
                  autoload -U +X compinit bashcompinit && compinit && bashcompinit
                fi
                _phasefix() {
                  local word=${COMP_WORDS[COMP_CWORD]} choices=
                  case "$COMP_CWORD:${COMP_WORDS[1]}:$word" in
                """);
        out.println(
                "    1:*) choices='" + String.join(" ", tables.keySet()) + " completion bench --help --version' ;;");
        tables.forEach((name, table) -> out.println("    *:" + name + ":-*) choices='"
                + table.flags().stream()
                        .map(FlagTable.Flag::names)
                        .flatMap(List::stream)
                        .filter(flag -> !flag.equals("-?"))
                        .collect(Collectors.joining(" "))
                + "' ;;"));
        out.print("""
                  esac
                  COMPREPLY=($(compgen -W "$choices" -- "$word"))
                }
                complete -F _phasefix -o default phasefix
                """);
    }

    /** Writes a head, and beside it a text that is wrapped at its column. */
    private static void row(String head, int column, String text, PrintStream out) {
        StringBuilder line = new StringBuilder(head);
        for (String word : text.strip().split(" ", -1)) {
            boolean crowded = line.length() == head.length() && column > 0 && head.length() >= column;
            if (crowded || line.length() + word.length() >= WIDTH) {
                out.println(line.toString().stripTrailing());
                line.setLength(0);
            }
            line.repeat(' ', Math.max(0, column - line.length())).append(word).append(' ');
        }
        out.println(line.toString().stripTrailing());
    }
}
