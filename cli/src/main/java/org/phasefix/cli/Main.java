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
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.Messages;
import org.phasefix.job.JobException;

/** The {@code phasefix} command: results go to standard output, and messages to standard error. */
public final class Main {
    private final Messages messages;

    private Main(Messages messages) {
        this.messages = messages;
    }

    public static void main(String[] arguments) {
        // Results are UTF-8 in any locale, so that saved options and JSON lose no character.
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        int exitCode;
        try (Interrupt _ = arguments.length > 0 && arguments[0].equals("solve") ? Interrupt.install() : null) {
            exitCode = run(out, System.err, arguments);
        }
        if (exitCode != 0) { // System.exit sets up the JDK's logging, which takes 8 ms
            System.exit(exitCode);
        }
    }

    /** Runs a command and returns its exit code. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        Messages messages = new Messages(err);
        Main main = new Main(messages);
        Handover handover = new Handover(messages);
        try {
            handover.start(List.of(arguments));
            return new Commands(new Console(out, messages, handover)).run(List.of(arguments));
        } catch (Handover.Wanted tooLong) {
            return handover.relaunch(List.of(arguments));
        } catch (IOException | RuntimeException problem) {
            return main.fail(problem);
        } catch (OutOfMemoryError full) {
            return main.fail(Failure.BAD_INPUT, "out of memory; allow more with PHASEFIX_JAVA_OPTS=-Xmx4g");
        } finally {
            messages.release(true);
            out.flush();
        }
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
}
