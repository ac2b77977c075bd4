package org.phasefix.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.kernel.Backend;

/** Which benchmarks run on which problems with which implementations. */
final class Plan {
    private static final int[] SIZES = {6, 12, 24, 40, 64, 128, 256};
    private static final int[] DENSE_SIZES = {12, 24, 64, 128, 256};
    private static final int[] INVERSION_SIZES = {6, 8, 16, 24, 32, 48, 64, 96, 128};
    private static final int[] QUICK_SIZES = {12, 40};

    /** One benchmark class with the values of its two parameters. */
    record Step(Class<?> benchmark, List<String> problems, List<String> implementations) {}

    private Plan() {}

    /** Leaves out, with a note, a peer whose library is absent. */
    static List<Step> of(boolean quick, @Nullable Path recorded, PrintStream notes) throws IOException {
        Set<String> absent = new HashSet<>();
        probe(() -> Backend.named("vector"), List.of("vector"), absent, notes);
        probe(() -> Peers.rtklib(Peers.RTKLIB), List.of(Peers.RTKLIB), absent, notes);
        probe(() -> Peers.rtklib(Peers.TUNED), List.of(Peers.TUNED), absent, notes);
        probe(() -> Peers.eigen(Peers.EIGEN), List.of(Peers.EIGEN, Peers.PLAIN_EIGEN), absent, notes);
        probe(() -> Backend.named(Peers.LAPACK), List.of(Peers.LAPACK, InversionBenchmark.BARE_LAPACK), absent, notes);
        List<String> sizes = simulated(Problems.CONVERGED, quick ? QUICK_SIZES : SIZES);
        List<String> integers = files(recorded, "ils-");
        List<String> updates = files(recorded, "ekf-");
        if (recorded != null && integers.isEmpty() && updates.isEmpty()) {
            throw new InputException(recorded + ": there are no files named ils-* or ekf-*");
        }
        List<String> simulatedIntegers = Stream.concat(sizes.stream(), simulated(Problems.SINGLE_EPOCH, 24).stream())
                .toList();
        List<String> simulatedUpdates = Stream.concat(
                        sizes.stream(), simulated(Problems.DENSE, quick ? new int[] {24} : DENSE_SIZES).stream())
                .toList();
        return List.of(
                new Step(
                        IntegerFixBenchmark.class,
                        integers.isEmpty() ? simulatedIntegers : integers,
                        without(absent, "vector", "scalar", Peers.RTKLIB, Peers.TUNED, Peers.OREKIT)),
                new Step(
                        DecisionBenchmark.class,
                        integers.isEmpty() ? List.of(Problems.CONVERGED + 40, Problems.SINGLE_EPOCH + 40) : integers,
                        without(absent, "vector", DecisionBenchmark.SOLVE)),
                new Step(
                        WarmBenchmark.class,
                        integers.stream()
                                .filter(name -> name.contains("instant"))
                                .toList(),
                        without(absent, "vector", WarmBenchmark.COLD, Peers.RTKLIB, Peers.TUNED, Peers.OREKIT)),
                new Step(
                        BatchBenchmark.class,
                        quick
                                ? simulated(Problems.SINGLE_EPOCH, 24)
                                : integers.isEmpty() ? simulatedIntegers : integers,
                        without(absent, "vector", BatchBenchmark.SINGLY, quick ? "" : "scalar")),
                new Step(
                        KalmanBenchmark.class,
                        updates.isEmpty() ? simulatedUpdates : updates,
                        without(
                                absent,
                                "vector",
                                "scalar",
                                Peers.RTKLIB,
                                Peers.TUNED,
                                Peers.EIGEN,
                                quick ? "" : Peers.PLAIN_EIGEN,
                                Peers.EJML,
                                quick ? "" : Peers.LAPACK)),
                new Step(
                        InversionBenchmark.class,
                        simulated(Problems.CONVERGED, quick ? QUICK_SIZES : INVERSION_SIZES),
                        without(
                                absent,
                                "vector",
                                "scalar",
                                InversionBenchmark.BARE_LAPACK,
                                Peers.RTKLIB,
                                Peers.TUNED,
                                Peers.EJML,
                                quick ? "" : Peers.LAPACK)),
                new Step(
                        StageBenchmark.class,
                        quick ? simulated(Problems.CONVERGED, 24) : sizes,
                        without(absent, "vector", "scalar")));
    }

    private static void probe(Runnable load, List<String> names, Set<String> absent, PrintStream notes) {
        try {
            load.run();
        } catch (IllegalStateException missing) {
            notes.println("phasefix: " + names.getFirst() + " is left out: " + missing.getMessage());
            absent.addAll(names);
        }
    }

    private static List<String> without(Set<String> absent, String... names) {
        return Stream.of(names)
                .filter(name -> !name.isEmpty() && !absent.contains(name))
                .toList();
    }

    private static List<String> simulated(String kind, int... sizes) {
        return IntStream.of(sizes).mapToObj(n -> kind + n).toList();
    }

    private static List<String> files(@Nullable Path folder, String prefix) throws IOException {
        if (folder == null) {
            return List.of();
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": no such folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }
}
