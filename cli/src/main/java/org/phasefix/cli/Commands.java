package org.phasefix.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import org.phasefix.cli.command.CrosscheckCommand;
import org.phasefix.cli.command.DemoCommand;
import org.phasefix.cli.command.InspectCommand;
import org.phasefix.cli.command.ResolveCommand;
import org.phasefix.cli.command.SolveCommand;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that picocli reads the flags of, and the help of all. */
@Command(
        name = "phasefix",
        description = "RTK positioning and integer ambiguity resolution.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "  bench       Run the benchmarks beside RTKLIB (from a checkout).",
            "",
            "Examples:",
            "  phasefix demo",
            "  phasefix solve -o track.pos rover.obs base.obs broadcast.nav",
            "  phasefix solve --help",
            "  source <(phasefix completion)",
            "",
            "Exit codes: 0 success, 1 no solution or a disagreement, 2 wrong command line,",
            "3 unusable file or library, 70 internal error."
        })
final class Commands implements Callable<Integer> {
    private static final List<String> NAMES =
            List.of("demo", "solve", "resolve", "inspect", "crosscheck", "completion");

    private final Console console;

    @Option(
            names = {"-?", "-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version and the back end in use.")
    private boolean version;

    Commands(Console console) {
        this.console = console;
    }

    /** Returns the exit code. {@code failed} reports a failure, and gives its code. */
    int run(ToIntFunction<Throwable> failed, String... arguments) {
        CommandLine line = commandLine(arguments.length > 0 ? arguments[0] : "");
        line.setParameterExceptionHandler((problem, given) -> failed.applyAsInt(Failure.usage(problem.getMessage()
                + "; see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'")));
        line.setExecutionExceptionHandler((problem, command, parsed) -> failed.applyAsInt(problem));
        return line.execute(arguments);
    }

    void printHelp(String command) {
        CommandLine line = commandLine(command);
        Objects.requireNonNull(line.getSubcommands().get(command)).usage(line.getOut());
    }

    @Override
    public Integer call() {
        if (!version) {
            throw Failure.usage("give a command: " + String.join(", ", NAMES) + " or bench; see 'phasefix --help'");
        }
        Main.printVersion(console.out());
        return 0;
    }

    /** Reading a command's annotations takes time, so only the one that is named is set up. */
    private CommandLine commandLine(String first) {
        CommandLine line = new CommandLine(this);
        for (String name : NAMES.contains(first) ? List.of(first) : NAMES) {
            line.addSubcommand(name, command(name));
        }
        return line.setPosixClusteredShortOptionsAllowed(false)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8));
    }

    private Object command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand(console);
            case "solve" -> SolveHelp.of(new SolveCommand(console).flags());
            case "resolve" -> new ResolveCommand(console);
            case "inspect" -> new InspectCommand(console);
            case "crosscheck" -> new CrosscheckCommand(console);
            default -> new Completion(this);
        };
    }

    @Command(description = "Print a completion script for bash and zsh.")
    private record Completion(Commands commands) implements Runnable {
        @Override
        public void run() {
            commands.console.out().print(AutoComplete.bash("phasefix", commands.commandLine("")));
        }
    }
}
