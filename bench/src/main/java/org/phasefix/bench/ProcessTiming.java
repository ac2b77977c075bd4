package org.phasefix.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The whole process of {@code solve}, in turn with a JVM that only says hello and with each {@code rnx2rtkp}. */
final class ProcessTiming {
    private static final int ROUNDS = 15;

    /** The least that a Java program can do. */
    public static final class Hello {
        private Hello() {}

        public static void main(String[] arguments) {
            System.out.println("hello");
        }
    }

    private ProcessTiming() {}

    /** Takes the flags and files that both programs understand. */
    static void print(List<String> arguments, PrintStream out) throws IOException {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put(
                "phasefix solve",
                command(arguments, System.getProperty("phasefix.bench.launcher", "phasefix"), "solve"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        commands.put(
                "hello-world JVM", List.of(java.toString(), "-cp", unpackHello().toString(), Hello.class.getName()));
        Peers.programs().forEach(program -> commands.put(Peers.label(program), command(arguments, program)));
        Map<String, List<PeerProcess>> runs = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                runs.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                        .add(PeerProcess.run(command.getValue()));
            }
        }
        double ours = median(runs.values().iterator().next());
        runs.forEach((name, all) -> out.printf(
                Locale.ROOT,
                "%-16s %6.3f s for %d lines, %.2f times solve's; solve takes %.2f of them%n",
                name,
                median(all),
                all.getFirst().solutions(),
                median(all) / ours,
                ours / median(all)));
    }

    /** Opening a jar would make the yardstick a tenth longer. */
    private static Path unpackHello() throws IOException {
        Path folder = Files.createTempDirectory("phasefix-hello");
        Path file = folder.resolve(Hello.class.getName().replace('.', '/') + ".class");
        Files.createDirectories(file.getParent());
        try (InputStream code = Hello.class.getResourceAsStream("/" + folder.relativize(file))) {
            Files.copy(Objects.requireNonNull(code), file);
        }
        try (Stream<Path> made = Files.walk(folder)) {
            made.forEach(path -> path.toFile().deleteOnExit());
        }
        return folder;
    }

    private static List<String> command(List<String> arguments, String... program) {
        return Stream.concat(Stream.of(program), arguments.stream()).toList();
    }

    private static double median(List<PeerProcess> runs) {
        return runs.stream().mapToLong(PeerProcess::nanos).sorted().toArray()[runs.size() / 2] / 1e9;
    }
}
