package org.phasefix.verification.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.phasefix.foreign.Lapack;
import org.phasefix.foreign.Rtklib;
import org.phasefix.kernel.Backend;

/** What a test needs from its machine. Where that is absent the test is skipped, but under CI it fails. */
public final class Needs {
    private Needs() {}

    /** Returns a file or folder of the recorded data, which the variable PHASEFIX_DATA points at. */
    public static Path data(String relative) {
        String folder = System.getenv("PHASEFIX_DATA");
        require(
                folder != null && Files.exists(Path.of(folder, relative)),
                "the recording " + relative + " (set PHASEFIX_DATA)");
        return Path.of(folder, relative);
    }

    public static Rtklib rtklib() {
        return library(Rtklib::find);
    }

    public static Backend lapack() {
        return library(Lapack::find);
    }

    /** Returns the folder of Eigen's headers. */
    public static Path eigen() {
        Path folder = Path.of(System.getenv().getOrDefault("EIGEN_INCLUDE", "/usr/include/eigen3"));
        require(Files.isDirectory(folder), "Eigen (the package libeigen3-dev, or EIGEN_INCLUDE)");
        return folder;
    }

    /** Returns the name of a program that is on the path. */
    public static String program(String name) {
        require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                "the program " + name);
        return name;
    }

    public static void linux() {
        require(System.getProperty("os.name").equals("Linux"), "Linux");
    }

    /** Returns the name of the first that has it: the one on the path, or the system's. */
    public static String pythonWithNumpy() {
        List<String> found = Stream.of("python3", "/usr/bin/python3")
                .filter(python ->
                        Run.program("env", python, "-c", "import numpy").exitCode() == 0)
                .limit(1)
                .toList();
        require(!found.isEmpty(), "Python 3 with NumPy (the package python3-numpy)");
        return found.getFirst();
    }

    private static <T> T library(Supplier<T> load) {
        try {
            return load.get();
        } catch (IllegalStateException absent) {
            require(false, "a library: " + absent.getMessage());
            throw absent;
        }
    }

    private static void require(boolean present, String what) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI lacks " + what);
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }
}
