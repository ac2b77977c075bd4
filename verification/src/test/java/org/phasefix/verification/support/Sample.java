package org.phasefix.verification.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.phasefix.cli.command.SimulatedFiles;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Simulator;

/** A simulated drive of 40 epochs as RINEX files, written once, and copies of them with changes. */
public final class Sample {
    public static final int EPOCHS = 40;
    public static final Scenario SCENARIO = scenario(scenario -> {});
    private static final Path FOLDER = folder();
    public static final SimulatedFiles FILES = write(SCENARIO);

    private Sample() {}

    public static Scenario scenario(Consumer<Scenario> change) {
        Scenario scenario = new Scenario();
        scenario.epochs = EPOCHS;
        change.accept(scenario);
        return scenario;
    }

    public static SimulatedFiles write(Scenario scenario) {
        try {
            return SimulatedFiles.write(scenario, Files.createTempDirectory(FOLDER, "files"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Run solve(Object... flags) {
        return Run.phasefix("solve", List.of(flags), FILES.names());
    }

    /** Returns the solutions of the given inputs, without the header that names them. */
    public static String solutions(Object... arguments) {
        return Run.phasefix("solve", "--set", "out-outhead=off", List.of(arguments))
                .output();
    }

    public static String text(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Saves text, a byte for each character, in a folder of its own. */
    public static Path save(String name, String text) {
        return save(name, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public static Path save(String name, byte[] bytes) {
        try {
            return Files.write(Files.createTempDirectory(FOLDER, "copy").resolve(name), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns a RINEX header line. */
    public static String header(String content, String label) {
        return String.format("%-60s%s\n", content, label);
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream packed = new java.util.zip.GZIPOutputStream(out)) {
            packed.write(bytes);
        }
        return out.toByteArray();
    }

    /** Returns the simulated rover's ECEF position at an epoch. */
    public static Vector3 truth(int epoch) {
        Vector3 position = new Vector3();
        new Simulator(SCENARIO).rover().truth(epoch, position);
        return position;
    }

    private static Path folder() {
        try {
            return Files.createDirectories(Path.of("target", "samples")).toAbsolutePath();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
