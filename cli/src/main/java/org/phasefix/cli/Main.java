package org.phasefix.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.command.CrosscheckCommand;
import org.phasefix.cli.command.DemoCommand;
import org.phasefix.cli.command.InspectCommand;
import org.phasefix.cli.command.Interrupt;
import org.phasefix.cli.command.ResolveCommand;
import org.phasefix.cli.command.SolveCommand;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.SettingFlags;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.Messages;
import org.phasefix.job.JobException;
import org.phasefix.job.run.Runner;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code phasefix} command: results go to standard output, and messages to standard error. */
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
public final class Main implements Callable<Integer> {
    private static final List<String> COMMANDS =
            List.of("demo", "solve", "resolve", "inspect", "crosscheck", "completion");

    private final PrintStream out;
    private final Messages messages;

    @Option(
            names = {"-?", "-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version and the back end in use.")
    private boolean version;

    private Main(PrintStream out, PrintStream err) {
        this.out = out;
        messages = new Messages(err);
    }

    public static void main(String[] arguments) {
        // Spares picocli its search for classes that no flag here needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        // Results are UTF-8 in any locale, so that saved options and JSON lose no character.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        int exitCode;
        try (Interrupt _ = arguments.length > 0 && arguments[0].equals("solve") ? Interrupt.install() : null) {
            exitCode = run(out, System.err, arguments);
        }
        System.exit(exitCode);
    }

    /** Runs a command and returns its exit code. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        Main main = new Main(out, err);
        CommandLine line = main.commandLine(arguments.length > 0 ? arguments[0] : "");
        line.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
        line.setErr(new PrintWriter(err, true, StandardCharsets.UTF_8));
        line.setParameterExceptionHandler((problem, given) -> main.fail(Failure.USAGE, advise(problem)));
        line.setExecutionExceptionHandler((problem, command, parsed) -> main.fail(problem));
        try {
            return line.execute(SettingFlags.joinBaseline(arguments));
        } catch (OutOfMemoryError full) {
            return main.fail(Failure.BAD_INPUT, "out of memory; allow more with PHASEFIX_JAVA_OPTS=-Xmx4g");
        } finally {
            out.flush();
        }
    }

    @Override
    public Integer call() {
        if (!version) {
            throw Failure.usage("give a command: " + String.join(", ", COMMANDS) + " or bench; see 'phasefix --help'");
        }
        out.println(Runner.program());
        out.println(
                "back end: " + new BackendFlags().backend(BackendFlags::fastest).name());
        out.println("Java " + Runtime.version());
        return 0;
    }

    /** Reading a command's annotations takes time, so only the one that is named is set up. */
    private CommandLine commandLine(String first) {
        CommandLine line = new CommandLine(this);
        for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        return line.setPosixClusteredShortOptionsAllowed(false)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true);
    }

    private Object command(String name) {
        Console console = new Console(out, messages);
        return switch (name) {
            case "demo" -> new DemoCommand(console);
            case "solve" -> new SolveCommand(console);
            case "resolve" -> new ResolveCommand(console);
            case "inspect" -> new InspectCommand(console);
            case "crosscheck" -> new CrosscheckCommand(console);
            default -> new Completion(this);
        };
    }

    private static String advise(ParameterException problem) {
        return problem.getMessage() + "; see '"
                + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    private int fail(Throwable problem) {
        return switch (problem) {
            case Failure failure -> fail(failure.exitCode, failure.getMessage());
            case JobException failure ->
                fail(
                        failure.kind() == JobException.Kind.NO_SOLUTION ? Failure.NO_RESULT : Failure.USAGE,
                        failure.getMessage());
            case IOException failure -> fail(Failure.BAD_INPUT, failure.getMessage());
            case UncheckedIOException wrapper when wrapper.getCause() != null -> fail(wrapper.getCause());
            case CompletionException wrapper when wrapper.getCause() != null -> fail(wrapper.getCause());
            default ->
                fail(
                        Failure.INTERNAL,
                        "internal error: " + problem + " at "
                                + Stream.of(problem.getStackTrace()).limit(2).toList());
        };
    }

    private int fail(int exitCode, @Nullable String message) {
        messages.say("phasefix: " + message);
        return exitCode;
    }

    @Command(description = "Print a completion script for bash and zsh.")
    private record Completion(Main main) implements Runnable {
        @Override
        public void run() {
            main.out.print(AutoComplete.bash("phasefix", main.commandLine("")));
        }
    }
}
