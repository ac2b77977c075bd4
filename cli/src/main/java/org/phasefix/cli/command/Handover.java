package org.phasefix.cli.command;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.Messages;

/**
 * Lets a job find out that it is long. The launcher starts a solve on files in a JVM with the quick compiler only,
 * which takes a third off a short run and slows a long one several times. That JVM holds back what it prints while it
 * watches its own progress. If much is left, it starts the job again in a JVM with the optimising compiler.
 */
public final class Handover implements DoubleConsumer {
    /** Names the launcher, in a JVM that it has set up for a short run. */
    private static final String LAUNCHER = "phasefix.launcher";

    /** Tells the launcher that the run is long. */
    private static final String LONG_RUN = "PHASEFIX_LONG_RUN";

    /** Progress is reported ten times a second, and the first reports are of code that is not yet compiled. */
    private static final int REPORTS = 4;

    /** The optimising compiler takes about this long to win back a new start, in nanoseconds. */
    private static final double BREAK_EVEN = 3e9;

    /** So many bytes of input are a long run in any format. */
    private static final long LONG_INPUT = 40_000_000;

    /** Ends the short run, which closes its files and leaves none. */
    private static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final class Held extends OutputStream {
        private final PrintStream target;
        private @Nullable ByteArrayOutputStream held = new ByteArrayOutputStream();

        Held(PrintStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int count) {
            if (held == null) {
                target.write(bytes, offset, count);
            } else {
                held.write(bytes, offset, count);
            }
        }

        @Override
        public void flush() throws IOException {
            if (target.checkError()) {
                throw new IOException("the stream is closed");
            }
        }

        synchronized void release() {
            if (held != null) {
                target.write(held.toByteArray(), 0, held.size());
                held = null;
            }
        }
    }

    private final Held out;
    private final Held err;
    private int reports;
    private long startedAt;
    private double startShare;
    private boolean tooLong;

    private Handover(PrintStream out, PrintStream err) {
        this.out = new Held(out);
        this.err = new Held(err);
    }

    /** Runs the command here or, if the launcher allows it and the job is long, in another JVM, for its exit code. */
    public static int run(PrintStream out, PrintStream err, List<String> arguments, ToIntFunction<Console> command) {
        String launcher = System.getProperty(LAUNCHER, "");
        if (launcher.isEmpty()) {
            return command.applyAsInt(new Console(out, new Messages(err)));
        }
        long bytes = 0;
        for (String argument : arguments) {
            bytes += new File(argument).length();
        }
        if (bytes < LONG_INPUT) {
            Handover trial = new Handover(out, err);
            int exitCode = command.applyAsInt(new Console(
                    new PrintStream(trial.out, true, StandardCharsets.UTF_8),
                    new Messages(new PrintStream(trial.err, true, err.charset())),
                    trial));
            if (!trial.tooLong) {
                trial.release();
                return exitCode;
            }
        }
        return relaunch(launcher, arguments, new Messages(err));
    }

    static boolean isLongRun() {
        return !System.getenv().getOrDefault(LONG_RUN, "").isEmpty();
    }

    /** Takes the share of the job that is done. */
    @Override
    public void accept(double share) {
        if (++reports == 1) {
            startedAt = System.nanoTime();
            startShare = share;
        } else if (reports == REPORTS) {
            tooLong = (System.nanoTime() - startedAt) * (1 - share) > BREAK_EVEN * (share - startShare);
            if (tooLong) {
                throw new TooLong();
            }
            release();
        }
    }

    private void release() {
        out.release();
        err.release();
    }

    /** An interrupt is passed on, and the other JVM then finishes in its own way. */
    private static int relaunch(String launcher, List<String> arguments, Messages messages) {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(List.of("bash", launcher))).inheritIO();
        builder.command().addAll(arguments);
        builder.environment().put(LONG_RUN, "1");
        try {
            Process process = builder.start();
            try {
                return process.waitFor();
            } catch (InterruptedException stop) {
                process.destroy();
                return process.onExit().join().exitValue();
            }
        } catch (IOException failure) {
            messages.say("phasefix: " + failure.getMessage() + "; run it with " + LONG_RUN + "=1");
            return Failure.INTERNAL;
        }
    }
}
