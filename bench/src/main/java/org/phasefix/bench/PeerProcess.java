package org.phasefix.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.phasefix.io.InputException;

/** One timed run of {@code rnx2rtkp}, with the count of its solutions: a run that gives up on epochs looks fast. */
record PeerProcess(long nanos, long solutions) {
    static PeerProcess run(List<String> command) throws IOException {
        Path output = Files.createTempFile("phasefix-peer", ".pos");
        try {
            long start = System.nanoTime();
            int exitCode = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            long nanos = System.nanoTime() - start;
            if (exitCode != 0) {
                throw new InputException(command.getFirst() + " ended with exit code " + exitCode);
            }
            try (Stream<String> lines = Files.lines(output, StandardCharsets.ISO_8859_1)) {
                return new PeerProcess(
                        nanos, lines.filter(line -> !line.startsWith("%")).count());
            }
        } catch (InterruptedException stop) {
            throw new InputException("interrupted", stop);
        } finally {
            Files.delete(output);
        }
    }
}
