package org.phasefix.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.BatchSolver;
import org.phasefix.lambda.FixedFailureRate;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.RatioTest;

/**
 * Simulates the table of {@link FixedFailureRate}. For each size it takes covariances of three shapes, scales each
 * through a range of failure rates, and keeps the highest threshold that any shape needs.
 */
final class FailureRateTable {
    private static final int[] SIZES = {1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32};
    private static final double[] RATES = {
        0.001, 0.0015, 0.002, 0.003, 0.005, 0.01, 0.015, 0.02, 0.03, 0.05, 0.1, 0.2, 0.5
    };
    private static final int SAMPLES = 100_000;

    /** Each step of the scale multiplies the odds of a bootstrapping failure by this. */
    private static final double STEP = 1.8;

    /** The measured failure rate of a search, and the threshold for each tolerance. */
    private record Point(double failureRate, double[] thresholds) {}

    private FailureRateTable() {}

    static void print(PrintStream out) {
        out.println("# Made by ./phasefix bench --failure-rate-table, from " + SAMPLES + " samples a point.");
        out.println("# The first row has the search's failure rates. The others: tolerance, size, ratio thresholds.");
        out.println("0 0 " + DoubleStream.of(RATES).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        List<List<List<Point>>> curves = IntStream.of(SIZES)
                .mapToObj(n ->
                        shapes(n).parallelStream().map(shape -> curve(n, shape)).toList())
                .toList();
        for (FixedFailureRate test : FixedFailureRate.values()) {
            for (int i = 0; i < SIZES.length; i++) {
                StringBuilder row = new StringBuilder(test.tolerance() + " " + SIZES[i]);
                double threshold = 1;
                for (double rate : RATES) {
                    for (List<Point> curve : curves.get(i)) {
                        threshold = rate <= test.tolerance() ? 1 : Math.max(threshold, interpolate(curve, test, rate));
                    }
                    row.append(String.format(Locale.ROOT, " %.3f", threshold));
                }
                out.println(row);
            }
        }
    }

    /** Independent ambiguities, those of a single epoch, and those of a converged filter. */
    private static List<double[]> shapes(int n) {
        ProblemGenerator generator = new ProblemGenerator(n);
        return List.of(
                IntStream.range(0, n * n)
                        .mapToDouble(at -> at / n == at % n ? 1 : 0)
                        .toArray(),
                generator.integerProblem(n, 0.5).covariance(),
                generator.integerProblem(n, 0.03).covariance());
    }

    private static List<Point> curve(int n, double[] shape) {
        LambdaSolver solver = new LambdaSolver(n, 2);
        solver.reduce(n, shape);
        BatchSolver batch = new BatchSolver(n, 2);
        batch.reduce(n, shape);
        Draws draws = new Draws(n, shape);
        List<Point> points = new ArrayList<>();
        double odds = RATES[0];
        do {
            points.add(measure(n, batch, draws, scaleFor(solver, 1 / (1 + odds)), points.size()));
            odds *= STEP;
        } while (points.getLast().failureRate < RATES[RATES.length - 1]);
        return points;
    }

    /** Finds by bisection the factor on the covariance that gives a bootstrapped success rate. */
    private static double scaleFor(LambdaSolver solver, double successRate) {
        double low = 1e-9;
        double high = 1e9;
        for (int step = 0; step < 60; step++) {
            double middle = Math.sqrt(low * high);
            if (solver.successRate(middle) > successRate) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The ratio does not depend on the scale of the covariance, so only the floats are scaled. */
    private static Point measure(int n, BatchSolver solver, Draws draws, double scale, int step) {
        double[] floats = new double[n * SAMPLES];
        draws.fill(floats, scale, new SplittableRandom(1000L * n + step));
        double[] fixed = new double[2 * floats.length];
        double[] norms = new double[2 * SAMPLES];
        Status[] statuses = new Status[SAMPLES];
        solver.search(SAMPLES, 1, floats, fixed, norms, statuses);
        int wrong = 0;
        for (int from = 0; from < floats.length; from += n) {
            if (Arrays.stream(fixed, from, from + n).anyMatch(integer -> integer != 0)) {
                System.arraycopy(floats, from, floats, n * wrong++, n);
            }
        }
        solver.search(wrong, 2, floats, fixed, norms, statuses);
        double[] ratios = IntStream.range(0, wrong)
                .mapToDouble(i -> RatioTest.ratio(Arrays.copyOfRange(norms, 2 * i, 2 * i + 2)))
                .sorted()
                .toArray();
        double[] thresholds = Stream.of(FixedFailureRate.values())
                .mapToDouble(test -> {
                    // Two standard errors are kept in hand, so that chance in the table does not break the tolerance.
                    double expected = test.tolerance() * SAMPLES;
                    int allowed = (int) (expected - 2 * Math.sqrt(expected));
                    return allowed >= ratios.length ? 1 : ratios[ratios.length - 1 - allowed];
                })
                .toArray();
        return new Point((double) ratios.length / SAMPLES, thresholds);
    }

    private static double interpolate(List<Point> curve, FixedFailureRate test, double rate) {
        int above = 1;
        while (curve.get(above).failureRate < rate) {
            above++;
        }
        Point low = curve.get(above - 1);
        Point high = curve.get(above);
        double share = Math.log(rate / low.failureRate) / Math.log(high.failureRate / low.failureRate);
        return Math.pow(low.thresholds[test.ordinal()], 1 - share) * Math.pow(high.thresholds[test.ordinal()], share);
    }
}
