package org.phasefix.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.FlagTable;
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

/** {@code phasefix crosscheck}. */
public final class CrosscheckCommand implements Command {
    private final Console console;
    private final BackendFlags backendFlags = new BackendFlags();
    private @Nullable Path library;
    private long seed = 1;
    private int count = 200;

    public CrosscheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public About about() {
        return new About(
                "Compare the kernels with an RTKLIB shared library.",
                "[FILE...]",
                "It takes files or folders of integer problems or Kalman updates, or else seeded problems.",
                List.of("", "--library ./librtklib.so problems/"));
    }

    @Override
    public void declare(FlagTable table) {
        table.value("--library", "FILE", "The RTKLIB build. Default: the system's.", given -> library = Path.of(given))
                .large("--seed", "N", "The seed of the seeded problems.", given -> seed = given)
                .whole("--count", "N", "How many seeded problems of each kind. Default: 200.", given -> count = given);
        backendFlags.declare(table);
    }

    @Override
    public int run(List<String> files) throws IOException {
        Rtklib rtklib;
        try {
            rtklib = library == null ? Rtklib.find() : Rtklib.open(library);
        } catch (IllegalStateException absent) {
            throw Failure.badInput(absent.getMessage());
        }
        Backend backend = backendFlags.backend(Backend::preferred);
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
