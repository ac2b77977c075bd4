package org.phasefix.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.io.text.Warnings;

/** The problems behind a benchmark's parameter: a file of recorded ones, or simulated ones of a kind and size. */
final class Problems {
    /** Simulated problems of a converged filter, as in {@code n=24}. */
    static final String CONVERGED = "n=";

    /** Simulated problems of a single epoch. */
    static final String SINGLE_EPOCH = "single-epoch-n=";

    /** Simulated updates by n independent rows of a dense H. */
    static final String DENSE = "dense-n=";

    /** Marks a file with searches that RTKLIB gives up. Its time there measures nothing, and is not taken. */
    static final String ABANDONED_BY_RTKLIB = "hard";

    /** The system property with the folder of recorded problems. */
    static final String FOLDER = "phasefix.bench.problems";

    private static final int INTEGER_PROBLEMS = 64;
    private static final int UPDATES = 8;

    private Problems() {}

    static List<IntegerProblem> integers(String set) throws IOException {
        if (set.contains(CONVERGED)) {
            ProblemGenerator generator = new ProblemGenerator(1);
            double sigma = set.startsWith(SINGLE_EPOCH) ? 0.5 : 0.03;
            return Stream.generate(() -> generator.integerProblem(size(set), sigma))
                    .limit(INTEGER_PROBLEMS)
                    .toList();
        }
        try (Input input = open(set)) {
            return ProblemReader.readIntegerProblems(input);
        }
    }

    static List<UpdateProblem> updates(String set) throws IOException {
        if (set.contains(CONVERGED)) {
            ProblemGenerator generator = new ProblemGenerator(1);
            Random random = new Random(1);
            return Stream.generate(() -> set.startsWith(DENSE)
                            ? dense(generator, random, size(set))
                            : generator.updateProblem(size(set)))
                    .limit(UPDATES)
                    .toList();
        }
        try (Input input = open(set)) {
            return ProblemReader.readUpdateProblems(input);
        }
    }

    static int size(String set) {
        return Integer.parseInt(set.substring(set.indexOf('=') + 1));
    }

    private static UpdateProblem dense(ProblemGenerator generator, Random random, int n) {
        double[] r = new double[n * n];
        for (int i = 0; i < n; i++) {
            r[i * n + i] = random.nextDouble(1, 2);
        }
        double[] h = random.doubles((long) n * n, -1, 1).toArray();
        double[] x = random.doubles(n, 1, 100).toArray();
        return new UpdateProblem(
                n, n, x, generator.covariance(n), h, random.doubles(n, -1, 1).toArray(), r);
    }

    private static Input open(String file) throws IOException {
        return Source.of(Path.of(System.getProperty(FOLDER, "."), file)).open(Warnings.IGNORED);
    }
}
