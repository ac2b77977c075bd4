package org.phasefix.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.cli.text.Messages;
import org.phasefix.foreign.Rtklib;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.kernel.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phasefix crosscheck}. */
@Command(
        description = "Compare the kernels with an RTKLIB shared library.",
        sortOptions = false,
        footer = {"", "Examples:", "  phasefix crosscheck", "  phasefix crosscheck --library ./librtklib.so problems/"})
public final class CrosscheckCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description = "Files or folders of integer problems or Kalman updates. Default: seeded problems.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--library", paramLabel = "FILE", description = "The RTKLIB build. Default: the system's.")
    private @Nullable Path library;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the seeded problems.")
    private long seed = 1;

    @Option(names = "--count", paramLabel = "N", description = "How many seeded problems of each kind. Default: 200.")
    private int count = 200;

    @Mixin
    private BackendFlags backendFlags = new BackendFlags();

    @Option(
            names = {"-?", "-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public CrosscheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Rtklib rtklib;
        try {
            rtklib = library == null ? Rtklib.find() : Rtklib.open(library);
        } catch (IllegalStateException absent) {
            throw Failure.badInput(absent.getMessage());
        }
        Backend backend = backendFlags.backend(BackendFlags::fastest);
        console.out().println(Messages.printable("Phasefix, " + backend.name() + ", against " + rtklib.name()));
        List<Comparison> results = new ArrayList<>();
        if (files.isEmpty()) {
            Comparison integers = new Comparison(rtklib, backend);
            Comparison updates = new Comparison(rtklib, backend);
            ProblemGenerator generator = new ProblemGenerator(seed);
            for (int i = 0; i < count; i++) {
                integers.compare(generator.integerProblem(1 + i % 48, i % 2 == 0 ? 0.5 : 0.03));
                updates.compare(generator.updateProblem(5 + i % 80));
            }
            results.add(print("seeded integer problems", integers));
            results.add(print("seeded Kalman updates", updates));
        }
        for (String argument : files) {
            for (Source source : Source.named(new File(argument).isDirectory() ? argument + "/*" : argument)) {
                results.add(print(source.name(), compare(source, new Comparison(rtklib, backend))));
            }
        }
        int disagreements = results.stream().mapToInt(Comparison::disagreements).sum();
        if (disagreements > 0 || results.stream().noneMatch(Comparison::comparedAny)) {
            throw new Failure(
                    Failure.NO_RESULT,
                    disagreements > 0
                            ? "Phasefix and RTKLIB disagree on " + disagreements + " problems"
                            : "nothing could be compared");
        }
        console.out().println("They agree.");
        return 0;
    }

    private Comparison compare(Source source, Comparison comparison) throws IOException {
        List<IntegerProblem> integers = new ArrayList<>();
        List<UpdateProblem> updates = new ArrayList<>();
        try (Input input = source.open(console.messages())) {
            ProblemReader.readEither(input, integers, updates);
        }
        integers.forEach(comparison::compare);
        updates.forEach(comparison::compare);
        return comparison;
    }

    private Comparison print(String name, Comparison comparison) {
        console.out().println(Messages.printable(name) + ": " + comparison);
        return comparison;
    }
}
