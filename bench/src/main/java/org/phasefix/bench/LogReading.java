package org.phasefix.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.GnssFiles;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Source;
import org.phasefix.io.text.Warnings;

/**
 * Reading a receiver's log, beside {@code convbin} asked for its ephemerides only, so that it writes next to nothing.
 */
final class LogReading {
    private static final long WARM_NANOS = 3_000_000_000L;
    private static final int ROUNDS = 15;

    private LogReading() {}

    static void print(Path log, PrintStream out) throws IOException {
        Path folder = Files.createTempDirectory("phasefix-log");
        Path plain = folder.resolve("log");
        Path orbits = folder.resolve("nav");
        try (Input input = Source.of(log).open(Warnings.IGNORED)) {
            if (input.kind() != Kind.UBX && input.kind() != Kind.SBF) {
                throw input.wrongKind("UBX or SBF");
            }
            long bytes = Files.copy(input.stream(), plain);
            for (long spent = 0; spent < WARM_NANOS; ) {
                spent += read(plain);
            }
            long[] ours = new long[ROUNDS];
            long[] theirs = new long[ROUNDS];
            for (int i = 0; i < ROUNDS; i++) {
                ours[i] = read(plain);
                theirs[i] = PeerProcess.run(List.of(
                                "convbin", "-r", input.kind().label(), "-n", orbits.toString(), plain.toString()))
                        .nanos();
            }
            Arrays.sort(ours);
            Arrays.sort(theirs);
            out.printf(
                    Locale.ROOT,
                    "%d bytes in a median of %.1f ms; convbin %.1f ms, %.1fx%n",
                    bytes,
                    ours[ROUNDS / 2] / 1e6,
                    theirs[ROUNDS / 2] / 1e6,
                    (double) theirs[ROUNDS / 2] / ours[ROUNDS / 2]);
        } finally {
            for (Path file : List.of(plain, orbits, folder)) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static long read(Path log) throws IOException {
        long start = System.nanoTime();
        ObservationEpoch epoch = new ObservationEpoch();
        long rows = 0;
        try (GnssFiles.Observations epochs = GnssFiles.openObservations(log, new Navigation(), warning -> {})) {
            while (epochs.read(epoch)) {
                rows += epoch.size();
            }
        }
        if (rows == 0) {
            throw new InputException(log + ": it holds no observations");
        }
        return System.nanoTime() - start;
    }
}
