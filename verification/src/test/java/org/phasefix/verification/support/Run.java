package org.phasefix.verification.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.phasefix.cli.Main;

/** A finished command. */
public record Run(int exitCode, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("phasefix.root", ".."));

    /** Runs the phasefix command in this JVM. Arguments may be paths, numbers or lists. */
    public static Run phasefix(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                words(arguments).toArray(String[]::new));
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Runs a main class of the tests' class path in a new JVM. */
    public static Run java(List<String> flags, Class<?> main, Object... arguments) {
        return program(javaCommand(flags, main, arguments));
    }

    public static List<String> javaCommand(List<String> flags, Class<?> main, Object... arguments) {
        return words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--enable-native-access=ALL-UNNAMED",
                flags,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                words(arguments));
    }

    public static Run program(Object... command) {
        return of(new ProcessBuilder(words(command)));
    }

    public static Run of(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("phasefix", ".out");
            Path err = Files.createTempFile("phasefix", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new AssertionError("it did not end: " + builder.command());
            }
            return new Run(process.exitValue(), take(out), take(err));
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof Collection<?> many
                        ? words(many.toArray()).stream()
                        : Stream.of(argument.toString()))
                .toList();
    }

    /** Returns the standard output of a command that must have succeeded. */
    public String output() {
        assertThat(exitCode).as(err).isZero();
        return out;
    }

    /** Checks that the command failed with one line, and no result. */
    public void assertRefused(int expectedCode, String... causes) {
        assertThat(err.lines()).hasSize(1);
        assertThat(err).startsWith("phasefix: ").contains(causes).doesNotContain("Exception");
        assertThat(out).isEmpty();
        assertThat(exitCode).isEqualTo(expectedCode);
    }

    private static String take(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        Files.delete(file);
        return text;
    }
}
