package org.phasefix.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.command.Handover;
import org.phasefix.cli.command.Interrupt;
import org.phasefix.cli.command.SolveCommand;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.Messages;
import org.phasefix.job.JobException;
import org.phasefix.job.run.Runner;

/** The {@code phasefix} command: results go to standard output, and messages to standard error. */
public final class Main {
    private final Console console;

    private Main(Console console) {
        this.console = console;
    }

    public static void main(String[] arguments) {
        // Spares picocli its search for classes that no flag here needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        // Results are UTF-8 in any locale, so that saved options and JSON lose no character.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        int exitCode;
        try (Interrupt _ = arguments.length > 0 && arguments[0].equals("solve") ? Interrupt.install() : null) {
            exitCode = Handover.run(out, System.err, List.of(arguments), console -> run(console, arguments));
        }
        if (exitCode != 0) { // System.exit sets up the JDK's logging, which takes 8 ms
            System.exit(exitCode);
        }
    }

    /** Runs a command and returns its exit code. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        return run(new Console(out, new Messages(err)), arguments);
    }

    private static int run(Console console, String... arguments) {
        Main main = new Main(console);
        try {
            return main.dispatch(List.of(arguments));
        } catch (IOException | RuntimeException problem) {
            return main.fail(problem);
        } catch (OutOfMemoryError full) {
            return main.fail(Failure.BAD_INPUT, "out of memory; allow more with PHASEFIX_JAVA_OPTS=-Xmx4g");
        } finally {
            console.out().flush();
        }
    }

    static void printVersion(PrintStream out) {
        out.println(Runner.program());
        out.println(
                "back end: " + new BackendFlags().backend(BackendFlags::fastest).name());
        out.println("Java " + Runtime.version());
    }

    /** Setting picocli up takes longer than the JVM's start, so what must be quick goes round it. */
    private int dispatch(List<String> arguments) throws IOException {
        if (arguments.equals(List.of("--version"))) {
            printVersion(console.out());
            return 0;
        } else if (arguments.isEmpty() || !arguments.getFirst().equals("solve")) {
            return new Commands(console).run(this::fail, arguments.toArray(String[]::new));
        }
        SolveCommand solve = new SolveCommand(console);
        if (solve.accept(arguments.subList(1, arguments.size()))) {
            return solve.run();
        }
        new Commands(console).printHelp("solve");
        return 0;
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
        console.messages().say("phasefix: " + message);
        return exitCode;
    }
}
